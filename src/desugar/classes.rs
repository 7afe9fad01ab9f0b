//! Methods, constructors, destructors and properties.

use crate::desugar::tree::*;
use crate::desugar::{Desugarer, calls, conversions, expressions, stand_ins};
use crate::parse::ast::RoutineKind;
use crate::sema::known::Known;
use crate::sema::tree as typed;
use crate::sema::tree::{Accessor, Purpose, Step};
use crate::sema::types::{StructureKind, Type};
use crate::source::Span;

/// A class as a value: its table of virtual methods.
pub fn table(cx: &mut Desugarer, class: StructureId, span: Span) -> ExprId {
    cx.reach.table(class, cx.types);
    let ty = cx.types.add(Type::ClassReference(cx.types.structures[class].ty));
    cx.node(ExprKind::Table(class), ty, span)
}

/// Where an instance keeps its class.
pub fn table_field(cx: &mut Desugarer, instance: ExprId) -> Option<ExprId> {
    let (ty, span) = (cx.ty(instance), cx.span(instance));
    let offset = cx.types.structures[cx.types.structure(ty)?].table_offset?;
    let reference = cx.types.add(Type::ClassReference(ty));
    Some(expressions::field(cx, instance, reference, offset, None, span))
}

/// The address or class that a method gets as `Self` when it is called `on` a value.
pub fn as_self(cx: &mut Desugarer, method: Method, on: ExprId) -> ExprId {
    match (cx.type_of(on), method.receiver) {
        (Type::ClassReference(_), _) | (Type::Class(_), Receiver::Instance) => on,
        (_, Receiver::Class) => table_field(cx, on).expect("an instance of a class has a table"),
        _ => cx.address_of(on),
    }
}

pub fn call_method(
    cx: &mut Desugarer,
    callee: Callee,
    routine: RoutineId,
    method: Method,
    on: ExprId,
    mut args: Vec<ExprId>,
    span: Span,
) -> ExprId {
    args.insert(0, as_self(cx, method, on));
    let call = calls::finish_call(cx, callee, cx.tree[routine].signature, args, span);
    if (cx.tree[routine].kind, cx.types.structures[method.of].kind)
        != (RoutineKind::Constructor, StructureKind::Object)
    {
        return call;
    }
    let mut statements = vec![cx.evaluate(call)];
    let succeeded = calls::call_system(cx, Known::ConstructorSucceeded, &[], span);
    let succeeded = cx.save(succeeded, &mut statements);
    cx.sequence(statements, Some(succeeded), span)
}

/// A call that also makes or ends what it is called on.
pub fn special_call(
    cx: &mut Desugarer,
    source: &typed::Call,
    on: Option<ExprId>,
    args: Vec<ExprId>,
    ty: TypeId,
    span: Span,
) -> ExprId {
    let (routine, callee) = (source.routine, calls::dispatch(cx, source.routine, source.is_direct));
    let mut statements = Vec::new();
    let result = match (source.purpose, on) {
        (Purpose::Create, Some(class)) => {
            let call = |cx: &mut Desugarer, args| construct(cx, class, callee, args, ty, span);
            return stand_ins::pass(cx, cx.tree[routine].signature, args, call);
        }
        (Purpose::CreateRecord, _) => {
            let record = match on {
                Some(record) => cx.pin(record, &mut statements),
                None => cx.temporary(ty, span),
            };
            let call = calls::call_on(cx, callee, routine, Some(record), args, span);
            statements.push(cx.evaluate(call));
            Some(record)
        }
        (Purpose::Initialise, Some(object)) => {
            let object = cx.once(object, &mut statements);
            let own = table(cx, cx.types.structure(cx.ty(object)).expect("it is an object"), span);
            statements.extend(table_field(cx, object).map(|field| cx.assign(field, own)));
            Some(calls::call_on(cx, callee, routine, Some(object), args, span))
        }
        (Purpose::Destroy, Some(object)) => {
            let object = cx.save(object, &mut statements);
            statements.push(calls::run_system(cx, Known::BeginDestruction, &[object], span));
            let call = calls::call_on(cx, callee, routine, Some(object), args, span);
            statements.extend([
                cx.evaluate(call),
                calls::run_system(cx, Known::EndDestruction, &[object], span),
            ]);
            None
        }
        (Purpose::Plain, _) | (_, None) => unreachable!("the caller has seen its purpose"),
    };
    cx.sequence(statements, result, span)
}

fn construct(
    cx: &mut Desugarer,
    class: ExprId,
    constructor: Callee,
    args: Vec<ExprId>,
    ty: TypeId,
    span: Span,
) -> ExprId {
    let is_instance = matches!(cx.type_of(class), Type::Class(_));
    let may_fail = cx.tree.has_failing_constructors;
    let finish = if may_fail { Known::FinishUnlessFailed } else { Known::FinishInstance };
    let hooks = Construction {
        allocate: (!is_instance).then(|| calls::system_routine(cx, Known::AllocateInstance)),
        finish: calls::system_routine(cx, finish),
        undo: calls::system_routine(cx, Known::UndoInstance),
    };
    calls::note_call(cx, constructor);
    let made = ExprKind::Construct { class, constructor, args: args.into(), hooks };
    let instance = cx.node(made, ty, span);
    if !may_fail {
        return instance;
    }
    let instance = calls::call_system(cx, Known::NilIfFailed, &[instance], span);
    conversions::wrap(cx, instance, ty)
}

/// A use of a property, with its object and indices spelt out.
pub struct OpenProperty {
    source: typed::PropertyUse,
    receiver: Option<ExprId>,
    args: Vec<ExprId>,
    span: Span,
}

pub fn open_property(cx: &mut Desugarer, used: &typed::PropertyUse, span: Span) -> OpenProperty {
    let receiver = used.receiver.map(|receiver| expressions::expr(cx, receiver));
    OpenProperty {
        source: used.clone(),
        receiver,
        args: expressions::exprs_of(cx, &used.args),
        span,
    }
}

/// Lets a property be read and then written with one evaluation of its object and indices.
pub fn pin_property(cx: &mut Desugarer, opened: &mut OpenProperty, before: &mut Vec<Stmt>) {
    for part in opened.receiver.iter_mut().chain(&mut opened.args) {
        *part = cx.once(*part, before);
    }
}

/// A property without indices, of an instance.
pub fn plain_property(
    cx: &mut Desugarer,
    property: typed::PropertyId,
    instance: ExprId,
) -> OpenProperty {
    let args = cx.tree[property].index.as_slice().into();
    let used = typed::PropertyUse { property, receiver: None, writes: false, args };
    OpenProperty { receiver: Some(instance), ..open_property(cx, &used, cx.span(instance)) }
}

pub fn read_property(cx: &mut Desugarer, opened: &OpenProperty) -> ExprId {
    let getter = cx.tree[opened.source.property].read.clone();
    access(cx, opened, getter, None)
}

pub fn write_property(cx: &mut Desugarer, opened: &OpenProperty, value: ExprId) -> StmtKind {
    let setter = cx.tree[opened.source.property].write.clone();
    let is_method = matches!(setter, Some(Accessor::Method(_)));
    let target = access(cx, opened, setter, Some(value));
    if is_method { StmtKind::Evaluate(target) } else { StmtKind::Assign(target, value) }
}

/// The variable behind a property, or the call of its method, which is given `value` if it writes.
fn access(
    cx: &mut Desugarer,
    opened: &OpenProperty,
    accessor: Option<Accessor>,
    value: Option<ExprId>,
) -> ExprId {
    let &OpenProperty { ref source, receiver, ref args, span } = opened;
    let place = match (accessor, receiver) {
        (Some(Accessor::Fields(path)), Some(whole)) => part_of(cx, whole, &path, span),
        (Some(Accessor::ClassVariable(variable, path)), _) => {
            let whole = cx.variable(variable, span);
            part_of(cx, whole, &path, span)
        }
        (Some(Accessor::Method(method)), _) => {
            let args = args.iter().copied().chain(value).collect();
            return calls::call_on(
                cx,
                calls::dispatch(cx, method, false),
                method,
                receiver,
                args,
                span,
            );
        }
        _ => unreachable!("sema has found the accessor, and what it needs"),
    };
    cx.exprs[place].ty = cx.tree[source.property].ty;
    place
}

fn part_of(cx: &mut Desugarer, whole: ExprId, path: &[Step], span: Span) -> ExprId {
    path.iter().fold(whole, |whole, &step| match step {
        Step::Field(field) => expressions::declared_field(cx, whole, field, span),
        Step::Element(index) => {
            let element = cx.types.element(cx.ty(whole)).expect("sema has seen an array");
            let index = cx.integer(index, span);
            cx.element(whole, index, element, span)
        }
    })
}
