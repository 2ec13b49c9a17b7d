//! The text of any script value.

use rhai::{Dynamic, FnPtr};

use super::object;
pub use crate::array::text::real_text as real;
use crate::array::{Array, Number, c64};

/// Deeper values are elided, since recursion must end before the stack does.
const DEEPEST: usize = 32;

/// What `print` shows: a string has no quotes.
pub fn display(value: &Dynamic) -> String {
    value.as_immutable_string_ref().map_or_else(|_| literal(value), |text| text.to_string())
}

/// What the REPL shows: a string has quotes.
pub fn literal(value: &Dynamic) -> String {
    nested(value, 0)
}

/// A short phrase for error messages, such as `the string "a"` or `a mesh`.
pub fn describe(value: &Dynamic) -> String {
    if let Some(array) = object::downcast::<Array>(value) {
        array.shape().to_string()
    } else if let Some(name) = object::type_name_of(value) {
        with_article(name)
    } else if let Ok(items) = value.as_array_ref() {
        format!("a list of length {}", items.len())
    } else if value.is_map() {
        "a map".into()
    } else if value.is_string() {
        format!("the string {:?}", display(value).chars().take(40).collect::<String>())
    } else if value.is::<FnPtr>() {
        "a function".into()
    } else if value.is_unit() {
        "nothing, ()".into()
    } else {
        literal(value)
    }
}

pub fn with_article(noun: &str) -> String {
    format!("{} {noun}", if noun.starts_with(['a', 'e', 'i', 'o']) { "an" } else { "a" })
}

fn nested(value: &Dynamic, depth: usize) -> String {
    if depth > DEEPEST {
        "…".into()
    } else if let Ok(x) = value.as_float() {
        real(x)
    } else if let Some(z) = value.read_lock::<c64>() {
        Number::Complex(*z).to_string()
    } else if let Some(object) = object::as_object(value) {
        object.summary()
    } else if let Ok(items) = value.as_array_ref() {
        let items: Vec<_> = items.iter().map(|item| nested(item, depth + 1)).collect();
        format!("[{}]", items.join(", "))
    } else if let Ok(map) = value.as_map_ref() {
        let entries: Vec<_> = map.iter().map(|(key, item)| format!("{key}: {}", nested(item, depth + 1))).collect();
        format!("#{{{}}}", entries.join(", "))
    } else if value.is::<FnPtr>() {
        "<function>".into()
    } else {
        format!("{:?}", value.flatten_clone())
    }
}
