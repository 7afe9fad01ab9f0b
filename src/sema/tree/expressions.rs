//! The expressions of the typed tree.

pub use crate::sema::builtins::Builtin;

use std::rc::Rc;

use super::*;
use crate::parse::ast;

use crate::source::Span;

#[derive(Clone)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: TypeId,
    pub span: Span,
    /// Present if it is known at compile time; see `Tree::constant_of`.
    pub(super) value: Option<ValueId>,
    /// Evaluating it may change something.
    pub has_effects: bool,
    /// It is assigned to, or handed to something that may assign to it.
    pub is_changed: bool,
    pub is_parenthesised: bool,
}

#[derive(Clone)]
pub enum ExprKind {
    /// A mistake that has been reported.
    Error,
    /// A number, a string or `nil`.
    Literal,
    Constant(NamedId),
    /// A type as an argument, as in `SizeOf(T)`. The expression has that type.
    TypeName,
    /// The name of a class, as a value.
    Class(StructureId),
    /// The name of an interface, as a value: its GUID, or for CORBA its string.
    Interface(StructureId),

    Variable(VarId),
    /// A variable declared `absolute`.
    Alias(NamedId),
    /// Of a record, or of the instance that a reference leads to.
    Field {
        whole: ExprId,
        field: FieldId,
    },
    /// Of an array, a string or a pointer.
    Element {
        array: ExprId,
        index: ExprId,
    },
    /// `a[i..j]`.
    Slice {
        array: ExprId,
        low: ExprId,
        high: ExprId,
    },
    /// `p^`, which is `implied` in `p.field` and `p[i]`.
    Deref {
        pointer: ExprId,
        implied: bool,
    },
    /// `f^` of a file.
    Buffer(ExprId),
    Property(PropertyUse),
    /// What an earlier expression stood for, which is not evaluated a second time: the record of a
    /// `with` before a bare field, or the left side of `+=`.
    Again(ExprId),
    /// What the construct around it supplies: the item of a `for … in`, or the object of a `new`.
    Item,

    AddressOf(ExprId),
    /// A routine as a value of a procedural type.
    Routine {
        routine: RoutineId,
        receiver: Option<ExprId>,
        is_direct: bool,
    },
    /// Also of an operator that the program declares.
    Call(Call),
    /// Through a value of a procedural type.
    CallValue {
        callee: ExprId,
        args: Rc<[ExprId]>,
    },
    /// A bare `inherited`, where no ancestor has such a method.
    NothingInherited,
    /// `sema/builtins` tells which arguments each has.
    Builtin(Builtin, Rc<[ExprId]>),
    /// `value:width:decimals`.
    Formatted {
        value: ExprId,
        width: ExprId,
        decimals: Option<ExprId>,
    },
    /// A variable that `read` fills from a file of another type. `value` converts the `item`.
    Received {
        place: ExprId,
        item: ExprId,
        value: ExprId,
    },

    /// A conversion that the source leaves unsaid, to this expression's type.
    Convert(Conversion, ExprId),
    /// `T(x)`.
    Cast(Conversion, ExprId),
    Unary(ast::UnaryOp, ExprId),
    /// A chain of operators grows down the left operand.
    Binary(Binary),
    /// Ranges and single elements: a set, or with `Type::Brackets` still undecided.
    Brackets(Rc<[(ExprId, Option<ExprId>)]>),
    /// The elements of an array of any kind.
    Elements(Rc<[ExprId]>),
}

#[derive(Clone)]
pub struct Call {
    pub routine: RoutineId,
    /// The instance, record or class that a method is called on.
    pub receiver: Option<ExprId>,
    /// The very routine is called even if it is virtual, as through `inherited`.
    pub is_direct: bool,
    pub purpose: Purpose,
    /// One for each parameter, with the defaults filled in.
    pub args: Rc<[ExprId]>,
}

/// What a call does beside running the routine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Plain,
    /// A constructor, on a class: makes an instance. On an instance, it makes that one anew.
    Create,
    /// A constructor, on a record's type: makes a record. On a record, it yields that one.
    CreateRecord,
    /// A constructor, on an `object` other than `Self`: gives it its type.
    Initialise,
    /// A destructor, on an instance: frees it.
    Destroy,
}

#[derive(Clone)]
pub struct PropertyUse {
    pub property: PropertyId,
    pub receiver: Option<ExprId>,
    /// It is the left side of an assignment.
    pub writes: bool,
    /// The indices, and then the constant after `index`.
    pub args: Rc<[ExprId]>,
}

#[derive(Clone, Copy)]
pub struct Binary {
    pub op: ast::BinaryOp,
    /// Where the operator stands.
    pub at: Span,
    pub operation: Operation,
    pub left: ExprId,
    pub right: ExprId,
}

/// What an operator means for the types of its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// On numbers, sets or booleans, by the type of the result.
    Arithmetic(BinaryOp),
    /// Of two ordinals, reals, addresses, strings or sets.
    Compare(Relation),
    /// Of any two numbers, one of them a `currency`. They are not converted, as that would round.
    Currency(BinaryOp),
    CompareCurrency(Relation),
    /// Of two strings whose code pages show only when the program runs.
    CompareCoded(Relation),
    /// `and`, which stops at a false left operand.
    AndThen,
    /// `or`, which stops at a true one.
    OrElse,
    In,
    /// Of strings, or of dynamic arrays.
    Concatenate,
    /// A pointer and a number of elements, in either order.
    Advance,
    /// The number of elements between two pointers.
    Distance,
    Is,
    As,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Neg,
    /// Logical or bitwise, by the type.
    Not,
    Abs,
    Sqr,
    Sqrt,
    Trunc,
    Round,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    /// ISO's `mod`, which is never negative.
    Modulo,
    And,
    Or,
    Xor,
    Shl,
    Shr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
}

/// How a value comes to have another type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conversion {
    /// To a type that differs only in name.
    Rename,
    /// Between ordinals of one kind. With range checks on, the value must fit.
    Ordinal,
    /// Between ordinals and addresses: keeps the bits that the new type has room for.
    Bits,
    /// To a boolean: anything but zero is true.
    Truth,
    /// From any number to a real type.
    Number,
    Set,
    /// From any text to a string or an array of characters.
    Text,
    /// To the address of the first character.
    Characters,
    /// From any array to an open or dynamic one.
    Array,
    /// From a plain routine to one that `is nested`.
    Nested,
    /// To an element of an `array of const`, with this one of System's `vt` constants.
    Tagged(Tag),
    /// From an instance to an interface that its class lists.
    Interface,
    /// From an interface to the instance behind it, or to nil if that has another class.
    Instance,
    /// The same bytes as another type.
    View,
}

/// What an element of an `array of const` holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    Integer = 0,
    Boolean = 1,
    Char = 2,
    Real = 3,
    ShortString = 4,
    Pointer = 5,
    PChar = 6,
    Instance = 7,
    Class = 8,
    WideChar = 9,
    PWideChar = 10,
    AnsiString = 11,
    Currency = 12,
    Variant = 13,
    Interface = 14,
    Int64 = 16,
    QWord = 17,
    UnicodeString = 18,
}

impl Tag {
    /// The element holds the value's address, not the value.
    pub fn is_by_address(self) -> bool {
        matches!(self, Tag::Real | Tag::ShortString | Tag::Currency | Tag::Int64 | Tag::QWord)
    }
}

impl ExprKind {
    /// Calls `visit` on each operand, in the order of the source.
    pub fn for_each_operand(&self, mut visit: impl FnMut(ExprId)) {
        use ExprKind::*;
        let mut list = |first: Option<ExprId>, rest: &[ExprId]| {
            first.iter().chain(rest).copied().for_each(&mut visit)
        };
        match *self {
            Error | Literal | Constant(_) | TypeName | Class(_) | Variable(_) | Alias(_) => {}
            Again(_) | Item | NothingInherited | Interface(_) => {}
            Field { whole: a, .. } | Deref { pointer: a, .. } | Buffer(a) | AddressOf(a) => {
                list(None, &[a])
            }
            Convert(_, a) | Cast(_, a) | Unary(_, a) => list(None, &[a]),
            Element { array: a, index: b } | Received { place: a, value: b, .. } => {
                list(None, &[a, b])
            }
            Binary(binary) => list(None, &[binary.left, binary.right]),
            Slice { array, low, high } => list(None, &[array, low, high]),
            Formatted { value, width, decimals: None } => list(None, &[value, width]),
            Formatted { value, width, decimals: Some(decimals) } => {
                list(None, &[value, width, decimals])
            }
            Routine { receiver, .. } => list(receiver, &[]),
            Property(ref used) => list(used.receiver, &used.args),
            Call(ref call) => list(call.receiver, &call.args),
            CallValue { callee, ref args } => list(Some(callee), args),
            Builtin(_, ref args) | Elements(ref args) => list(None, args),
            Brackets(ref ranges) => {
                ranges.iter().for_each(|(low, high)| list(Some(*low), high.as_slice()))
            }
        }
    }
}
