//! An exhibit on the page.

use maud::{Markup, PreEscaped, html};

use super::Palette;
use crate::exhibits::{Cell, Exhibit};

pub fn cards(exhibits: &[Exhibit], palette: &Palette) -> Markup {
    html! {
        .figures {
            @for exhibit in exhibits {
                figure.card {
                    figcaption { (exhibit.title) }
                    @if let Some(chart) = &exhibit.chart { (PreEscaped(chart)) } @else { p.alarm { "This chart could not be drawn." } }
                    @if !exhibit.key.is_empty() { p.key { @for parser in &exhibit.key { (palette.named(parser)) " " } } }
                    @for note in &exhibit.notes { p.note { (prec_drawing::prose(note)) } }
                    details { summary { "Data" } (table(exhibit, palette)) }
                }
            }
        }
    }
}

/// Its rows are parsers.
pub fn table(exhibit: &Exhibit, palette: &Palette) -> Markup {
    html! {
        .scroll tabindex="0" {
            table.data {
                tr { @for heading in &exhibit.headings { th { (heading) } } }
                @for row in &exhibit.rows {
                    tr {
                        @for (at, cell) in row.iter().enumerate() {
                            @match cell {
                                Cell::Text(parser) if at == 0 => th { (palette.named(parser)) },
                                Cell::Text(text) => td { code { (text) } },
                                number => td { (number.shown()) },
                            }
                        }
                    }
                }
            }
        }
        p.note { "Its files are named " code { (exhibit.name) } "." }
    }
}
