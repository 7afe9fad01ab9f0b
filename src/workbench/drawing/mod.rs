//! Graphs and trees, as Graphviz text and as pictures.
//!
//! A graph is drawn by Sugiyama's method: `layers` puts the nodes in layers and orders each layer,
//! `straighten` places them within it, `picture` routes the edges, and `svg` writes the result.
//! The layout is our own because it gives each label a place that no edge can enter.

mod layers;
mod outline;
mod picture;
mod straighten;
mod svg;
#[cfg(test)]
mod tests;

use std::fmt::Write;

pub use outline::Outline;
use picture::Picture;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    State,
    Accepting,
    Box,
    /// Just the label.
    Bare,
}

#[derive(Clone, Debug)]
pub struct Graph {
    pub name: &'static str,
    pub nodes: Vec<(String, Shape)>,
    pub edges: Vec<(usize, String, usize)>,
    /// An automaton has one, and is drawn from left to right. Other graphs run downwards.
    pub start: Option<usize>,
}

/// Edges that a picture sets apart by colour and dashes, and explains in a legend.
pub struct EdgeKind {
    pub meaning: &'static str,
    /// Each by its two nodes.
    pub edges: Vec<(usize, usize)>,
}

impl Graph {
    /// Edges between the same two nodes become one, with all their labels.
    fn merged_edges(&self) -> Vec<(usize, Vec<&str>, usize)> {
        let mut edges: Vec<_> = self.edges.iter().collect();
        edges.sort_by_key(|&&(from, _, to)| (from, to));
        let groups = edges.chunk_by(|a, b| (a.0, a.2) == (b.0, b.2));
        groups
            .map(|group| {
                let labels = group.iter().map(|&edge| &*edge.1).filter(|label| !label.is_empty());
                (group[0].0, labels.collect(), group[0].2)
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
        for (from, labels, to) in self.merged_edges() {
            let _ = writeln!(dot, "  {from} -> {to} [label={}];", quoted(&labels.join(", ")));
        }
        dot + "}\n"
    }

    /// A figure for a page, styled by `common.css`, which has looks for four kinds of edges.
    /// There is none if the graph is too large.
    pub fn figure(&self, kinds: &[EdgeKind]) -> Option<String> {
        Some(svg::figure(self, &Picture::new(self)?, kinds))
    }
}
