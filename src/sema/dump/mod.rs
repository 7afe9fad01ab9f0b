//! The results of `sema` as text.

mod declaration;
mod scopes;
mod symbols;
mod typed_tree;

pub use declaration::declaration;
pub use scopes::scope_steps;
pub use symbols::{SymbolTable, symbol_tables};
pub use typed_tree::typed_tree;

use crate::extended::nearest_double;
use crate::sema;
use crate::sema::constant::Constant;
use crate::sema::scope::Scopes;
use crate::sema::tree::*;
use crate::sema::types::{self, Type, Types};
use crate::sema::wording::{self, Wording};
use crate::source::{SourceMap, Span};

/// A checked program, with the files that it came from.
#[derive(Clone, Copy)]
struct View<'p> {
    types: &'p Types,
    tree: &'p Tree,
    scopes: &'p Scopes,
    sources: &'p SourceMap,
}

impl<'p> View<'p> {
    fn new(program: &'p sema::Program, sources: &'p SourceMap) -> View<'p> {
        View { types: &program.types, tree: &program.tree, scopes: &program.scopes, sources }
    }

    fn spelling(self, span: Span) -> String {
        wording::spelling(self.sources, span)
    }

    fn type_of(self, expr: ExprId) -> Type {
        self.types[self.tree.ty(expr)]
    }

    fn wording(self) -> Wording<'p> {
        Wording { types: self.types, tree: self.tree, sources: self.sources }
    }

    fn routine_word(self, routine: RoutineId) -> &'static str {
        use crate::parse::ast::RoutineKind::*;
        match self.tree[routine].kind {
            Procedure => "procedure",
            Function => "function",
            Constructor => "constructor",
            Destructor => "destructor",
            Operator => "operator",
        }
    }

    fn constant_text(self, value: ExprId) -> String {
        match (self.tree.constant_of(value), self.type_of(value)) {
            (Some(&Constant::Integer(number)), Type::Ordinal(range)) => {
                self.types.ordinal_text(range.kind, number)
            }
            (Some(Constant::Integer(0)), Type::Nil) => "nil".into(),
            (Some(count @ Constant::Integer(_)), ty @ Type::Real(_))
                if let Some(Constant::Real(number)) =
                    count.as_real(ty, self.types[types::DOUBLE]) =>
            {
                format!("{:?}", nearest_double(number))
            }
            (Some(Constant::Integer(number)), _) => number.to_string(),
            (Some(&Constant::Real(number)), _) => format!("{:?}", nearest_double(number)),
            (Some(Constant::String(text)), _) => {
                format!("'{}'", String::from_utf8_lossy(text).replace('\'', "''").escape_debug())
                    .replace("\\'", "'")
            }
            (Some(Constant::Set(bits)), Type::Set { element, .. }) => {
                let text = |member| self.types.ordinal_text(self.types.range(element).kind, member);
                let ranges = bits.ranges().into_iter().map(|(low, high)| {
                    if low == high { text(low) } else { format!("{}..{}", text(low), text(high)) }
                });
                format!("[{}]", ranges.collect::<Vec<_>>().join(", "))
            }
            _ => String::new(),
        }
    }
}
