//! The help records and the manual agree with the product.

use crate::common::{Script, printed};

/// The name and help page of every function that `help()` lists.
fn pages() -> Vec<(String, String)> {
    let (index, mut script) = (printed("help()"), Script::new());
    let names = index.lines().filter(|line| line.starts_with(' ')).flat_map(str::split_whitespace);
    let pages: Vec<_> = names.map(|name| (name.to_owned(), script.ok(&format!("help({name:?})")).text)).collect();
    assert!(["sqrt", "assert_close"].iter().all(|known| pages.iter().any(|(name, _)| name == known)));
    pages
}

#[test]
fn every_example_uses_its_function_and_runs_cleanly() {
    for (name, page) in pages() {
        let (_, rest) = page.split_once("Example:\n").unwrap_or_else(|| panic!("{name} has no example"));
        let example = rest.split("See also:").next().unwrap();
        assert!(example.contains(&format!("{name}(")), "the example of {name} does not call it");
        Script::new().ok(example);
    }
}

#[test]
fn every_cross_reference_leads_to_a_page() {
    let pages = pages();
    for (name, page) in &pages {
        for other in page.split("See also:").skip(1).flat_map(|list| list.split(',')).map(str::trim) {
            assert!(pages.iter().any(|(known, _)| known == other), "{name} refers to {other}, which has no help");
        }
    }
}

#[test]
fn the_scripts_in_the_language_manual_run_cleanly() {
    for page in [include_str!("../../docs/language.md"), include_str!("../../docs/arrays.md")] {
        for block in page.split("```rhai\n").skip(1) {
            Script::new().ok(block.split("```").next().unwrap());
        }
    }
}

#[test]
fn names_are_completed_and_explained() {
    let mut script = Script::new();
    script.ok("let δ_max = #{ value: 1 };");
    let interpreter = &script.interpreter;
    assert_eq!(interpreter.complete("1 + linsp", 9), (4, vec!["linspace".into()]));
    assert_eq!(interpreter.complete("δ_max.va", 9), (7, vec!["value".into()]));
    assert!(interpreter.inspect("linspace(0, ", 12).unwrap().starts_with("linspace(a, b, n)"));
    assert_eq!(["f(1,", "1 +", "1 + 1", "f(]"].map(|code| interpreter.is_complete(code)), [false, false, true, true]);
}
