//! What a program declares. Types have a module of their own.

use std::rc::Rc;

use super::*;
use crate::dialect::Dialect;
pub use crate::effects::Effects;
use crate::lex::{SwitchMap, Switches};
use crate::options::Checks;
use crate::parse::ast::{self, Ident, ParamMode, RoutineKind};
use crate::sema::known::Known;
use crate::sema::linkage::Import;
use crate::sema::types::Ordinal;
use crate::source::{CodePage, Span};

/// A program or a unit.
pub struct Module {
    pub name: Option<Ident>,
    pub is_unit: bool,
    pub in_library: bool,
    pub dialect: Dialect,
    pub switches: SwitchMap,
    /// The checks that are made where no switch says otherwise.
    pub checks: Checks,
    /// Text that recovery from a syntax error skipped or changed.
    pub damaged: Vec<Span>,
    /// One of the units that it uses was not found.
    pub lacks_unit: bool,
    /// It or one of those units has a name such as `Generics.Collections`.
    pub has_dotted_units: bool,
    pub interface: ScopeId,
    pub implementation: ScopeId,
    /// Searched from the last to the first, after the module's own scopes.
    pub imports: Vec<ScopeId>,
    /// The names in a program's heading, with the variables that they stand for.
    pub parameters: Vec<(Ident, Option<VarId>)>,
    /// The program's statements, or the unit's initialisation.
    pub statements: RoutineId,
    pub finalization: Option<RoutineId>,
    /// Class constructors run before `statements`, and class destructors after `finalization`.
    pub class_routines: Vec<RoutineId>,
    /// Its global variables that hold counted references.
    pub managed_globals: Vec<VarId>,
}

impl Module {
    pub fn switches(&self, at: Span) -> Switches {
        self.switches.at(at.start)
    }

    /// Whether a check is made: by its switch if the source sets it, else from `level` upwards.
    fn is_checked(&self, switch: Option<bool>, level: Checks) -> bool {
        !self.in_library && switch.unwrap_or(self.checks >= level)
    }

    pub fn checks_indices(&self, at: Span) -> bool {
        self.is_checked(self.switches(at).range_checks, Checks::Default)
    }

    /// Old programs declare `[0..0]` or `[1..1]` for an array of any length.
    pub fn checks_index_in(&self, range: Ordinal, at: Span) -> bool {
        let stands_for_any =
            range.low == range.high && matches!(range.low, 0 | 1) && self.dialect.open_ended_arrays;
        self.checks_indices(at) && (!stands_for_any || self.switches(at).range_checks == Some(true))
    }

    pub fn checks_ranges(&self, at: Span) -> bool {
        self.is_checked(self.switches(at).range_checks, Checks::All)
    }

    pub fn checks_overflow(&self, at: Span) -> bool {
        self.is_checked(self.switches(at).overflow_checks, Checks::All)
    }

    pub fn checks_everything(&self) -> bool {
        self.is_checked(None, Checks::All)
    }

    /// Recovery from a syntax error has dropped text, which may have declared things.
    pub fn is_damaged(&self) -> bool {
        !self.damaged.is_empty()
    }
}

/// A use of a name. Its definition is the entry for that name in `home`.
#[derive(Clone, Copy)]
pub struct Reference {
    pub name: Ident,
    /// Where the search began.
    pub from: ScopeId,
    pub home: ScopeId,
}

/// The entering of a name in a table.
pub struct Insertion {
    pub name: Ident,
    pub scope: ScopeId,
    /// How many references came before it.
    pub after: usize,
}

pub struct Variable {
    /// Empty for the compiler's own.
    pub name: String,
    pub span: Span,
    pub ty: TypeId,
    /// `None` for a global.
    pub owner: Option<RoutineId>,
    pub role: Role,
    /// A local gets it on each entry to its routine.
    pub initial: Option<Box<Data>>,
    pub is_mentioned: bool,
    /// A routine nested in its owner uses it.
    pub captured: bool,
    /// It can change behind the back of the routine that declares it.
    pub escapes: bool,
}

impl Variable {
    pub fn new(name: String, span: Span, ty: TypeId, role: Role) -> Variable {
        Variable {
            name,
            span,
            ty,
            owner: None,
            role,
            initial: None,
            is_mentioned: false,
            captured: false,
            escapes: false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Plain,
    Param(ParamMode),
    /// A conformant array's bound.
    Bound,
    Result,
    /// A typed constant under `{$J-}`, or the compiler's own table.
    ReadOnly,
    Temporary,
}

/// The bytes that a global starts with.
#[derive(Clone, Default)]
pub struct Data {
    pub bytes: Vec<u8>,
    pub links: Vec<(u64, Link)>,
}

/// An address within `Data`.
#[derive(Clone)]
pub enum Link {
    Variable(VarId, u64),
    Routine(RoutineId),
    Table(StructureId),
    /// The characters of a constant counted string or `pchar`.
    Characters(Rc<[u8]>, CodePage),
    /// The elements of a constant dynamic array, and their count.
    Elements(Data, u64),
}

/// A name for an expression: a constant, or a variable declared `absolute`.
pub struct Named {
    pub name: String,
    /// `None` if predeclared.
    pub span: Option<Span>,
    pub value: ExprId,
    /// Where a `resourcestring` lies.
    pub home: Option<VarId>,
}

pub struct Routine {
    /// With the names of the routines or type around it, as in `Solve.Try`.
    pub name: String,
    pub span: Span,
    /// Its name above its body, which is not where a method or a `forward` routine is declared.
    pub heading: Span,
    pub kind: RoutineKind,
    pub signature: SignatureId,
    pub module: ModuleId,
    /// The routine that it is nested in.
    pub parent: Option<RoutineId>,
    pub method: Option<Method>,
    pub in_library: bool,
    /// The overloads of a method may differ in it.
    pub visibility: ast::Visibility,
    /// What it is to the compiler, if more than any other routine.
    pub known: Option<Known>,
    pub inline: bool,
    pub no_return: bool,
    /// It adds to the routines of the same name in outer scopes, and does not hide them.
    pub overloads_outer: bool,
    /// Its callers check `IOResult` under `{$I+}`.
    pub checks_io: bool,
    /// It hands an untyped parameter on to a file or stream.
    pub transfers_bytes: bool,
    pub code: Code,
    /// `Self` first, in a method that has one.
    pub params: Vec<VarId>,
    pub result: Option<VarId>,
    pub locals: Vec<VarId>,
    pub labels: Vec<LabelId>,
}

impl Routine {
    pub fn new(
        name: String,
        span: Span,
        signature: SignatureId,
        module: ModuleId,
        in_library: bool,
    ) -> Routine {
        Routine {
            name,
            span,
            heading: span,
            kind: RoutineKind::Procedure,
            signature,
            module,
            parent: None,
            method: None,
            in_library,
            visibility: ast::Visibility::Public,
            known: None,
            inline: false,
            no_return: false,
            overloads_outer: false,
            checks_io: false,
            transfers_bytes: false,
            code: Code::Announced,
            params: Vec::new(),
            result: None,
            locals: Vec::new(),
            labels: Vec::new(),
        }
    }

    /// A call of it may change something.
    pub fn has_effects(&self) -> bool {
        !matches!(self.code, Code::External(_, Effects::Pure | Effects::Reads))
    }

    pub fn is_virtual(&self) -> bool {
        self.method.is_some_and(|method| method.slot.is_some())
    }

    /// The method, unless it is static or none.
    pub fn bound_method(&self) -> Option<Method> {
        self.method.filter(|method| method.receiver != Receiver::None)
    }
}

#[derive(Clone, Copy)]
pub struct Method {
    pub of: StructureId,
    pub receiver: Receiver,
    /// Its place in the table of virtual methods.
    pub slot: Option<u32>,
}

/// What a method's `Self` is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Receiver {
    Instance,
    Class,
    /// A static method has none.
    None,
}

pub enum Code {
    /// Only its heading has been seen.
    Announced,
    /// Its body is being checked, or a mistake has left it without one.
    Missing,
    Postponed(Postponed),
    Abstract,
    /// A routine of the run-time core.
    External(String, Effects),
    /// One of C's, or one that the program has given that name elsewhere.
    Imported(Import),
    /// It has no source, and only calls that routine, whose reals are of other types.
    Converting(RoutineId),
    Body(BodyId),
    /// A method of an interface, with its place in that interface's tables.
    InInterface(u32),
    /// The override by which a class finds the interfaces that it lists.
    InterfaceLookup,
    /// A routine that type information points to.
    Reflecting(Reflection),
    /// A `NewInstance` that calls that one, and then the `Initialize` operators of the fields.
    Initialising(RoutineId),
    /// What the table of an interface holds for this method. It finds the instance `offset` bytes
    /// before the reference.
    Adapter {
        method: RoutineId,
        offset: u64,
    },
}

/// The first two take an instance and a variable, and the others the address of a value.
#[derive(Clone, Copy)]
pub enum Reflection {
    Read(PropertyId),
    Write(PropertyId),
    Initialize(TypeId),
    Finalize(TypeId),
    /// Also takes the variable to copy to.
    Copy(TypeId),
}

/// The body of a standard unit's routine, with what is needed to check it later.
#[derive(Clone, Copy)]
pub struct Postponed {
    pub block: ast::StoredBlock,
    pub around: ScopeId,
    pub name: Ident,
    pub result_name: Option<Ident>,
}

pub struct Body {
    pub routine: RoutineId,
    /// Holds the routine's own declarations.
    pub scope: ScopeId,
    pub statements: Vec<Stmt>,
    pub end: Span,
    /// No error was found in its statements.
    pub is_sound: bool,
}

pub struct Label {
    pub name: Ident,
    pub owner: RoutineId,
    /// Where it marks a statement, and in which part of a `try`.
    pub(in crate::sema) defined: Option<(Span, u32)>,
    pub(in crate::sema) gotos: Vec<(Span, u32)>,
    /// A `goto` leads to it from a nested routine.
    pub is_entered_from_inside: bool,
}

/// A field, by its place among those that its structure declares.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct FieldId {
    pub of: StructureId,
    pub number: u32,
}

#[derive(Clone)]
pub struct Property {
    pub ty: TypeId,
    pub name: Ident,
    /// The parameters in square brackets.
    pub indices: Option<SignatureId>,
    /// The constant after `index`, passed to the methods after the indices.
    pub index: Option<ExprId>,
    pub read: Option<Accessor>,
    pub write: Option<Accessor>,
    /// The value that a stream need not keep.
    pub default: Option<i32>,
    pub stored: Stored,
}

/// Whether a stream keeps a property.
#[derive(Clone, Copy)]
pub enum Stored {
    Always,
    Never,
    /// As this boolean property, which has no name of its own, says.
    If(PropertyId),
}

#[derive(Clone)]
pub enum Accessor {
    /// A field, then a part of that, and so on.
    Fields(Rc<[Step]>),
    ClassVariable(VarId, Rc<[Step]>),
    Method(RoutineId),
    Error,
}

#[derive(Clone, Copy)]
pub enum Step {
    Field(FieldId),
    /// Of a static array, by its index.
    Element(i128),
}
