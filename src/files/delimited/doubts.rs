//! Files that can be read in two ways.

use super::Options;
use super::layout::{INDEX_HINT, Layout};
use super::number::{is_digits, is_integer};
use super::records::{Delimiter, Record};
use crate::context::Context;
use crate::error::Result;
use crate::files::{Sheet, fault};

const HEADER_HINT: &str = "#{ header: true } leaves the line out, and #{ header: false } reads it as data";

/// Whether the first record is 0, 1, 2, …, which pandas writes for columns without names.
pub fn is_numbered_header(records: &[Record], is_top: bool, context: &Context) -> Result<bool> {
    let [first, rows @ ..] = records else { return Ok(false) };
    let (Some(second), true) = (rows.first(), first.width() > 0) else { return Ok(false) };
    if !first.texts().enumerate().all(|(j, text)| text == j.to_string()) {
        return Ok(false);
    }
    let is_shorter = first.fields.len() + 1 == second.fields.len() && first.is_indented && !second.is_indented;
    if is_top && ((first.text(0).is_empty() && !second.text(0).is_empty()) || is_shorter) {
        return Ok(true);
    }
    // pandas writes no float as a bare integer.
    if !is_top || rows.iter().flat_map(Record::texts).any(is_integer) {
        return Ok(false);
    }
    if first.width() == 1 {
        if rows.iter().any(|row| row.text(0).ends_with(".0")) || !is_monotone(records) {
            context.warn(format!(
                "line {}: 0 is read as data, but pandas writes it as a header; {HEADER_HINT}",
                first.line
            ));
        }
        return Ok(false);
    }
    Err(fault(first.line, "0, 1, … may be data, or the column numbers that pandas writes").with_hint(HEADER_HINT))
}

fn is_monotone(records: &[Record]) -> bool {
    records.iter().map(|record| record.text(0).parse::<f64>().ok()).is_sorted()
}

/// The first column is 0, 1, 2, … and has no header.
pub fn check_counting(layout: &Layout) -> Result<()> {
    let has_floats = layout.rows.iter().all(|row| !row.texts().skip(1).any(is_integer));
    // Two columns are more likely a sequence.
    if has_floats && layout.rows.len() > 2 && layout.width > 2 {
        let cause = "the first column counts the rows from 0, so it may be an index or data";
        return Err(fault(layout.rows[0].line, cause).with_hint(INDEX_HINT));
    }
    Ok(())
}

/// 0,5 is two integers, or one number with a decimal comma. Integers are read unless something speaks against them.
pub fn check_commas(layout: &Layout, options: &Options) -> Result<()> {
    let is_open = layout.delimiter == Delimiter::Mark(',') && options.delimiter.is_none() && options.decimal.is_none();
    if !is_open || layout.width < 2 || !layout.rows.iter().flat_map(Record::texts).all(is_integer) {
        return Ok(());
    }
    let is_odd = |row: &&Record| {
        let has_leading_zero = |text: &str| text.len() > 1 && text.starts_with('0');
        (1..layout.width)
            .any(|j| has_leading_zero(row.text(j)) || (row.text(j - 1) == "-0" && is_fraction(row.text(j))))
    };
    let has_half_the_names = layout.above.last().is_some_and(|header| 2 * header.fields.len() == layout.width)
        && layout.rows.iter().all(|row| row.texts().skip(1).step_by(2).all(is_fraction));
    match layout.rows.iter().find(is_odd).or(layout.rows.first().filter(|_| has_half_the_names)) {
        Some(row) => Err(fault(row.line, "its commas may separate integers, or be decimal commas")
            .with_hint("#{ decimal: \".\" } reads integers, and #{ decimal: \",\" } reads one column of decimals")),
        None => Ok(()),
    }
}

fn is_fraction(text: &str) -> bool {
    is_digits(text) && !text.ends_with('0')
}

/// Points take their coordinates in the order of the file, which for `y,x` is seldom what is meant.
pub fn check_order(sheet: &Sheet, options: &Options, context: &Context) {
    let names: Vec<String> = sheet.headers.iter().map(|name| name.trim().to_lowercase()).collect();
    let are_coordinates = names.iter().all(|name| matches!(&**name, "x" | "y" | "z"));
    if are_coordinates && !names.is_sorted() && options.columns.is_none() && !options.as_table {
        let order = sheet.headers.join(", ");
        context.warn(format!("the columns are read in the file's order, {order}; the option `columns` gives another"));
    }
}
