//! Markdown tables, as the docs hold them.

use std::fmt::Display;

/// Starts a table. Its columns are given with ` | ` between them.
pub fn head(columns: &str) {
    println!(
        "\n| {columns} |\n|{}",
        " --- |".repeat(columns.split(" | ").count())
    );
}

pub fn row(name: impl Display, cells: impl IntoIterator<Item: Display>) {
    let cells: Vec<_> = cells.into_iter().map(|cell| cell.to_string()).collect();
    println!("| {name} | {} |", cells.join(" | "));
}

/// A ratio, or an empty cell.
pub fn ratio(ratio: impl Into<Option<f64>>) -> String {
    ratio
        .into()
        .map_or(String::new(), |ratio| format!("{ratio:.2}"))
}
