//! The core tree: the program in the few forms that `lower` knows.
//!
//! Types, variables and routines are those of the typed tree. Expressions live in one vector, and
//! one without calls may be used in several places.

pub use crate::sema::tree::{
    BinaryOp, Code, Data, LabelId, Link, Method, ModuleId, Receiver, Relation, Role, Routine,
    RoutineId, SignatureId, StructureId, TypeId, UnaryOp, VarId, Variable,
};

use std::rc::Rc;

use cranelift_entity::entity_impl;
use cranelift_entity::{EntitySet, PrimaryMap, SecondaryMap};
use rustc_hash::FxHashMap;

use crate::desugar::dispatch::Dispatch;
use crate::desugar::linkage::{Linkage, Needs};
use crate::sema::constant::Constant;
use crate::sema::types::Types;
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ExprId(u32);
entity_impl!(ExprId);

/// A program with its units.
pub struct Program {
    pub types: Types,
    pub exprs: PrimaryMap<ExprId, Expr>,
    pub variables: PrimaryMap<VarId, Variable>,
    pub routines: PrimaryMap<RoutineId, Routine>,
    /// Empty for a routine that is not reached, or has no statements.
    pub bodies: SecondaryMap<RoutineId, Body>,
    pub address_taken: EntitySet<RoutineId>,
    pub dispatch: Dispatch,
    /// The record in System that describes how a table of virtual methods starts.
    pub class_table: StructureId,
    /// What each class's table points to for its names and messages. Empty unless the program asks.
    pub class_infos: FxHashMap<StructureId, VarId>,
    /// Initialises the units, runs the program's statements and halts.
    pub main: RoutineId,
    /// Present if the stack may be unwound, so that routines must clean up on the way.
    pub unwinding: Option<Unwinding>,
    /// What a table of virtual methods holds in place of an abstract one.
    pub abstract_method: RoutineId,
    /// The user's code may run after a fault, in an `ExitProc` or a `finalization`.
    pub has_exit_code: bool,
    pub linkage: Linkage,
    pub needs: Needs,
}

/// The System unit's routines that unwinding needs.
#[derive(Clone, Copy)]
pub struct Unwinding {
    /// Goes on to the next landing pad.
    pub resume: RoutineId,
    /// Forgets an exception that a newer one has overtaken in a `finally` part.
    pub abandon: RoutineId,
}

#[derive(Clone, Default)]
pub struct Body {
    pub statements: Vec<Stmt>,
    pub end: Span,
    /// The routines that it calls by name.
    pub callees: Vec<RoutineId>,
    /// It calls through a variable or a virtual method.
    pub calls_indirectly: bool,
    /// An index into a short string must be within its length.
    pub checks_lengths: bool,
    /// The number of its expressions.
    pub weight: usize,
}

#[derive(Clone)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Clone)]
pub enum StmtKind {
    Block(Vec<Stmt>),
    /// The value has the target's type.
    Assign(ExprId, ExprId),
    Evaluate(ExprId),
    If(Vec<(ExprId, Stmt)>, Option<Box<Stmt>>),
    /// Each label is a range and the number of its arm; they are sorted and apart.
    Case {
        selector: ExprId,
        labels: Vec<(i64, i64, usize)>,
        arms: Vec<Stmt>,
        otherwise: Box<Stmt>,
    },
    While(ExprId, Box<Stmt>),
    Repeat(Box<Stmt>, ExprId),
    /// With `checked`, the limits must fit the variable's type if the loop runs at all.
    For {
        variable: ExprId,
        first: ExprId,
        last: ExprId,
        downward: bool,
        checked: bool,
        body: Box<Stmt>,
    },
    Label(LabelId),
    Goto(LabelId),
    Break,
    Continue,
    Exit,
    /// Runs the second however the first ends.
    Finally(Box<Stmt>, Box<Stmt>),
    /// Runs the second if the stack is unwound out of the first, and that ends the unwinding.
    Catch(Box<Stmt>, Box<Stmt>),
    /// Goes on unwinding.
    Resume,
    /// Makes a variable's counted references nil, without looking at them. This and the next also run
    /// any `Initialize` operators.
    Initialize(ExprId),
    /// Makes the references in a place nil without releasing them, and leaves the rest of it.
    ClearReferences(ExprId),
    /// Releases a variable's counted references.
    Finalize(ExprId),
    /// Of a dynamic array.
    SetLength {
        array: ExprId,
        length: ExprId,
    },
    InsertElements {
        array: ExprId,
        elements: ExprId,
        at: ExprId,
    },
    DeleteElements {
        array: ExprId,
        from: ExprId,
        count: ExprId,
    },
    /// Frees what `Allocate` gave. A checked block is remembered as freed.
    Free {
        pointer: ExprId,
        checked: bool,
    },
}

#[derive(Clone)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: TypeId,
    pub span: Span,
    /// Evaluating it may change something, so it must be evaluated exactly once.
    pub has_effects: bool,
}

#[derive(Clone)]
pub enum ExprKind {
    Constant(Constant),

    Variable(VarId),
    /// Of a record. A class's field is a `Field` of a `Deref`. `number` is its place among the
    /// declared fields of its structure.
    Field {
        record: ExprId,
        offset: u64,
        number: Option<usize>,
    },
    /// Of an array, a string or a pointer. `unique` first unshares an `ansistring`.
    Element {
        array: ExprId,
        index: ExprId,
        checked: bool,
        unique: bool,
    },
    /// `checked` looks for use after `dispose`.
    Deref {
        pointer: ExprId,
        checked: bool,
    },
    /// The same bytes as another type.
    Reinterpret(ExprId),

    /// A value that is no variable is first put in a temporary.
    AddressOf(ExprId),
    /// A routine as a value of a procedural type; a method takes its `Self` along.
    Closure(Callee, Option<ExprId>),
    /// A class as a value: its table of virtual methods.
    Table(StructureId),
    /// A method's first argument is its `Self`.
    Call(Callee, Box<[ExprId]>),
    /// Evaluates the arguments, makes an instance of `class`, and runs the constructor on it.
    Construct {
        class: ExprId,
        constructor: Callee,
        args: Box<[ExprId]>,
        hooks: Construction,
    },

    Convert(Conversion, ExprId),
    Unary(UnaryOp, ExprId),
    /// On numbers or sets, by the type of the result. A chain grows down the left operand.
    Binary {
        op: BinaryOp,
        left: ExprId,
        right: ExprId,
        checked: bool,
    },
    /// Of two ordinals, reals, addresses, strings or sets, by the type of the left.
    Compare(Relation, ExprId, ExprId),
    /// Stops at the first false operand.
    All(Vec<ExprId>),
    /// Stops at the first true operand.
    Any(Vec<ExprId>),
    In(ExprId, ExprId),

    /// Of strings, or of dynamic arrays.
    Concat(Vec<ExprId>),
    /// `Copy` of a string or dynamic array; as an open array, the elements themselves.
    Part {
        whole: ExprId,
        from: ExprId,
        count: ExprId,
    },
    /// The number of characters or elements, for types where it varies.
    Length(ExprId),
    /// The most characters that an open string holds.
    Capacity(ExprId),
    /// Ranges and single elements: a set, or with `Type::Brackets` still undecided.
    Brackets(Box<[(ExprId, Option<ExprId>)]>),
    /// The elements of an array of any kind.
    Elements(Box<[ExprId]>),
    /// Values at offsets; the other bytes are zero.
    Fields(Box<[(u64, ExprId)]>),
    /// A block for the pointer's target.
    Allocate {
        checked: bool,
    },
    /// Runs the statements, then yields the value if there is one.
    Sequence(Rc<[Stmt]>, Option<ExprId>),
}

#[derive(Clone, Copy)]
pub enum Callee {
    Direct(RoutineId),
    /// Found in the table of `Self`, at this method's slot.
    Virtual(RoutineId),
    /// A value of a procedural type.
    Value(ExprId),
}

/// The System unit's routines around a constructor.
#[derive(Clone, Copy)]
pub struct Construction {
    /// Absent when the constructor is called on an instance, which then stands for the class.
    pub allocate: Option<RoutineId>,
    pub finish: RoutineId,
    /// Destroys the instance when the constructor raises.
    pub undo: RoutineId,
}

/// To the type of the `Convert` expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conversion {
    /// Between ordinals and addresses: keeps the bits that the new type has room for.
    Wrap,
    /// Faults unless the ordinal, or each member of the set, is in the new type's range.
    Check,
    IntegerToReal,
    RealToReal,
    /// From any text to a string or an array of characters.
    Text,
    /// The address of the first character or element.
    Characters,
    /// Between set types.
    Set,
    /// From any array to an open or dynamic one.
    Array,
}

impl ExprKind {
    /// Calls `visit` on each operand, but not on those within a `Sequence`'s statements.
    pub fn for_each_operand(&self, mut visit: impl FnMut(ExprId)) {
        use ExprKind::*;
        if let Call(Callee::Value(callee), _) = *self {
            visit(callee);
        }
        match self {
            Constant(_) | Variable(_) | Table(_) | Allocate { .. } => {}
            &(Field { record: a, .. }
            | Deref { pointer: a, .. }
            | Reinterpret(a)
            | AddressOf(a)) => visit(a),
            &(Convert(_, a) | Unary(_, a) | Length(a) | Capacity(a)) => visit(a),
            &(Closure(_, a) | Sequence(_, a)) => a.into_iter().for_each(visit),
            &(Element { array: a, index: b, .. } | Binary { left: a, right: b, .. }) => {
                [a, b].into_iter().for_each(visit)
            }
            &(Compare(_, a, b) | In(a, b)) => [a, b].into_iter().for_each(visit),
            &Part { whole, from, count } => [whole, from, count].into_iter().for_each(visit),
            Call(_, list) | Elements(list) => list.iter().copied().for_each(visit),
            All(list) | Any(list) | Concat(list) => list.iter().copied().for_each(visit),
            Construct { class, args, .. } => [*class].iter().chain(args).copied().for_each(visit),
            Brackets(ranges) => {
                ranges.iter().flat_map(|&(a, b)| [Some(a), b]).flatten().for_each(visit)
            }
            Fields(fields) => fields.iter().for_each(|field| visit(field.1)),
        }
    }

    /// It names a place in memory.
    pub fn is_place(&self) -> bool {
        use ExprKind::*;
        matches!(self, Variable(_) | Field { .. } | Element { .. } | Deref { .. } | Reinterpret(_))
    }
}

impl Stmt {
    pub fn new(kind: StmtKind, span: Span) -> Stmt {
        Stmt { kind, span }
    }

    pub fn block(statements: Vec<Stmt>, span: Span) -> Stmt {
        Stmt::new(StmtKind::Block(statements), span)
    }

    pub fn when(condition: ExprId, then: Stmt) -> Stmt {
        let span = then.span;
        Stmt::new(StmtKind::If(vec![(condition, then)], None), span)
    }
}
