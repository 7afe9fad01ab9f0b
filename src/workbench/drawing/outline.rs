//! Trees of labels, as indented text and as pictures.

use std::fmt::Write;

use super::{Graph, Shape};
use crate::workbench::document::escape;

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
