//! The statements of the typed tree: one form for each that Pascal has.

use super::*;
use crate::source::Span;

pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

pub enum StmtKind {
    /// Also the empty statement, and one whose mistake has been reported.
    Block(Vec<Stmt>),
    Labelled(LabelId, Span, Box<Stmt>),
    /// The value has been converted to suit the target.
    Assign {
        target: ExprId,
        value: ExprId,
    },
    /// `+=` and its kin. The value is the whole sum, which starts with the target `Again`.
    Update {
        target: ExprId,
        value: ExprId,
    },
    Call(ExprId),
    If {
        arms: Vec<(ExprId, Stmt)>,
        otherwise: Option<Box<Stmt>>,
    },
    Case {
        selector: ExprId,
        arms: Vec<CaseArm>,
        otherwise: Option<Box<Stmt>>,
    },
    While(ExprId, Box<Stmt>),
    Repeat(Box<Stmt>, ExprId),
    /// With range checks on, the limits are not converted: they need only fit if the loop runs.
    For {
        variable: ExprId,
        first: ExprId,
        last: ExprId,
        downward: bool,
        body: Box<Stmt>,
    },
    ForIn(Box<ForIn>),
    With(Vec<ExprId>, Box<Stmt>),
    Goto(LabelId),
    TryFinally(Box<Stmt>, Box<Stmt>),
    TryExcept {
        body: Box<Stmt>,
        handlers: Vec<Handler>,
        otherwise: Option<Box<Stmt>>,
    },
    /// Without an object, raises again what the `except` part around it has caught.
    Raise(Option<ExprId>),
}

pub struct CaseArm {
    /// Constants, and ranges of them.
    pub labels: Vec<(ExprId, Option<ExprId>)>,
    pub body: Stmt,
}

pub struct ForIn {
    pub variable: ExprId,
    pub collection: ExprId,
    pub walk: Walk,
    /// What the variable gets in each round: the item, converted.
    pub value: ExprId,
    pub body: Stmt,
}

/// How a `for … in` comes by its items. Each `ExprId` that has no name is an `Item`.
#[derive(Clone, Copy)]
pub enum Walk {
    /// The values of an ordinal type.
    Values(ExprId),
    Members(ExprId),
    /// Of an array or a string. Those of an array of arrays are the innermost, if the item's type is.
    Elements(ExprId),
    /// `GetEnumerator` starts it. The other calls, and the item, use its result `Again`.
    Enumerator {
        start: ExprId,
        move_next: ExprId,
        free: Option<ExprId>,
    },
}

/// `on variable: class do body`.
pub struct Handler {
    pub variable: Option<VarId>,
    pub class: ExprId,
    pub body: Stmt,
}

/// What stands directly within a statement.
#[derive(Clone, Copy)]
pub enum Part<'t> {
    Expr(ExprId),
    Stmt(&'t Stmt),
}

impl Stmt {
    /// Its expressions and statements, in the order of the source.
    pub fn parts(&self) -> Vec<Part<'_>> {
        use Part::{Expr, Stmt};
        match &self.kind {
            StmtKind::Block(list) => list.iter().map(Stmt).collect(),
            StmtKind::Labelled(_, _, body) => vec![Stmt(body)],
            &(StmtKind::Assign { target, value } | StmtKind::Update { target, value }) => {
                vec![Expr(target), Expr(value)]
            }
            &StmtKind::Call(call) => vec![Expr(call)],
            StmtKind::If { arms, otherwise } => {
                let arms = arms.iter().flat_map(|(condition, then)| [Expr(*condition), Stmt(then)]);
                arms.chain(otherwise.as_deref().map(Stmt)).collect()
            }
            StmtKind::Case { selector, arms, otherwise } => {
                let arms = arms.iter().flat_map(|arm| {
                    let bounds = arm.labels.iter().flat_map(|&(low, high)| [Some(low), high]);
                    bounds.flatten().map(Expr).chain([Stmt(&arm.body)])
                });
                [Expr(*selector)]
                    .into_iter()
                    .chain(arms)
                    .chain(otherwise.as_deref().map(Stmt))
                    .collect()
            }
            StmtKind::While(condition, body) => vec![Expr(*condition), Stmt(body)],
            StmtKind::Repeat(body, condition) => vec![Stmt(body), Expr(*condition)],
            &StmtKind::For { variable, first, last, ref body, .. } => {
                vec![Expr(variable), Expr(first), Expr(last), Stmt(body)]
            }
            StmtKind::ForIn(each) => {
                vec![Expr(each.variable), Expr(each.collection), Expr(each.value), Stmt(&each.body)]
            }
            StmtKind::With(records, body) => {
                records.iter().copied().map(Expr).chain([Stmt(body)]).collect()
            }
            StmtKind::Goto(_) => Vec::new(),
            StmtKind::TryFinally(body, cleanup) => vec![Stmt(body), Stmt(cleanup)],
            StmtKind::TryExcept { body, handlers, otherwise } => {
                let handlers =
                    handlers.iter().flat_map(|handler| [Expr(handler.class), Stmt(&handler.body)]);
                [Stmt(body)]
                    .into_iter()
                    .chain(handlers)
                    .chain(otherwise.as_deref().map(Stmt))
                    .collect()
            }
            StmtKind::Raise(object) => object.map(Expr).into_iter().collect(),
        }
    }
}
