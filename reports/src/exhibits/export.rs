//! An exhibit as files that stand alone: SVG, CSV and LaTeX.

use std::io;

use maud::{PreEscaped, html};

use super::charts::{WIDTH, paints};
use super::{Cell, Exhibit};
use crate::page::Palette;

const TITLE_HEIGHT: u32 = 26;
const KEY_ROW: u32 = 18;

impl Exhibit {
    /// The chart under its title, with its key, on white.
    pub fn svg(&self, palette: &Palette) -> Option<String> {
        let chart = self.chart.as_ref()?;
        let own_height: u32 = chart.split_once(" height=\"")?.1.split_once('"')?.0.parse().ok()?;
        let key_top = TITLE_HEIGHT + own_height;
        let height = key_top + KEY_ROW * self.key.len() as u32 + 4;
        let svg = html! {
            svg xmlns="http://www.w3.org/2000/svg" width=(WIDTH) height=(height) viewBox={ "0 0 " (WIDTH) " " (height) } font-family="sans-serif" font-size="12" {
                title { (self.title) }
                rect width="100%" height="100%" fill="#fff" {}
                text x="4" y="17" font-weight="bold" fill="var(--ink)" { (self.title) }
                g transform={ "translate(0 " (TITLE_HEIGHT) ")" } { (PreEscaped(chart)) }
                @for (parser, y) in self.key.iter().zip((key_top + 10..).step_by(KEY_ROW as usize)) {
                    circle cx="64" cy=(y) r="4" fill={ "var(--" (palette.colour(parser)) ")" } {}
                    text x="74" y=(y + 4) fill="var(--ink)" { (parser) }
                }
            }
        };
        let paint = |svg: String, name| {
            svg.replace(&format!("\"var(--{name})\""), &format!("\"{}\"", light_colour(name)))
        };
        // XML has no way to write most control characters.
        Some(
            paints()
                .fold(svg.into_string(), paint)
                .replace(|it: char| it.is_control() && it != '\n', "\u{fffd}")
                + "\n",
        )
    }

    pub fn csv(&self) -> io::Result<String> {
        let field = |cell: &Cell| match cell {
            Cell::Text(text) => csv_text(text),
            Cell::Number(number) => number.to_string(),
        };
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(self.headings.iter().map(|it| csv_text(it)))?;
        for row in &self.rows {
            writer.write_record(
                (0..self.headings.len()).map(|at| row.get(at).map(field).unwrap_or_default()),
            )?;
        }
        Ok(String::from_utf8_lossy(&writer.into_inner().map_err(|error| error.into_error())?)
            .into_owned())
    }

    /// A `tabular` that needs no package.
    pub fn tex(&self) -> String {
        let is_number =
            |at: usize| self.rows.iter().any(|row| matches!(row.get(at), Some(Cell::Number(_))));
        let columns: String =
            (0..self.headings.len()).map(|at| if is_number(at) { 'r' } else { 'l' }).collect();
        let line = |cells: Vec<String>| {
            Vec::from_iter(cells.iter().map(|it| tex_text(it))).join(" & ") + " \\\\\n"
        };
        let body: String =
            self.rows.iter().map(|row| line(row.iter().map(Cell::shown).collect())).collect();
        let (title, headings) = (tex_text(&self.title), line(self.headings.clone()));
        format!(
            "% {title}\n\\begin{{tabular}}{{{columns}}}\n\\hline\n{headings}\\hline\n{body}\\hline\n\\end{{tabular}}\n"
        )
    }
}

/// The style gives each variable its value for a light page first.
fn light_colour(name: &str) -> &'static str {
    let value =
        prec_drawing::STYLE.split_once(&format!("--{name}: ")).and_then(|it| it.1.split_once(';'));
    value.map_or("black", |it| it.0)
}

/// A spreadsheet would take some texts for a formula.
pub fn csv_text(text: &str) -> String {
    if text.starts_with(['=', '+', '-', '@', '\t', '\r']) {
        format!("'{text}")
    } else {
        text.to_owned()
    }
}

/// Braces keep a `[` or a `*` at the start of a row from being taken as a part of the `\\` before it.
fn tex_text(text: &str) -> String {
    let escape = |it: char| match it {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{it}"),
        '[' | '*' | '`' => format!("{{{it}}}"),
        '~' => "\\textasciitilde{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '\\' => "\\textbackslash{}".to_owned(),
        '<' => "\\textless{}".to_owned(),
        '>' => "\\textgreater{}".to_owned(),
        '|' => "\\textbar{}".to_owned(),
        ' '..='~' => it.to_string(),
        _ => format!("{{[}}U+{:04X}]", u32::from(it)),
    };
    text.chars().map(escape).collect()
}
