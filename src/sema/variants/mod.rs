//! Variants: values that know their own type when the program runs.
//!
//! They end here. `Variant` is a record of the annex SysVariants, and all that is done with one
//! becomes a call of a routine in the unit Variants. Those are declared only when they are needed.

pub mod conversions;
pub mod operations;

use crate::parse::ast::Mentions;
use crate::sema::constant::Constant;
use crate::sema::expr::{Owner, calls, leaves};
use crate::sema::known::{self, Known};
use crate::sema::scope::Symbol;
use crate::sema::tree::*;
use crate::sema::types::{self, Holds, Type};
use crate::sema::{Checker, on_demand};
use crate::source::Span;

/// Is told of each structure at its end.
pub fn note_structure(cx: &mut Checker, id: StructureId) {
    let structure = &mut cx.types.structures[id];
    let ty = structure.ty;
    if [Known::Variant, Known::OleVariant].iter().any(|&it| cx.known.ty(it) == Some(ty)) {
        (structure.is_variant, structure.layout.holds) = (true, Holds::References);
    }
    if cx.known.ty(Known::Variant) == Some(ty)
        && let Some(pointer) = tagged_pointer(cx)
    {
        cx.types.redefine(pointer, Type::Pointer(ty));
    }
}

/// The type by which an element of an `array of const` points to a variant. System cannot name that.
fn tagged_pointer(cx: &Checker) -> Option<TypeId> {
    let fields = &cx.types.structures[cx.types.structure(cx.known.ty(Known::TVarRec)?)?].fields;
    Some(fields.iter().find(|field| field.name == known::VARIANT_FIELD)?.ty)
}

/// `None` in the lesser compilation for `{$if}`, which lacks the unit.
fn support(cx: &mut Checker, known: Known) -> Option<Symbol> {
    if cx.known.symbol(known).is_none() {
        let names = vec![cx.names.intern(known.name())];
        on_demand::declare_mentioned(cx, &Mentions { names });
    }
    cx.known.symbol(known).cloned()
}

fn call(cx: &mut Checker, known: Known, args: &[ExprId], span: Span) -> ExprId {
    match support(cx, known) {
        Some(Symbol::Routines(all)) => calls::call_routine(cx, all[0], Owner::None, args, span),
        _ => cx.tree.error(span),
    }
}

/// A value of `TVarType` or `TVarOp`.
fn code(cx: &mut Checker, number: u8, span: Span) -> ExprId {
    leaves::literal(cx, Constant::Integer(number.into()), types::BYTE, span)
}
