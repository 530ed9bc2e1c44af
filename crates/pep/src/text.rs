//! Numbers and tables for people to read, as text and as HTML.

use std::fmt;

/// `value` to the seven digits that a solved problem has.
pub fn number(value: f64) -> String {
    if value == 0.0 || !value.is_finite() {
        return format!("{}", value + 0.0);
    }
    let scientific = format!("{value:.6e}");
    match scientific.rsplit('e').next().and_then(|exponent| exponent.parse::<i32>().ok()) {
        Some(exponent @ -4..=6) => format!("{value:.*}", (6 - exponent) as usize),
        _ => scientific,
    }
}

/// `value` to some significant digits, rounded away from the side that it bounds.
pub(crate) fn outward(value: f64, digits: usize, upward: bool) -> f64 {
    let places = digits - 1;
    let text = format!("{value:.places$e}");
    let nearest: f64 = text.parse().unwrap_or(value);
    if !value.is_finite() || if upward { nearest >= value } else { nearest <= value } {
        return nearest;
    }
    // The digits that were dropped all lie below the last place of the value itself.
    let exact = format!("{value:.17e}");
    let next = exact.split_once('e').and_then(|(mantissa, exponent)| {
        let kept: i64 = mantissa[..mantissa.len() - (17 - places)].replace('.', "").parse().ok()?;
        let away = if upward == (value > 0.0) { kept.signum() } else { 0 };
        format!("{}e{}", kept + away, exponent.parse::<i32>().ok()? - places as i32).parse().ok()
    });
    next.unwrap_or(value)
}

/// A count with its noun, such as "1 point" or "20 points".
pub fn count(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `text` without the characters that would steer a terminal or spoil an XML file.
pub fn printable(text: &str) -> String {
    let shown = |c: char| match c {
        '\n' => c,
        '\t' => ' ',
        _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.chars().map(shown).collect()
}

/// `text` as it must be written in HTML or XML to show as typed.
pub fn escape(text: &str) -> String {
    let escapes = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;")];
    escapes.iter().fold(printable(text), |text, (plain, escaped)| text.replace(*plain, escaped))
}

/// Rows of text under a header. `Display` aligns the columns.
#[derive(Debug, Clone, Default)]
pub struct Table {
    header: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Table {
    /// A table with these columns. One without any shows no header.
    pub fn new(header: impl IntoIterator<Item = impl ToString>) -> Self {
        Self { header: cells(header), rows: Vec::new() }
    }

    /// Adds a row.
    pub fn push(&mut self, row: impl IntoIterator<Item = impl ToString>) {
        self.rows.push(cells(row));
    }

    /// The table as an HTML element. Cells that hold a verdict or a doubtful status get a colour.
    pub fn to_html(&self) -> String {
        let row = |tag: &str, cells: &[String]| {
            let cell = |text: &String| {
                let colour = match text.split(' ').next() {
                    Some("tight" | "holds") if tag == "td" => ";color:#1a7f37",
                    Some("violated" | "failed") if tag == "td" => ";color:#cf222e;font-weight:bold",
                    Some("undecided" | "inaccurate") if tag == "td" => ";color:#9a6700",
                    _ => "",
                };
                format!("<{tag} style=\"text-align:left{colour}\">{}</{tag}>", escape(text))
            };
            format!("<tr>{}</tr>\n", cells.iter().map(cell).collect::<String>())
        };
        let body: String = self.rows.iter().map(|cells| row("td", cells)).collect();
        format!(
            "<table>\n<thead>{}</thead>\n<tbody>\n{body}</tbody>\n</table>\n",
            row("th", &self.header)
        )
    }
}

fn cells(row: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    row.into_iter().map(|cell| printable(&cell.to_string()).replace('\n', " ")).collect()
}

impl fmt::Display for Table {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = || std::iter::once(&self.header).chain(&self.rows).filter(|row| !row.is_empty());
        let mut widths = vec![0; rows().map(Vec::len).max().unwrap_or(0)];
        for (column, cell) in rows().flat_map(|row| row.iter().enumerate()) {
            widths[column] = cell.chars().count().max(widths[column]);
        }
        for row in rows() {
            let padded = |(cell, width): (&String, &usize)| {
                cell.clone() + &" ".repeat(width + 2 - cell.chars().count())
            };
            writeln!(
                out,
                "{}",
                row.iter().zip(&widths).map(padded).collect::<String>().trim_end()
            )?;
        }
        Ok(())
    }
}
