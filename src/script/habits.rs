//! What to write in place of a habit from MATLAB or Python.

/// Names, and the function or constant that does their job here.
const RENAMED: &[(&str, &str)] = &[
    ("numel length", "len"),
    ("disp display println printf fprintf", "print"),
    ("real", "re"),
    ("imag", "im"),
    ("angle phase", "arg"),
    ("isnan", "is_nan"),
    ("isinf", "is_infinite"),
    ("isfinite", "is_finite"),
    ("maximum", "max"),
    ("minimum", "min"),
    ("nchoosek comb", "binomial"),
    ("concatenate", "concat"),
    ("flip fliplr reversed", "reverse"),
    ("logspace", "10^linspace(a, b, n)"),
    ("enumerate", "for (x, k) in list { … }"),
    ("tic toc", "let start = timestamp(); …; start.elapsed"),
    ("array asarray", "vector"),
    ("meshgrid ndgrid", "grid"),
    ("sorted", "sort"),
    ("str num2str", "to_string"),
    ("float double", "to_float"),
    ("type class", "type_of"),
    ("doc", "help"),
    ("savefig saveas", "save"),
    ("arctan", "atan"),
    ("arctan2", "atan2"),
    ("arcsin", "asin"),
    ("arccos", "acos"),
    ("arccosh", "acosh"),
    ("True", "true"),
    ("False", "false"),
    ("None null nil", "()"),
    ("Inf Infinity ∞", "inf"),
    ("NaN", "nan"),
    ("PI Pi π", "pi"),
    ("e", "exp(1)"),
    ("eps", "2^-52"),
    ("elif elseif", "else if"),
    ("and", "&&"),
    ("or", "||"),
    ("not ~", "!"),
    ("~= ≠", "!="),
    ("≤", "<="),
    ("≥", ">="),
    ("− –", "-"),
    ("× ·", "*"),
    ("²", "^2"),
    ("³", "^3"),
    ("“ ”", "\""),
    ("mod", "a % b"),
    ("pow power", "a^b"),
    ("\\", "solve(A, b)"),
    ("error raise", "throw \"message\""),
    ("var :=", "let x = 1"),
];

const ADVICE: &[(&str, &str)] = &[
    ("np numpy math plt scipy", "functions need no prefix and no import: write sqrt(x)"),
    ("def function", "write fn f(x) { x^2 }"),
    ("lambda -> =>", "write a function as |x| x^2"),
    ("@", "write a function as |x| x^2, and a matrix product as matmul(A, B)"),
    ("end endif endfor", "a block goes between { and }, and the last entry of a list is v[-1]"),
    ("sprintf", "put values in a string with backticks: `x = ${x}`, or `x = ${format(x, \".3e\")}`"),
    ("i j", "declare it with `let`; the imaginary unit is I, or 1i"),
    ("eval", "code in strings cannot be run; a polynomial is evaluated by `evaluate`"),
    ("quit exit", "Ctrl-D or exit() leaves"),
    (":", "write a range as 0..n or 1..=n, a block as { … }, and options as #{ degree: 10 }"),
];

pub fn hint(word: &str) -> Option<String> {
    let find = |table: &[(&str, &'static str)]| {
        table.iter().find(|(habits, _)| habits.split(' ').any(|habit| habit == word)).map(|entry| entry.1)
    };
    find(RENAMED).map(|ours| format!("write `{ours}`")).or_else(|| find(ADVICE).map(String::from))
}
