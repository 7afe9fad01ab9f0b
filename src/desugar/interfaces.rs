//! Interfaces, spelt out with pointers and tables.
//!
//! An instance has one word for each interface that its class lists. A reference to the interface is
//! the address of that word, and the word points to a table of *adapters*. Each finds the instance
//! from the reference, and calls a method.
//!
//! ```text
//! shape ──► ┌ class  ┐
//!           │ fields │
//! IShape ─► └ word   ┘ ─► [ QueryInterface, _AddRef, _Release, Area ]
//! ```
//!
//! The word is filled when a reference is made. So making an instance costs no more, and a table
//! is compiled only if the program has such a conversion.

use crate::desugar::tree::*;
use crate::desugar::{Desugarer, calls, classes, conversions, expressions};
use crate::parse::ast::{ParamMode, RoutineBinding};
use crate::sema::known::Known;
use crate::sema::tree::{self as typed, Operation};
use crate::sema::types::{self, Counting, Implementation, Ordinal, Type, Way};
use crate::source::Span;

/// A reference to an interface that the instance's class lists. It is borrowed, and nil for nil.
pub fn from_instance(cx: &mut Desugarer, instance: ExprId, to: TypeId) -> ExprId {
    let [class, interface] =
        [cx.ty(instance), to].map(|ty| cx.types.structure(ty).expect("sema has seen both"));
    let (class, number) = cx.types.implementer(class, interface).expect("sema has seen it listed");
    let (span, mut statements) = (cx.span(instance), Vec::new());
    let offset = match cx.types.structures[class].interfaces[number].way {
        Way::Methods { offset, .. } => offset,
        Way::Property(property) => {
            let opened = classes::plain_property(cx, property, instance);
            let delegate = classes::read_property(cx, &opened);
            return match cx.type_of(delegate) {
                Type::Class(_) => from_instance(cx, delegate, to),
                _ => cx.reinterpret(delegate, to),
            };
        }
    };
    let instance = cx.save(instance, &mut statements);
    let reference = conversions::wrap(cx, instance, types::POINTER);
    let reference = cx.save(reference, &mut statements);
    let word = expressions::field(cx, instance, types::POINTER, offset, None, span);
    let table = table_of(cx, class, number, span);
    let table = cx.variable(table, span);
    let [table, address] = [table, word].map(|place| cx.address_of(place));
    let fill = Stmt::block(vec![cx.assign(word, table), cx.assign(reference, address)], span);
    statements.push(Stmt::when(cx.compare_to(Relation::Ne, instance, 0), fill));
    let reference = cx.sequence(statements, Some(reference), span);
    cx.reinterpret(reference, to)
}

/// The table of adapters for the interface with this `number` in a class's list.
fn table_of(cx: &mut Desugarer, class: StructureId, number: usize, span: Span) -> VarId {
    let Implementation { interface, way } = cx.types.structures[class].interfaces[number].clone();
    let Way::Methods { offset, methods, table } = way else {
        unreachable!("a property needs no table")
    };
    if let Some(table) = table {
        return table;
    }
    let owners = [class, interface].map(|id| cx.types.pascal(cx.types.structures[id].ty)).join(".");
    let mut data = Data { bytes: vec![0; 8 * methods.len().max(1)], links: Vec::new() };
    for (slot, &method) in methods.iter().enumerate() {
        let Routine { ref name, heading, module, .. } = cx.tree[method];
        let name = format!("{owners}.{}", name.rsplit('.').next().unwrap_or(name));
        let signature = cx.tree[cx.types.structures[interface].virtuals[slot]].signature;
        let adapter = Routine::new(name, heading, signature, module, true);
        let adapter = Routine { code: Code::Adapter { method, offset }, ..adapter };
        data.links.push((8 * slot as u64, Link::Routine(cx.tree.routines.push(adapter))));
    }
    let high = methods.len().max(1) as i128 - 1;
    let index = cx.types.add(Type::Ordinal(Ordinal { high, ..Ordinal::integer(4, false) }));
    let ty =
        cx.types.add(Type::Array { index, element: types::POINTER, packed: false, bits: None });
    let table = cx.hidden_variable(ty, Role::ReadOnly, None, span);
    cx.tree[table].initial = Some(Box::new(data));
    cx.types.structures[class].interfaces[number].way =
        Way::Methods { offset, methods, table: Some(table) };
    table
}

/// Gives a routine that has no source its variables: `Self`, the parameters and any result.
pub fn open_routine(cx: &mut Desugarer, own: TypeId) -> (ExprId, Vec<ExprId>, Option<ExprId>) {
    let Routine { signature, span, .. } = cx.tree[cx.routine];
    let types::Signature { params, result } = cx.types.signatures[signature].clone();
    let add = |cx: &mut Desugarer, ty, role| {
        let variable = Variable::new(String::new(), span, ty, role);
        let id = cx.tree.variables.push(Variable { owner: Some(cx.routine), ..variable });
        match role {
            Role::Result => cx.tree[cx.routine].result = Some(id),
            _ => cx.tree[cx.routine].params.push(id),
        }
        cx.variable(id, span)
    };
    // What is only passed on needs no copy, and travels in the same way.
    let role = |mode| Role::Param(if mode == ParamMode::Value { ParamMode::Const } else { mode });
    let own = add(cx, own, role(ParamMode::Value));
    let params = params.iter().map(|param| add(cx, param.ty, role(param.mode))).collect();
    cx.body.end = span;
    (own, params, (result != types::VOID).then(|| add(cx, result, Role::Result)))
}

/// `Result := TClass(Self - offset).method(…)`.
pub fn adapter_body(cx: &mut Desugarer, method: RoutineId, offset: u64) {
    let (reference, args, result) = open_routine(cx, types::INT64);
    let class = cx.tree[method].method.expect("sema has found a method").of;
    let instance = cx.offset_by(reference, -i128::from(offset));
    let instance = conversions::wrap(cx, instance, cx.types.structures[class].ty);
    let (callee, span) = (calls::dispatch(cx, method, false), cx.span(reference));
    let call = calls::call_on(cx, callee, method, Some(instance), args, span);
    let statement = match result {
        Some(result) => {
            cx.exprs[call].ty = cx.ty(result);
            cx.assign(result, call)
        }
        None => cx.evaluate(call),
    };
    cx.body.statements = vec![statement];
}

/// ```text
/// if QueryAsksFor(Query, IShape) then begin
///   if Instance <> nil then AnswerQuery(Query, IShape(Instance));  Result := true
/// end else if … else Result := inherited
/// ```
pub fn lookup_body(cx: &mut Desugarer) {
    let Routine { method: Some(Method { of, slot: Some(slot), .. }), span, .. } =
        cx.tree[cx.routine]
    else {
        unreachable!("it is a virtual method")
    };
    let types::Structure { ty: class, parent, .. } = cx.types.structures[of];
    let reference = cx.types.add(Type::ClassReference(class));
    let (own, args, result) = open_routine(cx, reference);
    let (&[instance, query], Some(result), Some(parent)) = (&args[..], result, parent) else {
        unreachable!("System declares it so, in the root of all classes")
    };
    let mut arms = Vec::new();
    for Implementation { interface, .. } in cx.types.structures[of].interfaces.clone() {
        let types::Structure { ty, ref identity, .. } = cx.types.structures[interface];
        let Some(text) = identity.as_ref().map(|it| it.text.clone()) else { continue };
        let guid = match guid(cx, interface, span) {
            Some(guid) => cx.address_of(guid),
            None => cx.ordinal(0, types::NIL, span),
        };
        let text = cx.string(&text, span);
        let is_asked = calls::call_system(cx, Known::QueryAsksFor, &[query, guid, text], span);
        let typed_instance = conversions::wrap(cx, instance, class);
        let found = from_instance(cx, typed_instance, ty);
        let found = cx.reinterpret(found, types::POINTER);
        let [is_counted, yes] = [cx.types.is_managed(ty), true].map(|it| cx.boolean(it, span));
        let answer = calls::run_system(cx, Known::AnswerQuery, &[query, found, is_counted], span);
        let answer = Stmt::when(cx.compare_to(Relation::Ne, instance, 0), answer);
        arms.push((is_asked, Stmt::block(vec![answer, cx.assign(result, yes)], span)));
    }
    let inherited = cx.types.structures[parent].virtuals[slot as usize];
    let call = calls::call_on(cx, Callee::Direct(inherited), inherited, Some(own), args, span);
    let otherwise = cx.assign(result, call);
    cx.body.statements = vec![Stmt::new(StmtKind::If(arms, Some(otherwise.into())), span)];
}

pub fn guid(cx: &mut Desugarer, interface: StructureId, span: Span) -> Option<ExprId> {
    let constant = cx.types.structures[interface].identity.as_ref()?.guid?;
    Some(cx.variable(constant, span))
}

/// The adapter in a `slot` and the reference, as a value of the type `ty`.
fn pair(cx: &mut Desugarer, slot: u32, on: ExprId, ty: TypeId, before: &mut Vec<Stmt>) -> ExprId {
    let (span, mut reference) = (cx.span(on), cx.reinterpret(on, types::POINTER));
    if cx.exprs[on].has_effects {
        reference = cx.save(reference, before);
    }
    let pointers = cx.types.pointer_to(types::POINTER);
    let (table, slot) = (cx.target(reference, pointers), cx.integer(slot.into(), span));
    let adapter = cx.element(table, slot, types::POINTER, span);
    cx.node(ExprKind::Fields([(0, adapter), (8, reference)].into()), ty, span)
}

pub fn method_pointer(cx: &mut Desugarer, slot: u32, on: ExprId, ty: TypeId, span: Span) -> ExprId {
    let mut statements = Vec::new();
    let pair = pair(cx, slot, on, ty, &mut statements);
    cx.sequence(statements, Some(pair), span)
}

pub fn call_method(
    cx: &mut Desugarer,
    method: RoutineId,
    slot: u32,
    on: ExprId,
    args: Vec<ExprId>,
    span: Span,
) -> ExprId {
    let (signature, mut statements) = (cx.tree[method].signature, Vec::new());
    let ty = cx.types.add(Type::Routine(signature, RoutineBinding::Method));
    let callee = Callee::Value(pair(cx, slot, on, ty, &mut statements));
    let call = calls::finish_call(cx, callee, signature, args, span);
    if statements.is_empty() || cx.ty(call) != types::VOID {
        return cx.sequence(statements, Some(call), span);
    }
    statements.push(cx.evaluate(call));
    cx.sequence(statements, None, span)
}

/// The instance behind a reference, or nil unless it has the class `to`.
pub fn to_instance(cx: &mut Desugarer, reference: ExprId, to: TypeId) -> ExprId {
    let span = cx.span(reference);
    let class = classes::table(cx, cx.types.structure(to).expect("it is a class"), span);
    let args = [cx.reinterpret(reference, types::POINTER), class, cx.boolean(false, span)];
    let instance = calls::call_system(cx, Known::InstanceBehind, &args, span);
    conversions::wrap(cx, instance, to)
}

/// `left is right` or `left as right`, if one of the two is an interface.
pub fn test(
    cx: &mut Desugarer,
    source: typed::Binary,
    left: ExprId,
    right: ExprId,
    ty: TypeId,
) -> Option<ExprId> {
    let wanted = match cx.tree[source.right].kind {
        typed::ExprKind::Interface(id) => Some(cx.types[cx.types.structures[id].ty]),
        _ => None,
    };
    let (is_cast, span) = (source.operation == Operation::As, cx.span(left).to(cx.span(right)));
    let is_instance = cx.types.interface(cx.ty(left)).is_none();
    let (known, has_own_test) = match (is_instance, wanted, is_cast) {
        (true, None, _) => return None,
        (false, None, _) => (Known::InstanceBehind, false),
        (_, Some(Type::Interface(_, Counting::Corba)), _) => (Known::CorbaInterface, false),
        (true, _, false) => (Known::ObjectIs, true),
        (true, _, true) => (Known::ObjectAs, true),
        (false, _, false) => (Known::InterfaceIs, true),
        (false, _, true) => (Known::InterfaceAs, true),
    };
    let left = if is_instance { left } else { cx.reinterpret(left, types::POINTER) };
    let must_succeed = (!has_own_test).then(|| cx.boolean(is_cast, span));
    let args: Vec<_> = [left, right].into_iter().chain(must_succeed).collect();
    let answer = calls::call_system(cx, known, &args, span);
    Some(match (is_cast, has_own_test) {
        (true, _) => cx.reinterpret(answer, ty),
        (false, true) => answer,
        (false, false) => cx.compare_to(Relation::Ne, answer, 0),
    })
}
