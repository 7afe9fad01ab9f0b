//! Built-ins on addresses, sizes and the heap.

use super::{Call, Outcome};
use crate::diagnostics::codes;
use crate::parse::ast::{self, Ident, RoutineKind};
use crate::sema::Checker;
use crate::sema::constant::{Bits, Constant};
use crate::sema::expr::{Meaning, Owner};
use crate::sema::tree::*;
use crate::sema::types::{self, StructureKind, Type};

pub fn addr(checker: &mut Checker, call: Call) -> Outcome {
    let address = checker.address(&call.args[0], types::VOID, call.span);
    Some(checker.coerce(address, types::POINTER))
}

pub fn assigned(checker: &mut Checker, call: Call) -> Outcome {
    let value = checker.designator(&call.args[0]);
    match checker.first_address(checker.sound(value)?) {
        Some(address) => Some(checker.compare_to(Relation::Ne, address, 0)),
        None => checker.reject(call, "a pointer, an object or a procedural variable", value),
    }
}

pub fn size_of(checker: &mut Checker, call: Call) -> Outcome {
    let value = checker.value_or_type(&call.args[0])?;
    if let Type::Record(record) = checker.type_of(value)
        && !checker.types.structures[record].complete
    {
        return checker.reject(call, "a type whose declaration has ended", value);
    }
    Some(checker.bytes_in(value))
}

pub fn bit_size_of(checker: &mut Checker, call: Call) -> Outcome {
    let (bytes, bits) = (size_of(checker, call)?, checker.ordinal(8, types::INT64, call.span));
    Some(checker.compute(BinaryOp::Mul, bytes, bits))
}

impl Checker<'_> {
    pub(in crate::sema) fn bytes_in(&mut self, value: ExprId) -> ExprId {
        let (ty, span) = (self.ty(value), self.span(value));
        match self.types[ty] {
            Type::OpenArray(element) | Type::Conformant { element, .. } => {
                let row = self.reinterpret(value, element);
                let (count, each) = (self.length_of(value), self.bytes_in(row));
                self.compute(BinaryOp::Mul, count, each)
            }
            Type::OpenString => {
                let capacity = self.node(ExprKind::Capacity(value), types::INT64, span);
                self.offset_by(capacity, 1)
            }
            Type::StringView => self.length_of(value),
            _ => self.ordinal(self.types.size(ty).min(i64::MAX as u64).into(), types::INT64, span),
        }
    }
}

pub fn type_of(checker: &mut Checker, call: Call) -> Outcome {
    let value = checker.value_or_type(&call.args[0])?;
    let Some(field) = checker.table_field(value) else {
        return checker.reject(call, "an object with virtual methods", value);
    };
    let is_type = checker.is_stand_in(value);
    let table = if is_type { checker.class_value(checker.ty(value), call.span) } else { field };
    Some(checker.wrap(table, types::POINTER))
}

pub fn default(checker: &mut Checker, call: Call) -> Outcome {
    let ty = checker.named_type(&call.args[0]);
    let ty = checker.require_storable(ty, call.span);
    let kind = match checker.types[ty] {
        Type::Error => return None,
        Type::Real(types::Real::Single | types::Real::Double) => {
            return Some(checker.real(0.0, ty, call.span));
        }
        Type::Set { .. } => ExprKind::Constant(Constant::Set(Bits::default())),
        Type::Record(_) | Type::Array { .. } => ExprKind::Fields([].into()),
        _ if checker.types.is_string(ty) => ExprKind::Constant(Constant::String([].into())),
        _ => ExprKind::Constant(Constant::Integer(0)),
    };
    Some(checker.node(kind, ty, call.span))
}

/// `Initialize` and `Finalize`, of one variable or of a count of them in a row.
pub fn manage(checker: &mut Checker, call: Call) -> Outcome {
    let place = checker.changed_operand(&call.args[0])?;
    let (ty, span) = (checker.ty(place), call.span);
    let manage = |place| {
        let kind =
            if call.name == "finalize" { StmtKind::Finalize } else { StmtKind::ClearReferences };
        Stmt::new(kind(place), span)
    };
    let Some(count) = call.args.get(1) else { return checker.procedure(vec![manage(place)], call) };
    let mut statements = Vec::new();
    let start = checker.node(ExprKind::AddressOf(place), types::POINTER, span);
    let start = checker.wrap(start, types::INT64);
    let start = checker.save(start, &mut statements);
    let count = checker.value_as(count, types::INT64);
    let (first, last) = (checker.ordinal(0, types::INT64, span), checker.offset_by(count, -1));
    statements.push(checker.count(first, last, |checker, number| {
        let size = checker.bytes_in(place);
        let offset = checker.compute(BinaryOp::Mul, number, size);
        let address = checker.compute(BinaryOp::Add, start, offset);
        let pointer = checker.wrap(address, types::POINTER);
        manage(checker.target(pointer, ty))
    }));
    checker.procedure(statements, call)
}

fn pointer_target(checker: &mut Checker, pointer: ExprId, call: Call) -> Option<TypeId> {
    match checker.type_of(pointer) {
        Type::Pointer(types::ERROR) => None,
        Type::Pointer(target) if target != types::VOID || call.name == "dispose" => Some(target),
        _ => checker.reject(call, "a pointer to some type", pointer),
    }
}

/// `new(p)`, `new(p, tags…)`, `new(p, Init(…))`, and the function `new(PType, …)`.
pub fn new(checker: &mut Checker, call: Call) -> Outcome {
    let span = call.span;
    let (place, is_function) = match checker.target_meaning(&call.args[0]) {
        Meaning::Type(ty) => (checker.temporary(ty, call.args[0].span), true),
        meaning => (checker.meaning_as_target(meaning, call.args[0].span), false),
    };
    checker.standard_unless(is_function, span, "`new` of a type");
    let ty = checker.ty(checker.sound(place)?);
    let target = pointer_target(checker, place, call)?;
    let target = checker.require_storable(target, span);
    let mut statements = Vec::new();
    let block = checker.node(ExprKind::Allocate { checked: checker.checks_everything() }, ty, span);
    let pointer =
        if call.args.len() > 1 || checker.types.is_managed(target) || checker.checks_standard() {
            checker.save(block, &mut statements)
        } else {
            block
        };
    let object = checker.target(pointer, target);
    if checker.types.is_managed(target) {
        statements.push(Stmt::new(StmtKind::Initialize(object), span));
    }
    let variants =
        further_arguments(checker, object, RoutineKind::Constructor, call, &mut statements)?;
    statements.extend(checker.standard_lifetime(object, &variants, true));
    statements.push(checker.assign(place, pointer));
    Some(checker.sequence(statements, is_function.then_some(place), span))
}

pub fn dispose(checker: &mut Checker, call: Call) -> Outcome {
    let pointer = checker.operand(&call.args[0])?;
    let pointer = if checker.ty(pointer) == types::NIL {
        checker.convert(pointer, types::POINTER)
    } else {
        pointer
    };
    let target = pointer_target(checker, pointer, call)?;
    let mut statements = Vec::new();
    let pointer = checker.save(pointer, &mut statements);
    let object = checker.target(pointer, target);
    let variants =
        further_arguments(checker, object, RoutineKind::Destructor, call, &mut statements)?;
    statements.extend(checker.standard_lifetime(object, &variants, false));
    // An object that was constructed knows its own type, which may have more fields.
    if let Some(table) = checker.table_field(object).filter(|_| call.args.len() > 1) {
        statements.push(checker.run_system("ReleaseFields", &[pointer, table], call.span));
    } else if checker.types.is_managed(target) {
        statements.push(Stmt::new(StmtKind::Finalize(object), call.span));
    }
    let free =
        Stmt::new(StmtKind::Free { pointer, checked: checker.checks_everything() }, call.span);
    // fpc lets nil pass, where the standard has an error.
    let exists = checker.compare_to(Relation::Ne, pointer, 0);
    statements.push(if checker.checks_standard() { free } else { Stmt::when(exists, free) });
    checker.procedure(statements, call)
}

/// After the pointer come an object's constructor or destructor, or the tags of a record's variants.
/// Gives the variants that those select.
fn further_arguments(
    checker: &mut Checker,
    object: ExprId,
    kind: RoutineKind,
    call: Call,
    statements: &mut Vec<Stmt>,
) -> Option<Vec<usize>> {
    let mut selected = Vec::new();
    let ty = checker.ty(object);
    let structure = checker.types.structure(ty).map(|id| &checker.types.structures[id]);
    match (&call.args[1..], structure) {
        ([], _) => {}
        ([method], Some(structure)) if structure.kind == StructureKind::Object => {
            let (callee, args) = match &method.kind {
                ast::ExprKind::Call(callee, args) => (&**callee, &**args),
                _ => (method, &[][..]),
            };
            let meaning = match callee.kind {
                ast::ExprKind::Name(name) => checker.member(
                    ty,
                    Owner::Value(object),
                    Ident { name, span: callee.span },
                    callee.span,
                ),
                _ => Meaning::Type(ty),
            };
            match meaning {
                Meaning::Routines(ref methods, _) if checker.routines[methods[0]].kind == kind => {}
                Meaning::Value(value) if checker.is_error(value) => return None,
                _ => {
                    let wanted =
                        if kind == RoutineKind::Constructor { "constructor" } else { "destructor" };
                    checker.error(
                        codes::BAD_ARGUMENT,
                        callee.span,
                        format!("`{}` needs the object's {wanted} here", call.name),
                    );
                    return None;
                }
            }
            let invocation = checker.call_meaning(meaning, args, callee.span, method.span);
            statements.push(match checker.exprs[object].kind {
                ExprKind::Deref { pointer, .. }
                    if kind == RoutineKind::Constructor && !checker.is_error(invocation) =>
                {
                    let (failed, nil) = (
                        checker.compare_to(Relation::Eq, invocation, 0),
                        checker.ordinal(0, types::NIL, call.span),
                    );
                    let undo = [
                        StmtKind::Finalize(object),
                        StmtKind::Free { pointer, checked: checker.checks_everything() },
                    ];
                    let undo = undo
                        .map(|kind| Stmt::new(kind, call.span))
                        .into_iter()
                        .chain([checker.assign(pointer, nil)]);
                    Stmt::when(failed, Stmt::block(undo.collect(), call.span))
                }
                _ => checker.evaluate(invocation),
            });
        }
        (tags, structure) => {
            let mut part = structure.and_then(|structure| structure.variants.clone());
            for tag in tags {
                let Some(current) = part else {
                    checker.error(
                        codes::BAD_ARGUMENT,
                        tag.span,
                        format!("`{}` has no variant part for this tag", checker.types.pascal(ty)),
                    );
                    return None;
                };
                let value = checker.constant_context(|checker| {
                    checker.value_as(tag, checker.types.host(current.ty))
                });
                let value = checker.require_constant(value);
                let value = checker.integer_of(value)?;
                let has_label = |variant: &types::Variant| {
                    variant.labels.iter().any(|&(low, high)| (low..=high).contains(&value))
                };
                let number = current.variants.iter().position(has_label);
                checker.standard_unless(
                    number.is_none(),
                    tag.span,
                    "a tag that selects no variant",
                );
                checker.standard_tag(tag);
                selected.extend(number);
                part = number.and_then(|number| current.variants[number].variants.clone());
            }
        }
    }
    Some(selected)
}
