//! The abstract syntax tree: the program as written, before any name has a meaning.
//!
//! Where Pascal is not LL(1) the tree holds a superset, and `sema` sorts it out. An `Error` node
//! stands for text that did not parse and has been reported. Operator chains, `else if` chains and
//! statement sequences are lists, so only nesting makes the tree deep.

use serde::{Deserialize, Serialize};

pub use super::stored::{Mentions, StoredBlock, StoredBody, StoredDecl};
use crate::dialect::Dialect;
use crate::lex::SwitchMap;
use crate::source::{LinkRequest, Name, Span};

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Ident {
    pub name: Name,
    pub span: Span,
}

/// A program or a unit.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Module {
    /// A dotted name is one identifier. A program need not have a heading.
    pub name: Option<Ident>,
    pub kind: ModuleKind,
    pub dialect: Dialect,
    pub switches: SwitchMap,
    pub links: Vec<LinkRequest>,
    /// Text that recovery skipped or changed. A name written there may have lost its declaration.
    pub damaged: Vec<Span>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum ModuleKind {
    Program { params: Vec<Ident>, uses: Vec<Use>, block: Block },
    Unit { interface: Section, implementation: Section, init: Vec<Stmt>, fini: Vec<Stmt> },
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Section {
    pub uses: Vec<Use>,
    pub decls: Vec<Decl>,
}

/// `name` or `name in 'path'`. A dotted name is one identifier.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Use {
    pub name: Ident,
    pub path: Option<Vec<u8>>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Block {
    pub decls: Vec<Decl>,
    pub body: Vec<Stmt>,
    pub begin: Span,
    pub end: Span,
}

/// One section of declarations. The span is its keyword's.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Decl {
    Labels(Span, Vec<Label>),
    /// Also `resourcestring`.
    Consts(Span, Vec<ConstDecl>),
    Types(Span, Vec<TypeDecl>),
    /// Also `threadvar`.
    Vars(Span, Vec<VarDecl>),
    Routine(Box<Routine>),
    /// Outside any type.
    Properties(Span, Vec<Property>),
}

/// A number is interned without its leading zeros, so `007` and `7` are one label.
pub type Label = Ident;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ConstDecl {
    pub name: Ident,
    pub ty: Option<Type>,
    pub value: Expr,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TypeDecl {
    pub name: Ident,
    /// Empty unless it is generic.
    pub params: Vec<TypeParams>,
    /// `a = type b`.
    pub distinct: bool,
    pub ty: Type,
}

/// The `K, V: class` of a generic's declaration.
///
/// Generics with different numbers of parameters are different things. So wherever a name has type
/// brackets, its `Name` includes them and their commas: that of `TPair<K, V>` is `tpair<,>`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TypeParams {
    pub names: Vec<Ident>,
    pub constraints: Vec<Constraint>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Constraint {
    Class,
    Record,
    Constructor,
    Type(Type),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct VarDecl {
    pub names: Vec<Ident>,
    pub ty: Type,
    pub init: Option<Expr>,
    pub absolute: Option<Expr>,
    /// `cvar`, `external` and `public`.
    pub directives: Vec<Directive>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Routine {
    pub heading: Heading,
    /// Absent after `forward` or `external`, and in an interface.
    pub body: Option<Body>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Body {
    Parsed(Block),
    /// That of an outermost routine of the standard units, until the program reaches it.
    Stored(StoredBlock),
}

impl Routine {
    /// Its block, unless it has none or that is stored.
    pub fn block(&self) -> Option<&Block> {
        match &self.body {
            Some(Body::Parsed(block)) => Some(block),
            Some(Body::Stored(_)) | None => None,
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Heading {
    pub kind: RoutineKind,
    /// `class procedure`, `class operator`.
    pub of_class: bool,
    /// The types before the name, in `TOuter.TInner.Method`.
    pub owner: Vec<Ident>,
    /// An operator's name is its symbol or word, such as `+`, `:=`, `div` or `implicit`.
    pub name: Ident,
    /// The brackets after its own name.
    pub type_params: Vec<TypeParams>,
    /// Those within `owner`.
    pub owner_params: Vec<TypeParams>,
    pub signature: Signature,
    pub directives: Vec<Directive>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum RoutineKind {
    Procedure,
    Function,
    Constructor,
    Destructor,
    Operator,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Signature {
    /// `None` without brackets.
    pub params: Option<Vec<ParamGroup>>,
    /// The `r` of `operator + (a, b: t) r: t`.
    pub result_name: Option<Ident>,
    pub result: Option<Type>,
    /// The words that follow it, among them its calling convention.
    pub directives: Vec<Ident>,
}

/// `forward`, `overload`, `virtual`, `external 'lib' name 'x'` (the words after the first, in order) and so on.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Directive {
    pub word: Ident,
    pub args: Vec<Expr>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum ParamGroup {
    /// Without a type, an untyped parameter.
    Data { mode: ParamMode, names: Vec<Ident>, ty: Option<Type>, default: Option<Expr> },
    /// ISO's `procedure p(x: integer)` among the parameters.
    Routine(Heading),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum ParamMode {
    Value,
    Var,
    Const,
    ConstRef,
    Out,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum TypeKind {
    /// Should be a type's name, perhaps qualified. Plain `string` is `ExprKind::StringKeyword`.
    Named(Box<Expr>),
    Subrange(Box<Expr>, Box<Expr>),
    /// The items, each perhaps with `= value`.
    Enum(Vec<(Ident, Option<Expr>)>),
    /// `string[n]`.
    ShortString(Box<Expr>),
    Pointer(Box<Type>),
    /// Without indices, a dynamic array, or an open array as a parameter.
    Array {
        packed: Packing,
        indices: Vec<Type>,
        element: Box<Type>,
    },
    /// `array [low..high: index; …] of element`, as a parameter.
    Conformant {
        packed: bool,
        bounds: Vec<ConformantBounds>,
        element: Box<Type>,
    },
    ArrayOfConst,
    Set {
        packed: bool,
        element: Box<Type>,
    },
    File {
        packed: bool,
        element: Option<Box<Type>>,
    },
    /// A record, object, class, interface or helper.
    Structure(Box<Structure>),
    /// `class;`
    ForwardClass,
    /// `interface;`
    ForwardInterface,
    /// `class of T`.
    ClassReference(Box<Type>),
    Routine {
        signature: Box<Signature>,
        binding: RoutineBinding,
    },
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum RoutineBinding {
    Plain,
    /// `of object`.
    Method,
    /// `is nested`.
    Nested,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ConformantBounds {
    pub low: Ident,
    pub high: Ident,
    pub index: Type,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Structure {
    pub kind: StructureKind,
    pub packed: Packing,
    /// The types in brackets after `class` or `object`.
    pub parents: Vec<Type>,
    pub members: Vec<Member>,
    /// It is a `dispinterface`.
    pub is_dispatch: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum StructureKind {
    Record,
    Object,
    Class,
    /// With what stands in its square brackets: a GUID, or for CORBA any string.
    Interface(Option<Expr>),
    /// `type helper for T`, `record helper for T`, `class helper for T`.
    Helper(Type),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Member {
    /// Holds for the members that follow.
    Visibility(Visibility, Span),
    /// `of_class` in a `class var` section, or with `static`.
    Fields {
        names: Vec<Ident>,
        ty: Type,
        of_class: bool,
    },
    Variants(VariantPart),
    Method(Heading),
    Resolution(Box<Resolution>),
    Property(Box<Property>),
    /// A nested `const` or `type` section.
    Decl(Decl),
}

/// `procedure IShape.Draw = Paint;`
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Resolution {
    pub interface: Type,
    pub method: Ident,
    pub stand_in: Ident,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Visibility {
    StrictPrivate,
    Private,
    StrictProtected,
    Protected,
    Public,
    /// Public, and listed in the type information.
    Published,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct VariantPart {
    pub tag: Option<Ident>,
    pub ty: Type,
    pub variants: Vec<(Vec<Range>, Vec<Member>)>,
    pub span: Span,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Property {
    pub name: Ident,
    pub of_class: bool,
    pub params: Vec<ParamGroup>,
    /// Absent when an inherited property is only given a new visibility.
    pub ty: Option<Type>,
    pub index: Option<Expr>,
    /// A method, or a path to a field; empty when there is none.
    pub read: Vec<PathPart>,
    pub write: Vec<PathPart>,
    /// The `; default` of an indexed property.
    pub is_default: bool,
    /// For streams: the value after `default`, which `nodefault` makes `Some(None)`.
    pub default: Option<Option<Expr>>,
    pub stored: Option<Expr>,
    /// The interfaces that its value implements in place of the class.
    pub implements: Vec<Type>,
    /// The `Current` of `enumerator Current`.
    pub enumerator: Option<Ident>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum PathPart {
    Name(Ident),
    Index(Expr),
}

impl PathPart {
    pub fn name(&self) -> Option<Ident> {
        if let &PathPart::Name(name) = self { Some(name) } else { None }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum StmtKind {
    /// Its span is the token that follows, such as the `;` after `then`.
    Empty,
    Labelled(Label, Box<Stmt>),
    /// With an operator, `+=` and its kin.
    Assign {
        target: Expr,
        op: Option<BinaryOp>,
        value: Expr,
    },
    /// Should be a call.
    Expr(Expr),
    Compound(Vec<Stmt>),
    /// `if a then … else if b then … else …`.
    If {
        arms: Vec<(Expr, Stmt)>,
        otherwise: Option<Box<Stmt>>,
    },
    Case {
        selector: Expr,
        arms: Vec<(Vec<Range>, Stmt)>,
        otherwise: Option<Vec<Stmt>>,
    },
    While(Expr, Box<Stmt>),
    Repeat(Vec<Stmt>, Expr),
    For(Box<For>),
    ForIn {
        variable: Expr,
        collection: Expr,
        body: Box<Stmt>,
    },
    With(Vec<Expr>, Box<Stmt>),
    Goto(Label),
    TryFinally(Vec<Stmt>, Vec<Stmt>),
    /// A plain `except statements end` has no handlers, and those statements as `otherwise`.
    TryExcept {
        body: Vec<Stmt>,
        handlers: Vec<Handler>,
        otherwise: Option<Vec<Stmt>>,
    },
    /// An `at` clause is dropped.
    Raise(Option<Expr>),
    Error,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct For {
    pub variable: Expr,
    pub first: Expr,
    pub downward: bool,
    pub last: Expr,
    pub body: Stmt,
}

/// `on variable: class do body`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Handler {
    pub variable: Option<Ident>,
    pub class: Type,
    pub body: Stmt,
}

/// `low` or `low..high`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Range {
    pub low: Expr,
    pub high: Option<Expr>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum ExprKind {
    /// With `$`, `%` or `&` the digits are a bit pattern: `$FFFFFFFFFFFFFFFF` is -1.
    Integer {
        value: u64,
        decimal: bool,
    },
    Real(f64),
    /// Quoted parts, `#13` and `^M` joined into one literal.
    String(Box<[u8]>),
    Nil,
    Name(Name),
    /// `string`, as a type or in a cast.
    StringKeyword,
    /// `file` in an argument: `SizeOf(file)`, `Close(file(f))`.
    FileKeyword,
    /// `inherited` or `inherited name`.
    Inherited(Option<Ident>),
    Field(Box<Expr>, Ident),
    /// The `i..j` of `a[i..j]` is given as `Brackets`.
    Index(Box<Expr>, Box<[Expr]>),
    Deref(Box<Expr>),
    /// `TList<T>`, of a name that may be qualified.
    Specialize(Box<Expr>, Box<[Type]>),
    /// A call or a cast.
    Call(Box<Expr>, Box<[Expr]>),
    /// `value:width:decimals`, which only appears as an argument.
    Formatted {
        value: Box<Expr>,
        width: Box<Expr>,
        decimals: Option<Box<Expr>>,
    },
    /// A sign applies to the factor after it, as in fpc; in ISO mode, to the term.
    Unary(UnaryOp, Box<Expr>),
    /// Operators of one precedence, applied from the left. The list is not empty.
    Chain(Box<Expr>, Box<[Operation]>),
    /// `[…]`: a set, or the elements of an array.
    Brackets(Box<[Range]>),
    /// `(a)`, or in a constant `(a, b, c)` and `()`.
    Parens(Box<[Expr]>),
    /// `(x: 1; y: 2)` in a constant.
    Record(Box<[(Ident, Expr)]>),
    Error,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Operation {
    pub op: BinaryOp,
    pub op_span: Span,
    pub right: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum UnaryOp {
    Plus,
    Minus,
    Not,
    AddressOf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum BinaryOp {
    Add,
    Sub,
    Or,
    Xor,
    /// `><`.
    SymmetricDifference,
    Mul,
    /// `/`.
    Divide,
    Div,
    Mod,
    And,
    Shl,
    Shr,
    As,
    /// `**`.
    Power,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    In,
    Is,
}

/// The word before a structured type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Packing {
    Unpacked,
    Packed,
    BitPacked,
}

impl Packing {
    pub fn is_packed(self) -> bool {
        self != Packing::Unpacked
    }
}
