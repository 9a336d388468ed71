//! Writes a diagram for Graphviz, which does the layout.

use super::diagram::{Card, Diagram, LINE_COLOUR, Row, UNDEFINED_COLOUR};
use super::xml;

pub fn write(diagram: &Diagram) -> String {
    let mut text = String::from("digraph {\n");
    let style = format!("fontname=monospace, color=\"{LINE_COLOUR}\"");
    text += &format!("  node [shape=plain, fontsize=11, {style}]\n  edge [fontsize=10, {style}]\n");
    for (index, card) in diagram.cards.iter().enumerate() {
        text += &format!("  n{index} [label=<{}>]\n", table(card));
    }
    for arrow in &diagram.arrows {
        // A label is a field's name and an index, so it needs no escapes.
        let look = match arrow.label.as_str() {
            "" => "style=dashed".into(),
            label => format!("label=\"{label}\""),
        };
        text += &format!("  n{} -> n{} [{look}]\n", arrow.from, arrow.to);
    }
    text + "}\n"
}

fn table(card: &Card) -> String {
    let Card { title, colour, rows } = card;
    let rows: String = rows.iter().map(row).collect();
    format!(
        "<table cellborder=\"0\" cellspacing=\"0\" cellpadding=\"3\">\
         <tr><td colspan=\"2\" bgcolor=\"{colour}\"><b>{title}</b></td></tr>{rows}</table>"
    )
}

fn row(row: &Row) -> String {
    // Graphviz expands `\N` and the like even in these labels.
    let line = |line: &String| xml::escaped(line).replace('\\', "\\\\") + "<br align=\"left\"/>";
    let mut value: String = row.lines.iter().map(line).collect();
    if row.is_undefined {
        value = format!("<font color=\"{UNDEFINED_COLOUR}\">{value}</font>");
    }
    let field = &row.field;
    format!(
        "<tr><td align=\"left\" valign=\"top\">{field}</td><td align=\"left\">{value}</td></tr>"
    )
}
