//! Completion and inspection of the name at a cursor.

use rhai::Dynamic;

use super::syntax::{KEYWORDS, is_name_character};
use super::workspace::Workspace;
use super::{format, object};

/// The keys of a map, or the properties of an object.
pub fn keys(value: &Dynamic) -> Vec<String> {
    match object::as_object(value) {
        Some(object) => object.property_names().into_iter().map(String::from).collect(),
        None => value.as_map_ref().map(|map| map.keys().map(ToString::to_string).collect()).unwrap_or_default(),
    }
}

fn name_start(before: &str) -> usize {
    before.trim_end_matches(is_name_character).len()
}

pub fn complete(workspace: &Workspace, code: &str, cursor: usize) -> (usize, Vec<String>) {
    let before = &code[..code.floor_char_boundary(cursor)];
    let (context, stem) = before.split_at(name_start(before));
    let owner = context.strip_suffix('.').and_then(|owner| workspace.value_before(owner));
    let mut names = owner.map(|owner| keys(&owner)).unwrap_or_default();
    if !names.iter().any(|name| name.starts_with(stem)) {
        names.extend(workspace.function_names());
        names.extend(workspace.value_names().chain(KEYWORDS).map(String::from));
    }
    names.retain(|name| name.starts_with(stem));
    names.sort();
    names.dedup();
    (context.len(), names)
}

pub fn inspect(workspace: &Workspace, code: &str, cursor: usize) -> Option<String> {
    let after = code[code.floor_char_boundary(cursor)..].trim_start_matches(is_name_character);
    let before = &code[..code.len() - after.len()];
    let function = |before: &str| {
        let name = &before[name_start(before)..];
        let own = Some(workspace.forms(name).join("\n")).filter(|forms| !forms.is_empty());
        own.or_else(|| Some(workspace.session.help(name)?.page()))
    };
    let value = || workspace.value_before(before).map(|value| format::literal(&value));
    let named =
        if after.starts_with('(') { function(before).or_else(value) } else { value().or_else(|| function(before)) };
    named.or_else(|| function(&before[..open_bracket(before)?]))
}

/// The `(` of the call that the end of `code` lies in.
fn open_bracket(code: &str) -> Option<usize> {
    let mut depth = 0;
    code.rfind(|c| {
        depth += i32::from(c == ')') - i32::from(c == '(');
        depth < 0
    })
}
