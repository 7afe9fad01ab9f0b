//! Graphs and trees, as Graphviz text and as pictures.

use std::fmt::Write;
use std::panic;

use layout::backends::svg::SVGWriter;
use layout::core::base::Orientation;
use layout::core::style::StyleAttr;
use layout::std_shapes::render::get_shape_size;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

use super::document::escape;

/// A larger graph takes long to lay out, and nobody could read it.
const MAX_DRAWN_NODES: usize = 48;
const MAX_DRAWN_EDGES: usize = 120;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    State,
    Accepting,
    Box,
    /// Just the label.
    Bare,
}

pub struct Graph {
    pub name: &'static str,
    pub nodes: Vec<(String, Shape)>,
    pub edges: Vec<(usize, String, usize)>,
    /// An automaton has one, and is drawn from left to right.
    pub start: Option<usize>,
}

impl Graph {
    /// Edges between the same two nodes become one, with all their labels.
    fn merged_edges(&self) -> Vec<(usize, String, usize)> {
        let mut edges = self.edges.clone();
        edges.sort_by_key(|&(from, _, to)| (from, to));
        let groups = edges.chunk_by(|a, b| (a.0, a.2) == (b.0, b.2));
        groups
            .map(|group| {
                (
                    group[0].0,
                    group.iter().map(|edge| &*edge.1).collect::<Vec<_>>().join(", "),
                    group[0].2,
                )
            })
            .collect()
    }

    pub fn dot(&self) -> String {
        let quoted = |text: &str| {
            format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\l"))
        };
        let mut dot = format!("digraph {} {{\n", self.name);
        let _ = match self.start {
            Some(start) => {
                writeln!(dot, "  rankdir=LR;\n  start [shape=point];\n  start -> {start};")
            }
            None => writeln!(dot, "  ordering=out;"),
        };
        for (number, (label, shape)) in self.nodes.iter().enumerate() {
            let shape = match shape {
                Shape::State => "circle",
                Shape::Accepting => "doublecircle",
                Shape::Box => "box",
                Shape::Bare => "plaintext",
            };
            let _ = writeln!(dot, "  {number} [label={}, shape={shape}];", quoted(label));
        }
        for (from, label, to) in self.merged_edges() {
            let _ = writeln!(dot, "  {from} -> {to} [label={}];", quoted(&label));
        }
        dot + "}\n"
    }

    pub fn svg(&self) -> Option<String> {
        let edges = self.merged_edges();
        if self.nodes.len() > MAX_DRAWN_NODES || edges.len() > MAX_DRAWN_EDGES {
            return None;
        }
        // The layout crate panics if two points of an edge happen to coincide.
        let attempt =
            |direction| panic::catch_unwind(|| self.draw(&edges, direction)).ok().flatten();
        attempt(Orientation::LeftToRight).or_else(|| attempt(Orientation::TopToBottom))
    }

    fn draw(&self, edges: &[(usize, String, usize)], direction: Orientation) -> Option<String> {
        let mut picture = VisualGraph::new(direction);
        let mut add = |label: &str, shape| {
            let mut look = StyleAttr::simple();
            let kind = match shape {
                Shape::State => ShapeKind::new_circle(label),
                Shape::Accepting => ShapeKind::new_double_circle(label),
                Shape::Box => ShapeKind::new_box(label.trim_end()),
                Shape::Bare => {
                    look.line_width = 0;
                    ShapeKind::new_box(label)
                }
            };
            let size = get_shape_size(
                direction,
                &kind,
                look.font_size,
                matches!(shape, Shape::State | Shape::Accepting),
            );
            picture.add_node(Element::create(kind, look, direction, size))
        };
        let nodes: Vec<_> = self.nodes.iter().map(|(label, shape)| add(label, *shape)).collect();
        if let Some(start) = self.start {
            let entry = add("start", Shape::Bare);
            picture.add_edge(Arrow::simple(""), entry, nodes[start]);
        }
        for (from, label, to) in edges {
            picture.add_edge(Arrow::simple(label), nodes[*from], nodes[*to]);
        }
        let mut writer = SVGWriter::new();
        picture.do_it(false, false, false, &mut writer);
        // Several pictures share a page, so each needs its own names for the paths of its labels.
        let svg = writer
            .finalize()
            .replace("\"arrow", &format!("\"{}-arrow", self.name))
            .replace("\"#arrow", &format!("\"#{}-arrow", self.name));
        Some(svg[svg.find("<svg")?..].to_owned())
    }
}

/// A tree of labels.
pub struct Outline {
    pub label: String,
    pub children: Vec<Outline>,
}

const CHAR_WIDTH: usize = 8;
const ROW_HEIGHT: usize = 48;

impl Outline {
    pub fn text(&self) -> String {
        let mut out = format!("{}\n", self.label);
        self.write_children("", &mut out);
        out
    }

    fn write_children(&self, indent: &str, out: &mut String) {
        for (number, child) in self.children.iter().enumerate() {
            let (branch, below) = if number + 1 == self.children.len() {
                ("└─ ", "   ")
            } else {
                ("├─ ", "│  ")
            };
            let _ = writeln!(out, "{indent}{branch}{}", child.label);
            child.write_children(&format!("{indent}{below}"), out);
        }
    }

    pub fn graph(&self) -> Graph {
        let mut graph = Graph { name: "tree", nodes: Vec::new(), edges: Vec::new(), start: None };
        let mut pending = vec![(self, None)];
        while let Some((tree, parent)) = pending.pop() {
            let number = graph.nodes.len();
            graph.nodes.push((tree.label.clone(), Shape::Bare));
            graph.edges.extend(parent.map(|parent| (parent, String::new(), number)));
            pending.extend(tree.children.iter().rev().map(|child| (child, Some(number))));
        }
        graph
    }

    pub fn svg(&self) -> String {
        let (mut shapes, mut right, mut rows) = (String::new(), 0, 0);
        self.place(0, &mut right, &mut rows, &mut shapes);
        format!(
            "<svg class=\"tree\" role=\"img\" aria-label=\"parse tree\" width=\"{right}\" height=\"{}\">{shapes}</svg>",
            rows * ROW_HEIGHT + 24
        )
    }

    /// Draws the tree to the right of `right`, each parent over the middle of its children, and
    /// gives the place of its root.
    fn place(
        &self,
        depth: usize,
        right: &mut usize,
        rows: &mut usize,
        shapes: &mut String,
    ) -> usize {
        let (left, half) = (*right, (self.label.chars().count() + 2) * CHAR_WIDTH / 2);
        let below: Vec<_> =
            self.children.iter().map(|child| child.place(depth + 1, right, rows, shapes)).collect();
        let x = below
            .first()
            .zip(below.last())
            .map_or(0, |(first, last)| (first + last) / 2)
            .max(left + half);
        let y = depth * ROW_HEIGHT + 16;
        (*right, *rows) = ((*right).max(x + half), (*rows).max(depth));
        for child in &below {
            let _ = write!(
                shapes,
                "<line x1=\"{x}\" y1=\"{}\" x2=\"{child}\" y2=\"{}\"/>",
                y + 6,
                y + ROW_HEIGHT - 14
            );
        }
        let class = if below.is_empty() { " class=\"leaf\"" } else { "" };
        let _ = write!(shapes, "<text{class} x=\"{x}\" y=\"{y}\">{}</text>", escape(&self.label));
        x
    }
}
