//! Arguments that are not laid out as their parameter needs: components and arrays that are packed
//! into bits, and variables of a type that release 0.1 did not tell from the parameter's. The routine
//! gets a temporary, which is copied back if the parameter is `var` or `out`.

use crate::desugar::builtins::arrays;
use crate::desugar::tree::*;
use crate::desugar::{Desugarer, bits, loops};
use crate::parse::ast::ParamMode;
use crate::sema::types::{self, Param, Type};

/// Lets `call` make its node from `args`, of which the last are for the signature's parameters.
pub fn pass(
    cx: &mut Desugarer,
    signature: SignatureId,
    mut args: Vec<ExprId>,
    call: impl FnOnce(&mut Desugarer, Vec<ExprId>) -> ExprId,
) -> ExprId {
    let (mut before, mut after) = (Vec::new(), Vec::new());
    let numbers = (0..cx.types.signatures[signature].params.len()).rev();
    for (arg, number) in args.iter_mut().rev().zip(numbers) {
        let param = cx.types.signatures[signature].params[number];
        let Some((actual, ty)) = misfit(cx, *arg, param) else { continue };
        let (actual, stand_in) = (cx.pin(actual, &mut before), cx.temporary(ty, cx.span(actual)));
        if param.mode != ParamMode::Out {
            before.push(copy(cx, stand_in, actual));
        }
        if matches!(param.mode, ParamMode::Var | ParamMode::Out) {
            after.push(copy(cx, actual, stand_in));
        }
        *arg = match cx.types[param.ty] {
            Type::OpenArray(_) => cx.conversion(Conversion::Array, stand_in, param.ty),
            _ => stand_in,
        };
    }
    let call = call(cx, args);
    if before.is_empty() && after.is_empty() {
        return call;
    }
    let result = (cx.ty(call) != types::VOID).then(|| cx.save(call, &mut before));
    before.extend(result.is_none().then(|| cx.evaluate(call)));
    before.extend(after);
    cx.sequence(before, result, cx.span(call))
}

/// What needs a stand-in, and the type for that.
fn misfit(cx: &mut Desugarer, arg: ExprId, param: Param) -> Option<(ExprId, TypeId)> {
    match (&cx.exprs[arg].kind, cx.types[param.ty]) {
        (&ExprKind::Convert(Conversion::Array, array), Type::OpenArray(_)) => {
            Some((array, unpacked_type(cx, array)?))
        }
        (_, Type::Conformant { .. }) => Some((arg, unpacked_type(cx, arg)?)),
        _ if !matches!(param.mode, ParamMode::Var | ParamMode::Out) => None,
        (_, Type::Ordinal(_) | Type::AnsiString | Type::UnicodeString)
            if cx.types.is_any_text(cx.ty(arg))
                && cx.types.is_wide_text(cx.ty(arg)) != cx.types.is_wide_text(param.ty) =>
        {
            Some((arg, param.ty))
        }
        _ if cx.types.were_one_real(cx.ty(arg), param.ty) => Some((arg, param.ty)),
        _ => bits::is_packed(cx, arg).then(|| (arg, cx.ty(arg))),
    }
}

fn unpacked_type(cx: &mut Desugarer, array: ExprId) -> Option<TypeId> {
    let Type::Array { index, element, packed, bits: Some(_) } = cx.type_of(array) else {
        return None;
    };
    Some(cx.types.add(Type::Array { index, element, packed, bits: None }))
}

/// An array's value with an address for each element.
pub fn unpacked(cx: &mut Desugarer, array: ExprId) -> ExprId {
    let Some(ty) = unpacked_type(cx, array) else { return array };
    let (mut statements, span) = (Vec::new(), cx.span(array));
    let (array, loose) = (cx.pin(array, &mut statements), cx.temporary(ty, span));
    statements.push(copy(cx, loose, array));
    cx.sequence(statements, Some(loose), span)
}

fn copy(cx: &mut Desugarer, to: ExprId, from: ExprId) -> Stmt {
    let Type::Array { element, .. } = cx.type_of(to) else { return cx.assign(to, from) };
    let (first, last) = arrays::index_bounds(cx, to);
    loops::count(cx, first, last, |cx, index| {
        let [to, from] = [to, from].map(|array| cx.element(array, index, element, cx.span(array)));
        cx.assign(to, from)
    })
}
