//! The charts, drawn by plotters. Each is as narrow as a phone, so its text never has to shrink.

use std::ops::Range;

use plotters::coord::Shift;
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, ValueFormatter};
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::figure;
use crate::page::{COLOURS, Palette};

pub const WIDTH: u32 = 340;
const ROW: u32 = 24;
const LABELS: u32 = 96;
/// About the width of one character of a label.
const CHARACTER: u32 = 7;
const AXIS: u32 = 40;

/// plotters needs colours. These stand in for the style's variables, which follow light and dark.
pub fn paints() -> impl Iterator<Item = &'static str> {
    ["other", "ink", "rule"].into_iter().chain(COLOURS)
}

fn paint(name: &str) -> RGBColor {
    RGBColor(0, 0, 1 + paints().position(|paint| paint == name).unwrap_or(0) as u8)
}

fn font() -> TextStyle<'static> {
    ("sans-serif", 15).into_font().color(&paint("ink"))
}

/// A value with its interval.
#[derive(Clone, Copy)]
pub struct Point {
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

type Drawn = Result<(), Box<dyn std::error::Error>>;

/// An axis over `range`, with ticks of our own choosing. A logarithmic one holds logarithms.
struct Axis {
    range: Range<f64>,
    ticks: Vec<(f64, String)>,
}

impl Axis {
    fn logarithmic(values: impl Iterator<Item = f64> + Clone, room: f64) -> Self {
        let (least, most) = (
            values.clone().map(log).fold(f64::MAX, f64::min),
            values.map(log).fold(f64::MIN, f64::max),
        );
        // On a short axis, noise would look like a difference.
        let span = (most - least).max(0.7);
        let least = f64::midpoint(least, most) - span / 2.0;
        let range = least - 0.08 * span..least + (1.0 + room) * span;
        let multiples: &[f64] = match span {
            ..1.8 => &[1.0, 2.0, 5.0],
            _ => &[1.0],
        };
        let powers = (-3..=12).step_by(if span > 6.5 { 2 } else { 1 });
        let values = powers
            .flat_map(|power| multiples.iter().map(move |multiple| multiple * 10_f64.powi(power)));
        let ticks = values
            .filter(|&value| range.contains(&log(value)))
            .map(|value| (log(value), short(value)));
        Self { ticks: ticks.collect(), range }
    }

    fn linear(most: f64) -> Self {
        let range = 0.0..1.25 * most.clamp(1e-3, 1e15);
        let rough = range.end / 5.0;
        let unit = 10_f64.powf(rough.log10().floor());
        let step = [1.0, 2.0, 5.0]
            .map(|multiple| multiple * unit)
            .into_iter()
            .find(|&step| step >= rough)
            .unwrap_or(10.0 * unit);
        let values =
            (0..=5).map(|count| f64::from(count) * step).filter(|value| range.contains(value));
        Self { ticks: values.map(|value| (value, short(value))).collect(), range }
    }

    /// Row `n` is at `-n`, so that the first is on top.
    fn rows<'a>(names: impl ExactSizeIterator<Item = &'a str>) -> Self {
        let range = 0.5 - names.len() as f64..0.5;
        Self {
            ticks: names.enumerate().map(|(row, name)| (-(row as f64), name.to_owned())).collect(),
            range,
        }
    }
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        let share = (value - self.range.start) / (self.range.end - self.range.start);
        from + (f64::from(to - from) * share.clamp(0.0, 1.0)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, _: Hint) -> Vec<f64> {
        self.ticks.iter().map(|tick| tick.0).collect()
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, value: &f64) -> String {
        self.ticks
            .iter()
            .find(|tick| tick.0 == *value)
            .map(|tick| tick.1.clone())
            .unwrap_or_default()
    }
}

fn log(value: f64) -> f64 {
    value.clamp(1e-3, 1e12).log10()
}

fn short(value: f64) -> String {
    let (scale, suffix) = [(1e6, "M"), (1e3, "k")]
        .into_iter()
        .find(|&(scale, _)| value >= scale)
        .unwrap_or((1.0, ""));
    format!("{}{suffix}", (1000.0 * value / scale).round() / 1000.0)
}

type Chart<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<Axis, Axis>>;

fn svg(
    height: u32,
    margin: u32,
    [x, y]: [Axis; 2],
    [x_title, y_title]: [&str; 2],
    draw: impl FnOnce(&mut Chart<'_, '_>) -> Drawn,
) -> Option<String> {
    let mut text = String::new();
    let drawn = (|| {
        let area: DrawingArea<_, Shift> =
            SVGBackend::with_string(&mut text, (WIDTH, height)).into_drawing_area();
        let mut builder = ChartBuilder::on(&area);
        builder
            .margin_top(6)
            .margin_left(4)
            .margin_right(14)
            .x_label_area_size(AXIS)
            .y_label_area_size(margin);
        let mut chart = builder.build_cartesian_2d(x, y)?;
        let mut mesh = chart.configure_mesh();
        mesh.light_line_style(TRANSPARENT).bold_line_style(paint("rule")).axis_style(paint("rule"));
        mesh.label_style(font()).axis_desc_style(font()).x_desc(x_title).y_desc(y_title);
        if y_title.is_empty() {
            mesh.disable_y_mesh();
        }
        mesh.draw()?;
        draw(&mut chart)?;
        Drawn::Ok(area.present()?)
    })();
    drawn.ok()?;
    for (index, name) in paints().enumerate() {
        text = text.replace(&format!("\"#{:06X}\"", index + 1), &format!("\"var(--{name})\""));
    }
    let own = r#"<svg class="chart" role="img" aria-label="A chart of the table below""#;
    Some(text.replacen("<svg", own, 1).replacen(" xmlns=\"http://www.w3.org/2000/svg\"", "", 1))
}

fn label(chart: &mut Chart<'_, '_>, at: (f64, f64), value: f64) -> Drawn {
    let style = font().pos(Pos::new(HPos::Left, VPos::Center));
    chart.draw_series([EmptyElement::at(at) + Text::new(figure(value), (8, 0), style)])?;
    Ok(())
}

fn label_width<'a>(names: impl Iterator<Item = &'a str>) -> u32 {
    let longest = names.map(|name| name.chars().count() as u32).max().unwrap_or(0);
    longest.saturating_add(1).saturating_mul(CHARACTER).clamp(LABELS, WIDTH / 2)
}

/// A dot and an interval for each parser, on a logarithmic axis.
pub fn dots(rows: &[(&str, Point)], unit: &str, palette: &Palette) -> Option<String> {
    let x = Axis::logarithmic(rows.iter().flat_map(|(_, point)| [point.low, point.high]), 0.28);
    let y = Axis::rows(rows.iter().map(|row| row.0));
    let labels = label_width(rows.iter().map(|row| row.0));
    svg(AXIS + 6 + ROW * rows.len() as u32, labels, [x, y], [unit, ""], |chart| {
        for (row, (parser, point)) in rows.iter().enumerate() {
            let (y, ink) = (-(row as f64), paint(palette.colour(parser)));
            let (low, high) = (log(point.low), log(point.high));
            let strokes = [
                [(low, y), (high, y)],
                [(low, y - 0.25), (low, y + 0.25)],
                [(high, y - 0.25), (high, y + 0.25)],
            ];
            chart
                .draw_series(strokes.map(|stroke| PathElement::new(stroke, ink.stroke_width(2))))?;
            chart.draw_series([Circle::new((log(point.value), y), 4, ink.filled())])?;
            label(chart, (high, y), point.value)?;
        }
        Ok(())
    })
}

/// A bar for each parser. The values are exact.
pub fn bars(rows: &[(&str, f64)], unit: &str, palette: &Palette) -> Option<String> {
    let x = Axis::linear(rows.iter().map(|row| row.1).fold(0.0, f64::max));
    let y = Axis::rows(rows.iter().map(|row| row.0));
    svg(
        AXIS + 6 + ROW * rows.len() as u32,
        label_width(rows.iter().map(|row| row.0)),
        [x, y],
        [unit, ""],
        |chart| {
            for (row, &(parser, value)) in rows.iter().enumerate() {
                let y = -(row as f64);
                chart.draw_series([Rectangle::new(
                    [(0.0, y - 0.33), (value, y + 0.33)],
                    paint(palette.colour(parser)).filled(),
                )])?;
                label(chart, (value, y), value)?;
            }
            Ok(())
        },
    )
}

/// A line for each parser, with intervals, on logarithmic axes.
pub fn lines(
    series: &[(&str, Vec<(f64, Point)>)],
    titles: [&str; 2],
    palette: &Palette,
) -> Option<String> {
    let points = series.iter().flat_map(|(_, points)| points);
    let x = Axis::logarithmic(points.clone().map(|point| point.0), 0.05);
    let y = Axis::logarithmic(points.flat_map(|(_, point)| [point.low, point.high]), 0.08);
    svg(260, 56, [x, y], titles, |chart| {
        for (parser, points) in series {
            let ink = paint(palette.colour(parser));
            let centres: Vec<(f64, f64)> =
                points.iter().map(|(x, point)| (log(*x), log(point.value))).collect();
            let interval =
                |(x, point): &(f64, Point)| [(log(*x), log(point.low)), (log(*x), log(point.high))];
            chart.draw_series(points.iter().map(|point| PathElement::new(interval(point), ink)))?;
            chart
                .draw_series(centres.iter().map(|&centre| Circle::new(centre, 3, ink.filled())))?;
            chart.draw_series([PathElement::new(centres, ink.stroke_width(2))])?;
        }
        Ok(())
    })
}
