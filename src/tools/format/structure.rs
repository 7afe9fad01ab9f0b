//! Which parts of the parse tree start a line, and how deep: the style's rules, as one table.

use super::{Bend, Gap, Place, spacing};
use crate::lex::TokenKind::{self, *};
use crate::parse::Event;
use crate::parse::table::Node as N;

/// More than any program nests, and little enough for the stack. An `else if` counts twice.
const DEEPEST: usize = 100_000;

/// A child in the parse tree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Leaf(TokenKind),
    Node(N),
}

use Kind::{Leaf, Node};

/// A token, or a node that has some.
struct Tree {
    kind: Kind,
    parts: Vec<Tree>,
}

impl Tree {
    fn starts_with(&self, kind: Kind) -> bool {
        self.parts.first().is_some_and(|first| first.kind == kind)
    }

    fn has(&self, kind: Kind) -> bool {
        self.parts.iter().any(|part| part.kind == kind)
    }

    fn is_compound(&self) -> bool {
        self.starts_with(Leaf(Begin))
    }

    /// A statement that has none inside it.
    fn is_simple(&self) -> bool {
        let has_statements =
            |part: &Tree| part.has(Node(N::Statement)) || part.has(Node(N::Statements));
        let is_structured =
            self.starts_with(Node(N::CaseStatement)) || self.parts.iter().any(has_statements);
        !self.is_compound() && !is_structured && !self.has(Node(N::Statement))
    }
}

/// The node whose parts are being placed.
#[derive(Clone, Copy)]
struct Context {
    /// The level of its first line, and that of a line which only goes on with it.
    indent: u32,
    hang: u32,
    is_in_routine: bool,
}

/// A place for each token of a parse tree, unless that is absurdly deep.
pub fn places(events: &[Event]) -> Option<Vec<Place>> {
    let mut open = vec![Tree { kind: Node(N::Module), parts: Vec::new() }];
    for &event in events {
        let finished = match event {
            Event::Open(_) if open.len() > DEEPEST => return None,
            Event::Open(node) => {
                open.push(Tree { kind: Node(node), parts: Vec::new() });
                continue;
            }
            Event::Leaf(kind) => Some(Tree { kind: Leaf(kind), parts: Vec::new() }),
            Event::Close => open.pop().filter(|node| !node.parts.is_empty()),
        };
        open.last_mut()?.parts.extend(finished);
    }
    let mut spacer = spacing::Spacer::default();
    walk(&open.pop()?, Context { indent: 0, hang: 1, is_in_routine: false }, &mut spacer);
    Some(spacer.places)
}

fn walk(tree: &Tree, at: Context, spacer: &mut spacing::Spacer) {
    let Node(parent) = tree.kind else { return };
    let is_in_routine = at.is_in_routine || parent == N::Routine;
    // The rest of a condition must not line up with the statement under it.
    let is_heading = matches!(
        parent,
        N::IfStatement | N::WhileStatement | N::ForStatement | N::WithStatement | N::CaseStatement
    );
    let hang = if is_heading { at.indent + 2 } else { at.hang };
    let mut after_var = false;
    for (number, part) in tree.parts.iter().enumerate() {
        after_var = match part.kind {
            Leaf(Var | ThreadVar) => true,
            kind => after_var && matches!(kind, Node(N::Fields) | Leaf(Semicolon | Directive)),
        };
        let start = line_start(parent, &tree.parts, number, at, after_var);
        let first = spacer.places.len();
        match (part.kind, start) {
            (Leaf(kind), _) => {
                let before = number.checked_sub(1).map(|previous| tree.parts[previous].kind);
                spacer.add(kind, parent, before, hang);
            }
            (_, Some((_, indent))) => {
                walk(part, Context { indent, hang: indent + 1, is_in_routine }, spacer)
            }
            (_, None) => walk(part, Context { hang, is_in_routine, ..at }, spacer),
        }
        if let Some((gap, indent)) = start {
            let place = &mut spacer.places[first];
            *place = Place { gap, indent, bend: Bend::Never, ..*place };
        } else if matches!(part.kind, Node(N::Specifier | N::Directive)) {
            spacer.places[first].bend = Bend::Wraps(0);
        }
    }
}

/// The gap before `parts[number]` and its level, if the style has a rule for it.
fn line_start(
    parent: N,
    parts: &[Tree],
    number: usize,
    at: Context,
    after_var: bool,
) -> Option<(Gap, u32)> {
    use Gap::*;
    let (part, previous) = (&parts[number], number.checked_sub(1).map(|before| &parts[before]));
    let (before, level) = (previous.map(|previous| previous.kind), at.indent);
    let item = if matches!(before, Some(Leaf(Semicolon) | Node(_))) { Line } else { Tight };
    let after_routine = before == Some(Node(N::Routine));
    let section = if !at.is_in_routine || after_routine { Paragraph } else { Tight };
    Some(match (parent, part.kind) {
        (N::RecordType | N::ObjectType | N::ClassType | N::Helper | N::InterfaceType, _) => {
            return member_start(parts, number, level, after_var);
        }
        (N::Module, Node(N::Program | N::Unit)) => (Line, level),
        (_, Node(N::Interface | N::Implementation | N::UsesClause)) => (Paragraph, level),
        (N::Unit, Leaf(Initialization | Finalization | Begin)) => (Paragraph, level),
        (N::Unit, Leaf(End)) if before == Some(Node(N::Implementation)) => (Paragraph, level),

        (_, Node(N::Routine)) => {
            let is_bare = |routine: &Tree| !routine.has(Node(N::Block));
            let in_list = after_routine && is_bare(part) && previous.is_some_and(is_bare);
            (if in_list { Line } else { Paragraph }, level + u32::from(at.is_in_routine))
        }
        (_, Node(N::RoutineHeader)) if before == Some(part.kind) => (Line, level),
        (N::Block, Node(N::Statements)) => (Tight, level + 1),
        (N::Block | N::Interface | N::Implementation, Node(_) | Leaf(Begin)) => (section, level),
        (_, Node(N::ConstDeclaration | N::TypeDeclaration | N::VarDeclaration)) => {
            (item, level + 1)
        }
        (N::PropertySection, Leaf(Identifier)) if number == 1 => (Tight, level + 1),
        (N::PropertySection, Leaf(Identifier)) if before == Some(Leaf(Semicolon)) => {
            (Line, level + 1)
        }
        (N::Variant, Node(N::VariantPart)) | (_, Node(N::Variant)) => (item, level + 1),

        (_, Node(N::Statements)) => (Tight, level + 1),
        (_, Node(N::CaseArm | N::Handler)) => (item, level + 1),
        (N::Statements, Node(N::Statement)) => (Line, level),
        (N::Statement, Node(N::Statement)) => (Tight, level),
        (N::CaseArm, Node(N::Statement)) if part.is_simple() => (Space, level + 1),
        (N::CaseArm, Node(N::Statement)) => (Tight, level + 1),
        (N::IfStatement, _) if before == Some(Leaf(Else)) && part.starts_with(Node(parent)) => {
            (Space, level)
        }
        (_, Node(N::Statement)) => (Tight, level + u32::from(!part.is_compound())),
        (N::IfStatement, Leaf(Else)) => (Tight, level),
        (_, Leaf(End | Until | Else | Otherwise | Finally | Except)) => (Closer, level),
        _ => return None,
    })
}

/// The same for a part of a record, a class or their like.
fn member_start(parts: &[Tree], number: usize, level: u32, after_var: bool) -> Option<(Gap, u32)> {
    let before = parts[..number].last()?.kind;
    let has_prefix = number > 1 && matches!(before, Leaf(Class | Generic));
    let is_first =
        number == 1 || matches!(before, Leaf(Var | ThreadVar) | Node(N::Visibility | N::Parents));
    let gap = if is_first { Gap::Tight } else { Gap::Line };
    Some(match parts[number].kind {
        Leaf(End) if number == 2 && before == Node(N::Parents) => return None,
        Leaf(End) => (Gap::Closer, level),
        Leaf(LeftBracket) => (Gap::Tight, level + 1),
        Node(N::Visibility) => (gap, level),
        Node(N::Fields) => (gap, level + 1 + u32::from(after_var)),
        Leaf(Var | Class | Generic) | Node(N::Method | N::Property) if has_prefix => {
            (Gap::Space, level + 1)
        }
        Leaf(Var | Class | Generic) | Node(N::Method | N::Property) => (gap, level + 1),
        Node(N::ConstSection | N::TypeSection | N::VariantPart) => (gap, level + 1),
        _ => return None,
    })
}
