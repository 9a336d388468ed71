//! Writes a diagram as SVG. The font is monospaced, so that sizes follow from counting columns.

mod placement;

use unicode_width::UnicodeWidthStr;

use super::diagram::{Arrow, Card, Diagram, LINE_COLOUR, UNDEFINED_COLOUR};
use super::xml;
use placement::{Point, Route, Size};

const COLUMN: f64 = 7.9;
const LABEL_COLUMN: f64 = 6.7;
const LINE: f64 = 18.0;
/// From the top of a line to its text's baseline.
const BASELINE: f64 = 13.5;
const TITLE: f64 = 26.0;
const PADDING: f64 = 10.0;

/// Nothing if the diagram is too large to lay out.
pub fn write(diagram: &Diagram) -> Option<String> {
    let sizes: Vec<Size> = diagram.cards.iter().map(card_size).collect();
    let placement = placement::place(&sizes, &diagram.arrows, label_size)?;
    let Size { width, height } = placement.size;
    let mut text = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="0 0 {width:.0} {height:.0}" xml:space="preserve">
<style>
text {{ font: 13px "DejaVu Sans Mono", Menlo, Consolas, monospace; fill: #0f172a; white-space: pre }}
.title {{ font-weight: bold }}
.field {{ fill: #64748b }}
.undefined {{ fill: {UNDEFINED_COLOUR}; font-style: italic }}
.label {{ font-size: 11px; fill: {LINE_COLOUR}; text-anchor: middle }}
.frame, .arrow {{ fill: none; stroke: {LINE_COLOUR}; stroke-width: 1.2 }}
.arrow {{ marker-end: url(#head) }}
.dashed {{ stroke-dasharray: 4 4 }}
</style>
<marker id="head" viewBox="0 0 10 8" refX="9" refY="4" markerWidth="9" markerHeight="7" orient="auto"><path d="M0 0L10 4L0 8z" fill="{LINE_COLOUR}"/></marker>
<rect width="100%" height="100%" fill="white"/>
"#
    );
    let arrows = || diagram.arrows.iter().zip(&placement.routes);
    text.extend(arrows().map(|(arrow, route)| path(arrow, route)));
    text.extend(arrows().filter(|(arrow, _)| !arrow.label.is_empty()).map(label));
    for ((card, size), corner) in diagram.cards.iter().zip(sizes).zip(placement.corners) {
        push_card(&mut text, card, size, corner);
    }
    Some(text + "</svg>\n")
}

/// Where the values start, from the left edge.
fn value_offset(card: &Card) -> f64 {
    let widest = card.rows.iter().map(|row| row.field.len()).max().unwrap_or(0);
    PADDING + if widest == 0 { 0.0 } else { (widest as f64 + 1.5) * COLUMN }
}

fn card_size(card: &Card) -> Size {
    let lines = || card.rows.iter().flat_map(|row| &row.lines);
    let values =
        value_offset(card) + lines().map(|it| it.width()).max().unwrap_or(0) as f64 * COLUMN;
    let width = values.max(PADDING + card.title.len() as f64 * COLUMN) + PADDING;
    Size { width: width.ceil(), height: TITLE + lines().count() as f64 * LINE + PADDING }
}

fn label_size(arrow: &Arrow) -> Size {
    Size { width: arrow.label.len() as f64 * LABEL_COLUMN + 4.0, height: 14.0 }
}

fn push_card(text: &mut String, card: &Card, size: Size, corner: Point) {
    let Size { width, height } = size;
    let frame = format!(r#"width="{width}" height="{height}" rx="6""#);
    *text += &format!("<g transform=\"translate({:.0} {:.0})\">\n", corner.x, corner.y);
    *text += &format!("<rect {frame} fill=\"white\"/>\n");
    let outline = format!("M0 {TITLE}V6q0-6 6-6H{}q6 0 6 6V{TITLE}z", width - 6.0);
    *text += &format!("<path d=\"{outline}\" fill=\"{}\"/>\n", card.colour);
    *text += &format!("<rect {frame} class=\"frame\"/>\n");
    *text +=
        &text_at(Point { x: PADDING, y: (TITLE - LINE) / 2.0 + BASELINE }, "title", &card.title);
    let x = value_offset(card);
    let mut y = TITLE + PADDING / 2.0 + BASELINE;
    for row in &card.rows {
        *text += &text_at(Point { x: PADDING, y }, "field", &row.field);
        for line in &row.lines {
            *text += &text_at(
                Point { x, y },
                if row.is_undefined { "undefined" } else { "value" },
                line,
            );
            y += LINE;
        }
    }
    *text += "</g>\n";
}

fn text_at(Point { x, y }: Point, class: &str, text: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" class=\"{class}\">{}</text>\n", xml::escaped(text))
}

fn path(arrow: &Arrow, route: &Route) -> String {
    let pair = |point: &Point| format!("{:.1} {:.1}", point.x, point.y);
    let curves: String = route
        .curves
        .iter()
        .map(|curve| format!("C{}", curve.each_ref().map(pair).join(" ")))
        .collect();
    let class = if arrow.label.is_empty() { "arrow dashed" } else { "arrow" };
    format!("<path d=\"M{}{curves}\" class=\"{class}\"/>\n", pair(&route.start))
}

/// A label covers its own arrow.
fn label((arrow, route): (&Arrow, &Route)) -> String {
    let (Size { width, height }, Point { x, y }) = (label_size(arrow), route.label);
    let corner = format!("x=\"{:.1}\" y=\"{:.1}\"", x - width / 2.0, y - height / 2.0);
    format!("<rect {corner} width=\"{width:.1}\" height=\"{height}\" fill=\"white\"/>\n")
        + &text_at(Point { x, y: y + 4.0 }, "label", &arrow.label)
}
