//! Where a `goto` may lead: to a statement that contains it, or to one in a sequence that does.
//! It may never enter a structured statement.

use rustc_hash::FxHashMap;

use crate::diagnostics::{Diagnostic, codes};
use crate::iso::Inspector;
use crate::parse::ast::{Block, Decl, Label, Stmt, StmtKind};
use crate::source::{Name, Span};

/// The sequences of statements directly within a statement. Most have one member.
pub fn parts(statement: &Stmt) -> Vec<&[Stmt]> {
    use std::slice::from_ref as alone;
    match &statement.kind {
        StmtKind::Compound(list) | StmtKind::Repeat(list, _) => vec![list],
        StmtKind::Labelled(_, body) | StmtKind::While(_, body) | StmtKind::With(_, body) => {
            vec![alone(body)]
        }
        StmtKind::For(heading) => vec![alone(&heading.body)],
        StmtKind::If { arms, otherwise } => {
            arms.iter().map(|arm| &arm.1).chain(otherwise.as_deref()).map(alone).collect()
        }
        StmtKind::Case { arms, .. } => arms.iter().map(|arm| alone(&arm.1)).collect(),
        _ => Vec::new(),
    }
}

/// The labels and `goto`s of some statements.
#[derive(Default)]
struct Jumps {
    /// Each label's place, and the text from which it may be reached; `None` for everywhere.
    targets: FxHashMap<Name, (Span, Option<Span>)>,
    gotos: Vec<Label>,
    doubled: Vec<Span>,
}

impl Jumps {
    fn collect(&mut self, sequence: &[Stmt], is_outermost: bool) {
        let extent =
            sequence.first().zip(sequence.last()).map(|(first, last)| first.span.to(last.span));
        for statement in sequence {
            match &statement.kind {
                StmtKind::Goto(label) => self.gotos.push(*label),
                StmtKind::Labelled(label, inner) => {
                    self.targets.insert(label.name, (label.span, extent.filter(|_| !is_outermost)));
                    self.doubled
                        .extend(matches!(inner.kind, StmtKind::Labelled(..)).then_some(inner.span));
                }
                _ => {}
            }
            parts(statement).into_iter().for_each(|part| self.collect(part, false));
        }
    }
}

fn declared_labels(block: &Block) -> impl Iterator<Item = &Label> {
    block
        .decls
        .iter()
        .flat_map(|decl| if let Decl::Labels(_, labels) = decl { &labels[..] } else { &[] })
}

/// The `goto`s within a block and its routines that lead out of it.
fn gotos_out_of(block: &Block) -> Vec<Label> {
    let mut jumps = Jumps::default();
    jumps.collect(&block.body, true);
    jumps.gotos.extend(gotos_out_of_routines(block));
    jumps.gotos.retain(|goto| declared_labels(block).all(|label| label.name != goto.name));
    jumps.gotos
}

fn gotos_out_of_routines(block: &Block) -> Vec<Label> {
    let routines = block
        .decls
        .iter()
        .filter_map(|decl| if let Decl::Routine(routine) = decl { routine.block() } else { None });
    routines.flat_map(gotos_out_of).collect()
}

pub fn check_goto_targets(cx: &mut Inspector, block: &Block) {
    if declared_labels(block).next().is_none() || cx.module().is_damaged() {
        return;
    }
    let mut jumps = Jumps::default();
    jumps.collect(&block.body, true);
    jumps.gotos.extend(gotos_out_of_routines(block));
    jumps.doubled.iter().for_each(|&span| cx.extension(span, "a second label on one statement"));
    for goto in &jumps.gotos {
        if let Some(&(target, Some(extent))) = jumps.targets.get(&goto.name)
            && !(extent.start..extent.end).contains(&goto.span.start)
        {
            let error = Diagnostic::new(
                codes::MISPLACED_JUMP,
                goto.span,
                "in ISO 7185, a `goto` cannot enter a structured statement",
            );
            cx.report(error.label(target, "the label is inside one that the `goto` is not in"));
        }
    }
    for label in declared_labels(block) {
        if !jumps.targets.contains_key(&label.name)
            && jumps.gotos.iter().all(|goto| goto.name != label.name)
        {
            cx.extension(label.span, "a label that marks no statement");
        }
    }
}
