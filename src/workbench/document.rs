//! An answer for people: headings, tables, trees and graphs, as plain text or as a page.

use std::fmt::Write;

use super::Format;
use super::drawing::{EdgeKind, Graph, Outline};

pub struct Document {
    title: String,
    blocks: Vec<Block>,
    /// On how the input was read.
    remarks: Vec<String>,
}

enum Block {
    Heading(String),
    Paragraph(String),
    Remark(String),
    /// Of the graph that comes next, so only a page shows it.
    Caption(String),
    /// Lines that are printed just as they are.
    Verbatim(String),
    /// The first row is the header.
    Table(Vec<Vec<String>>),
    Tree(Outline),
    Graph(Graph, Vec<EdgeKind>),
    /// Only a page shows it.
    Picture {
        caption: String,
        svg: String,
    },
}

/// Makes any text safe within an element or a quoted attribute.
pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// A whole page. `style` is added to the one that all pages share.
pub fn page(title: &str, style: &str, body: &str) -> String {
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{}</title>\n<style>\n{}{style}</style>\n{body}</html>\n",
        escape(title),
        include_str!("common.css"),
    )
}

impl Document {
    pub fn new(title: impl Into<String>) -> Document {
        Document { title: title.into(), blocks: Vec::new(), remarks: Vec::new() }
    }

    pub fn heading(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Heading(text.into()));
    }

    pub fn say(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Paragraph(text.into()));
    }

    /// A note or a warning on how the input was read. It is never lost: see `unshown_remarks`.
    pub fn remark(&mut self, text: String) {
        self.remarks.push(text.clone());
        match self.blocks.last_mut() {
            Some(Block::Remark(earlier)) => *earlier += &format!("\n{text}"),
            _ => self.blocks.push(Block::Remark(text)),
        }
    }

    /// The remarks that this format has no place for.
    pub fn unshown_remarks(&self, format: Format) -> &[String] {
        let has_them = self.blocks.iter().any(|block| matches!(block, Block::Remark(_)));
        if has_them && format != Format::Dot || format == Format::Json {
            &[]
        } else {
            &self.remarks
        }
    }

    /// Leaves only this text, for another command to read.
    pub fn replace_with(&mut self, text: String) {
        self.blocks = vec![Block::Verbatim(text)];
    }

    pub fn caption(&mut self, text: String) {
        self.blocks.push(Block::Caption(text));
    }

    pub fn verbatim(&mut self, text: String) {
        self.blocks.push(Block::Verbatim(text));
    }

    pub fn table(
        &mut self,
        header: impl IntoIterator<Item = impl Into<String>>,
        rows: impl IntoIterator<Item = Vec<String>>,
    ) {
        let header = header.into_iter().map(Into::into).collect();
        self.blocks.push(Block::Table([header].into_iter().chain(rows).collect()));
    }

    pub fn tree(&mut self, tree: Outline) {
        self.blocks.push(Block::Tree(tree));
    }

    pub fn graph(&mut self, graph: Graph) {
        self.marked_graph(graph, Vec::new());
    }

    pub fn marked_graph(&mut self, graph: Graph, kinds: Vec<EdgeKind>) {
        self.blocks.push(Block::Graph(graph, kinds));
    }

    pub fn picture(&mut self, caption: String, svg: String) {
        self.blocks.push(Block::Picture { caption, svg });
    }

    pub fn text(&self) -> String {
        let mut out = String::new();
        for block in &self.blocks {
            let text = match block {
                Block::Heading(text) => format!("{text}\n{}\n", "-".repeat(text.chars().count())),
                Block::Paragraph(text) | Block::Remark(text) => format!("{text}\n\n"),
                Block::Verbatim(text) => format!("{text}\n"),
                Block::Table(rows) => aligned(rows) + "\n",
                Block::Tree(tree) => tree.text() + "\n",
                Block::Graph(..) | Block::Caption(_) | Block::Picture { .. } => continue,
            };
            out += &text;
        }
        out.trim_end().to_owned() + "\n"
    }

    pub fn html(&self) -> String {
        let mut body = format!("<h1>{}</h1>\n", escape(&self.title));
        for block in &self.blocks {
            let _ = match block {
                Block::Heading(text) => writeln!(body, "<h2>{}</h2>", escape(text)),
                Block::Paragraph(text) => writeln!(body, "<p>{}</p>", escape(text)),
                Block::Remark(text) => writeln!(body, "<p class=\"remark\">{}</p>", escape(text)),
                Block::Caption(text) => writeln!(body, "<h3>{}</h3>", escape(text)),
                Block::Verbatim(text) => writeln!(body, "<pre>{}</pre>", escape(text)),
                Block::Table(rows) => {
                    writeln!(body, "<div class=\"wide\"><table>{}</table></div>", table_rows(rows))
                }
                Block::Tree(tree) => {
                    writeln!(body, "<figure class=\"wide\">{}</figure>", tree.svg())
                }
                Block::Graph(graph, kinds) => match graph.figure(kinds) {
                    Some(figure) => writeln!(body, "{figure}"),
                    None => writeln!(
                        body,
                        "<p>The graph is too large to draw here; <code>--format dot</code> gives it.</p>"
                    ),
                },
                Block::Picture { caption, svg } => {
                    writeln!(
                        body,
                        "<figure class=\"wide\"><figcaption>{}</figcaption>{svg}</figure>",
                        escape(caption)
                    )
                }
            };
        }
        page(&self.title, &[include_str!("document.css"), railroad::DEFAULT_CSS].concat(), &body)
    }

    pub fn dot(&self) -> Option<String> {
        let graphs = self.blocks.iter().filter_map(|block| match block {
            Block::Graph(graph, _) => Some(graph.dot()),
            Block::Tree(tree) => Some(tree.graph().dot()),
            _ => None,
        });
        graphs.reduce(|all, next| all + &next)
    }
}

fn aligned(rows: &[Vec<String>]) -> String {
    let width = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max()
    };
    let widths: Vec<usize> = (0..).map_while(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row
            .iter()
            .zip(&widths)
            .map(|(cell, &width)| cell.clone() + &" ".repeat(width + 2 - cell.chars().count()));
        cells.collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

fn table_rows(rows: &[Vec<String>]) -> String {
    let mut html = String::new();
    for (number, row) in rows.iter().enumerate() {
        let tag = if number == 0 { "th" } else { "td" };
        html += "<tr>";
        row.iter().for_each(|cell| _ = write!(html, "<{tag}>{}</{tag}>", escape(cell)));
        html += "</tr>\n";
    }
    html
}
