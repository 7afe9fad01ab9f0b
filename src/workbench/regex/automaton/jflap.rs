//! Reads the finite automata that JFLAP saves, which are XML.

use roxmltree::{Document, Node};
use rustc_hash::FxHashMap;

use super::draft::{Draft, Marked, characters};
use crate::workbench::regex::chars::Chars;
use crate::workbench::{Error, within_limit};

/// The XML parser goes one call deeper for each element that is open.
const MAX_OPEN_ELEMENTS: usize = 100;

fn child<'a>(node: Node<'a, 'a>, name: &str) -> Option<&'a str> {
    node.children().find(|child| child.has_tag_name(name)).map(|child| child.text().unwrap_or(""))
}

/// At least as deep as the elements nest.
fn nesting(text: &str) -> usize {
    let depths = text.split('<').skip(1).scan(0_usize, |depth, tag| {
        let is_empty = tag.split('>').next().is_some_and(|tag| tag.ends_with('/'));
        if tag.starts_with('/') {
            *depth = depth.saturating_sub(1);
        } else if !is_empty && !tag.starts_with(['!', '?']) {
            *depth += 1;
        }
        Some(*depth)
    });
    depths.max().unwrap_or(0)
}

pub fn read(file: &str, text: &str, draft: &mut Draft) -> Result<(), Error> {
    within_limit(nesting(text), MAX_OPEN_ELEMENTS, "the nesting of the XML")?;
    let xml = text.trim_start();
    let error = |position: roxmltree::TextPos, message: String| {
        let row = position.row as usize + text[..text.len() - xml.len()].matches('\n').count();
        let line = text.lines().nth(row - 1).unwrap_or_default();
        let offset = line.char_indices().nth(position.col as usize - 1).map_or(0, |found| found.0);
        Error::malformed(&format!("{file}:{row}"), line, offset, message)
    };
    let document = Document::parse(xml)
        .map_err(|cause| error(cause.pos(), format!("this is not XML: {cause}")))?;
    let fault =
        |node: Node, message: &str| error(document.text_pos_at(node.range().start), message.into());
    let kind = child(document.root_element(), "type").unwrap_or("fa").trim();
    if kind != "fa" {
        let message =
            format!("this file of JFLAP is of the type `{kind}`; a finite automaton is `fa`");
        return Err(Error::Unsuitable(message));
    }
    let elements = |name| document.descendants().filter(move |node| node.has_tag_name(name));
    let mut states = FxHashMap::default();
    for node in elements("state") {
        let id = node.attribute("id").filter(|id| !states.contains_key(id));
        let id = id.ok_or_else(|| fault(node, "a state needs an `id` of its own"))?;
        let name = node.attribute("name").filter(|name| !name.trim().is_empty());
        let name = unused(name.map_or_else(|| format!("q{id}"), String::from), draft);
        let (starts, accepts) = (child(node, "initial").is_some(), child(node, "final").is_some());
        states.insert(id, draft.marked_state(&Marked { name: &name, starts, accepts })?);
    }
    for (number, node) in (1..).zip(elements("transition")) {
        let end = |name| {
            let state = child(node, name).and_then(|id| states.get(id.trim()));
            state
                .copied()
                .ok_or_else(|| fault(node, &format!("its `{name}` is the `id` of no state")))
        };
        let (mut from, to, word) = (end("from")?, end("to")?, child(node, "read").unwrap_or(""));
        let range = characters(word).filter(|_| word.starts_with('[') && word.contains('-'));
        if word.is_empty() || word == "λ" || word == "ε" || range.is_some() {
            draft.add_move(from, &range, to)?;
            continue;
        }
        if word.len() > 2 && word.contains([',', '|', '+']) {
            draft.remarks.warn(format!(
                "`{word}` is read as JFLAP reads it, as one word; a choice needs a move for each symbol"
            ));
        }
        // A move that reads several characters goes through states of its own.
        let length = word.chars().count();
        for (step, char) in (1..).zip(word.chars()) {
            let next = match step == length {
                true => to,
                false => draft.state(&unused(format!("t{number}.{step}"), draft))?,
            };
            draft.add_move(std::mem::replace(&mut from, next), &Some(Chars::single(char)), next)?;
        }
    }
    Ok(())
}

/// JFLAP lets states share a name.
fn unused(mut name: String, draft: &Draft) -> String {
    while draft.find(&name).is_some() {
        name += &format!("#{}", draft.count());
    }
    name
}
