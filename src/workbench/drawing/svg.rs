//! Writes a picture as a figure of a page. Its text is never scaled: a large figure scrolls.

use std::fmt::{self, Write};

use super::picture::{ARROW_LENGTH, BOX_PADDING, Curve, LINE_HEIGHT, Picture, Point, Text};
use super::{EdgeKind, Graph, Shape};
use crate::workbench::document::escape;

/// From the top of a line to its baseline.
const ASCENT: f64 = 13.5;

impl fmt::Display for Point {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{:.1} {:.1}", self.x, self.y)
    }
}

pub fn figure(graph: &Graph, picture: &Picture, kinds: &[EdgeKind]) -> String {
    let mut out = String::from("<figure class=\"graph\" tabindex=\"0\">");
    out += &legend(kinds);
    let Point { x, y } = picture.size;
    let name = graph.name;
    let _ = writeln!(out, r#"<svg role="img" aria-label="{name}" width="{x:.0}" height="{y:.0}">"#);
    if let Some(entry) = picture.entry {
        let _ = writeln!(out, "<g class=\"edge\"><title>start</title>{}</g>", arrow(&[entry]));
    }
    for route in &picture.routes {
        let kind = kinds.iter().position(|kind| kind.edges.contains(&(route.from, route.to)));
        let [from, to] = [route.from, route.to]
            .map(|node| escape(picture.nodes[node].lines.first().map_or("", |line| line)));
        let _ = writeln!(
            out,
            "<g class=\"edge{}\"><title>{from} → {to}</title>{}{}</g>",
            kind.map_or(String::new(), |kind| format!(" kind{kind}")),
            arrow(&route.curves),
            text(&route.label, route.label.centre.x),
        );
    }
    for (node, &(_, shape)) in picture.nodes.iter().zip(&graph.nodes) {
        let _ = writeln!(out, "{}", self::node(node, shape));
    }
    out + "</svg></figure>"
}

fn legend(kinds: &[EdgeKind]) -> String {
    let sample = arrow(&[[2.0, 12.0, 24.0, 40.0].map(|x| Point { x, y: 6.0 })]);
    let used = kinds.iter().enumerate().filter(|(_, kind)| !kind.edges.is_empty());
    let entries = used.map(|(number, kind)| {
        format!(
            r#"<svg class="kind{number}" width="42" height="12">{sample}</svg> {}"#,
            escape(kind.meaning)
        )
    });
    let entries = entries.collect::<Vec<_>>().join(" ");
    if entries.is_empty() { entries } else { format!("<figcaption>{entries}</figcaption>") }
}

/// The line lies on a wider one in the page's colour, so that it bridges those that it crosses.
fn arrow(curves: &[Curve]) -> String {
    let mut path = format!("M{}", curves[0][0]);
    curves.iter().for_each(|[_, a, b, end]| _ = write!(path, "C{a} {b} {end}"));
    let [.., control, tip] = curves[curves.len() - 1];
    let back = (control - tip).unit() * ARROW_LENGTH;
    let side = Point { x: -back.y, y: back.x } * 0.4;
    format!(
        r#"<path class="halo" d="{path}"/><path class="line" d="{path}"/><polygon points="{tip} {} {}"/>"#,
        tip + back + side,
        tip + back - side,
    )
}

fn node(node: &Text, shape: Shape) -> String {
    let (Point { x, y }, half) = (node.centre, node.size * 0.5);
    let circle = |radius: f64| format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}"/>"#);
    let (class, outline, anchor) = match shape {
        Shape::State => ("", circle(half.x), x),
        Shape::Accepting => ("", circle(half.x) + &circle(half.x - 3.5), x),
        Shape::Bare => ("", String::new(), x),
        Shape::Box => {
            let (corner, Point { x: width, y: height }) = (node.centre - half, node.size);
            let outline = format!(
                r#"<rect x="{:.1}" y="{:.1}" width="{width:.1}" height="{height:.1}" rx="4"/>"#,
                corner.x, corner.y
            );
            (" box", outline, corner.x + BOX_PADDING)
        }
    };
    format!("<g class=\"node{class}\">{outline}{}</g>", text(node, anchor))
}

fn text(text: &Text, x: f64) -> String {
    let top = text.centre.y - text.lines.len() as f64 * LINE_HEIGHT / 2.0;
    let lines = text.lines.iter().enumerate().map(|(number, line)| {
        let y = top + number as f64 * LINE_HEIGHT + ASCENT;
        format!(r#"<tspan x="{x:.1}" y="{y:.1}">{}</tspan>"#, escape(line))
    });
    let lines: String = lines.collect();
    if lines.is_empty() { lines } else { format!("<text>{lines}</text>") }
}
