//! A line of text, with the superscripts that tick labels need.

const MAX_CHARACTERS: usize = 200;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Text {
    /// Pieces of text, each followed by its superscript.
    runs: Vec<(String, String)>,
}

impl Text {
    /// The text as typed, less what XML cannot hold.
    pub fn new(text: &str) -> Self {
        let spaced = text.chars().map(|c| if matches!(c, '\n' | '\t') { ' ' } else { c });
        let mut legal = spaced.filter(|c| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}'));
        let mut kept: String = legal.by_ref().take(MAX_CHARACTERS).collect();
        kept.extend(legal.next().map(|_| '…'));
        Self { runs: vec![(kept, String::new())] }
    }

    /// `prefix` and then 10 to the power `exponent`.
    pub(super) fn power(prefix: &str, exponent: i32) -> Self {
        Self { runs: vec![(format!("{prefix}10"), exponent.to_string().replace('-', "−"))] }
    }

    pub(super) fn then(mut self, other: Self) -> Self {
        self.runs.extend(other.runs);
        self
    }

    pub(super) fn is_empty(&self) -> bool {
        self.runs.iter().all(|(text, _)| text.is_empty())
    }

    /// An estimate for Helvetica and its kin; the viewer chooses the font.
    pub(super) fn width(&self, size: f64) -> f64 {
        let advance = |c: char| match c {
            ' ' | '.' | ',' | ':' | ';' | 'i' | 'j' | 'l' | 'f' | 't' | 'r' | 'I' | '(' | ')' | '|' | '/' => 0.32,
            'm' | 'w' | 'M' | 'W' => 0.88,
            '\u{2e80}'.. => 1.0,
            _ if c.is_uppercase() => 0.72,
            _ => 0.58,
        };
        let length = |text: &str| text.chars().map(advance).sum::<f64>();
        size * self.runs.iter().map(|(text, raised)| length(text) + 0.75 * length(raised)).sum::<f64>()
    }

    /// The content of an SVG text element with this font size.
    pub(super) fn markup(&self, size: f64) -> String {
        let (rise, small) = ((0.42 * size).round(), (0.75 * size).round());
        let mut markup = String::new();
        let mut is_raised = false;
        for (text, raised) in &self.runs {
            let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
            markup += &if is_raised { format!(r#"<tspan dy="{rise}">{text}</tspan>"#) } else { text };
            is_raised = !raised.is_empty();
            if is_raised {
                markup += &format!(r#"<tspan dy="-{rise}" font-size="{small}">{raised}</tspan>"#);
            }
        }
        markup
    }
}
