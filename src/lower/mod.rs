//! From the core tree to three-address code.
//!
//! Every variable becomes memory, read and written with loads and stores, and no value outlives
//! its statement. So the code is in SSA form without a phi, `goto` needs no thought, and it is left
//! to `opt` to put variables in registers. Starting from the main routine, only what is mentioned
//! gets lowered. Nothing here can fail: `sema` and `desugar` have decided everything.

mod arrays;
mod bits;
mod builder;
mod c_calls;
mod calls;
mod classes;
mod conditions;
mod data;
mod debug;
mod dispatch;
mod early;
mod frames;
mod growing;
mod interfaces;
mod lending;
mod managed;
mod management;
mod names;
mod order;
mod outside;
mod places;
mod routine;
mod runtime;
mod sets;
mod statements;
mod strings;
mod subjects;
mod system_v;
mod unwinding;
mod values;
mod wide;

use std::cell::OnceCell;
use std::rc::Rc;

use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap};
use rustc_hash::FxHashMap;

use crate::desugar::tree::{self, Code, RoutineId, StructureId, TypeId, VarId};
use crate::ir::{self, Cell, ExternId, FunctionId, GlobalId, Origin, Position};
use crate::options::{OptLevel, Options};
use crate::parse::ast::{ParamMode, RoutineBinding};
use crate::sema::types::{Real, Type, Types};
use crate::source::{CodePage, SourceMap, Span};
use builder::Builder;
use frames::Frames;
pub use names::Places;

const DEFAULT_STACK_SIZE: u64 = 256 << 20;

/// If `places` is given, it is told where the variables lie.
pub fn lower(
    tree: &tree::Program,
    sources: &SourceMap,
    options: &Options,
    places: Option<&mut Places>,
) -> ir::Program {
    let optimised = options.opt_level > OptLevel::O0;
    // A bare file name keeps the executable the same from any folder; a debugger needs the path.
    let file_name = |file| match sources.path(file) {
        path if options.debug_info => path.to_string_lossy().into_owned(),
        path => path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
    };
    let stand_ins = vec![OnceCell::new(); tree.exprs.len()];
    let mut lowering = Lowering {
        tree,
        stand_ins: &stand_ins,
        sources,
        debug_info: options.debug_info,
        is_optimised: optimised,
        frames: Frames::new(tree, optimised),
        resolutions: FxHashMap::default(),
        lending: Default::default(),
        thread_variables: Default::default(),
        jumps: 0,
        program: ir::Program {
            functions: PrimaryMap::new(),
            globals: PrimaryMap::new(),
            externs: PrimaryMap::new(),
            main: FunctionId::new(0),
            stack_size: options.stack_size.unwrap_or(0).max(DEFAULT_STACK_SIZE),
            files: sources.files().map(file_name).collect(),
            subjects: Vec::new(),
            debug_types: PrimaryMap::new(),
            outside: ir::Outside::default(),
        },
        functions: FxHashMap::default(),
        pending: Vec::new(),
        variables: SecondaryMap::new(),
        data: FxHashMap::default(),
        externs: FxHashMap::default(),
        debug_types: FxHashMap::default(),
        symbols: FxHashMap::default(),
        texts: Default::default(),
        traces_blocks: options.leaks,
        places: places.is_some().then(Places::default),
    };
    lowering.program.main = lowering.function(Job::Routine(tree.main));
    if !optimised {
        // A debugger or a dump should show all of the user's routines, called or not.
        let written = tree
            .routines
            .iter()
            .filter(|(_, routine)| !routine.in_library && matches!(routine.code, Code::Body(_)));
        written.for_each(|(routine, _)| _ = lowering.function(Job::Routine(routine)));
    }
    let exports = lowering.exports();
    while let Some((id, job)) = lowering.pending.pop() {
        lowering.program.functions[id] = Builder::run(&mut lowering, id, job);
    }
    lowering.program.outside = lowering.outside(exports);
    places.into_iter().for_each(|places| *places = lowering.all_places());
    lowering.program
}

/// What the functions of one program share.
struct Lowering<'p> {
    tree: &'p tree::Program,
    /// For each expression, what it looks like once it has been evaluated early.
    stand_ins: &'p [OnceCell<Box<tree::Expr>>],
    sources: &'p SourceMap,
    debug_info: bool,
    is_optimised: bool,
    frames: Frames,
    /// For each virtual method that is called.
    resolutions: FxHashMap<RoutineId, dispatch::Resolution>,
    lending: lending::Lending,
    thread_variables: outside::ThreadVariables,
    /// How many `break`, `exit` and `goto` statements have been lowered.
    jumps: usize,
    program: ir::Program,
    functions: FxHashMap<Job, FunctionId>,
    /// Functions that have a number and no code yet.
    pending: Vec<(FunctionId, Job)>,
    variables: SecondaryMap<VarId, Option<GlobalId>>,
    data: FxHashMap<Datum, GlobalId>,
    /// By symbol, and whether it may do anything: see `Builder::array_routine`.
    externs: FxHashMap<(&'p str, bool), ExternId>,
    debug_types: FxHashMap<TypeId, ir::DebugTypeId>,
    /// How many symbols have each name.
    symbols: FxHashMap<String, u32>,
    texts: subjects::Texts<'p>,
    /// `--leaks`.
    traces_blocks: bool,
    /// Kept only for a dump.
    places: Option<Places>,
}

/// A function to be made.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Job {
    Routine(RoutineId),
    /// Takes its arguments as C passes them, and calls the routine.
    Callback(RoutineId),
    /// Counts one more holder of each reference in the value that its argument points to.
    Retain(TypeId),
    /// Lets go of those references, and makes them nil.
    Release(TypeId),
    /// The same, for the fields of a class's instance.
    ReleaseInstance(StructureId),
    /// Makes the references in a value nil.
    Clear(TypeId),
    /// Runs the `Initialize` operators in a value.
    Start(TypeId),
    /// Copies its second argument to its first, by the `Copy` operators in it.
    Assign(TypeId),
}

/// Read-only data, made once however often it is used.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Datum {
    Bytes(Rc<[u8]>),
    /// With the header of a counted string.
    String(Rc<[u8]>, CodePage),
    /// How the run-time core handles an element of a dynamic array.
    Element(TypeId),
    Table(StructureId),
    Address(ir::Link),
}

impl<'p> Lowering<'p> {
    fn function(&mut self, job: Job) -> FunctionId {
        if let Some(&id) = self.functions.get(&job) {
            return id;
        }
        let type_name = |ty| self.tree.types.name(ty).unwrap_or("type");
        let (name, in_library, span) = match job {
            Job::Routine(routine) => {
                let routine = &self.tree.routines[routine];
                (routine.name.clone(), routine.in_library, Some(routine.heading))
            }
            Job::Callback(routine) => {
                (format!("{}.callback", self.tree.routines[routine].name), true, None)
            }
            Job::Retain(ty) => (format!("{}.retain", type_name(ty)), true, None),
            Job::Release(ty) => (format!("{}.release", type_name(ty)), true, None),
            Job::Clear(ty) => (format!("{}.clear", type_name(ty)), true, None),
            Job::Start(ty) => (format!("{}.start", type_name(ty)), true, None),
            Job::Assign(ty) => (format!("{}.assign", type_name(ty)), true, None),
            Job::ReleaseInstance(class) => {
                (format!("{}.release", type_name(self.tree.types.structures[class].ty)), true, None)
            }
        };
        let position = span.map_or(Position::default(), |span| self.position(span));
        let function = ir::Function::new(self.symbol(&name), origin(in_library), position);
        let id = self.program.functions.push(function);
        self.functions.insert(job, id);
        self.pending.push((id, job));
        id
    }

    /// A name that no other function or global has.
    fn symbol(&mut self, name: &str) -> String {
        let name = ir::symbol_for(name);
        let count = self.symbols.entry(name.clone()).or_default();
        *count += 1;
        if *count == 1 { name } else { format!("{name}${count}") }
    }

    fn external(&mut self, symbol: &'p str, effects: ir::Effects) -> ExternId {
        let traced = self.traces_blocks.then(|| runtime::traced(symbol)).flatten();
        let (symbol, effects) =
            traced.map_or((symbol, effects), |traced| (traced, ir::Effects::Writes));
        let only_looks =
            matches!(effects, ir::Effects::Pure | ir::Effects::Reads | ir::Effects::Controls);
        let effects =
            if self.tree.needs.own_heap && !only_looks { ir::Effects::Anything } else { effects };
        let externs = &mut self.program.externs;
        *self
            .externs
            .entry((symbol, effects == ir::Effects::Anything))
            .or_insert_with(|| externs.push(ir::Extern { symbol: symbol.into(), effects }))
    }

    fn position(&self, span: Span) -> Position {
        let (file, line) = self.sources.line_of(span.start);
        Position::new(file.index() as u16, line)
    }
}

/// The one memory cell that holds a value of this type, if it is a scalar.
fn cell(types: &Types, ty: TypeId) -> Option<Cell> {
    let integer = |size, signed| match (size, signed) {
        (1, true) => Some(Cell::I8),
        (1, false) => Some(Cell::U8),
        (2, true) => Some(Cell::I16),
        (2, false) => Some(Cell::U16),
        (4, true) => Some(Cell::I32),
        (4, false) => Some(Cell::U32),
        (8, _) => Some(Cell::I64),
        _ => None,
    };
    match types[ty] {
        Type::Ordinal(range) => integer(range.size, range.is_signed()),
        Type::Set { first_byte: 0, size, .. } => integer(size, false),
        Type::Real(Real::Single) => Some(Cell::F32),
        Type::Real(Real::Double) => Some(Cell::F64),
        Type::Real(Real::Extended) => Some(Cell::F80),
        Type::Real(Real::Real48) => None,
        Type::Real(_) | Type::Pointer(_) | Type::Nil | Type::UnicodeString => Some(Cell::I64),
        Type::File(_) if types.size(ty) == 8 => Some(Cell::I64),
        Type::AnsiString | Type::DynamicArray(_) | Type::Class(_) | Type::ClassReference(_) => {
            Some(Cell::I64)
        }
        Type::Routine(_, RoutineBinding::Plain) | Type::Interface(..) => Some(Cell::I64),
        _ => None,
    }
}

/// Whether a variable is one string or dynamic array of its own, and not one that it was lent.
fn owns_counted(types: &Types, variable: &tree::Variable) -> bool {
    matches!(types[variable.ty], Type::AnsiString | Type::DynamicArray(_))
        && matches!(
            variable.role,
            tree::Role::Plain | tree::Role::Result | tree::Role::Param(ParamMode::Value)
        )
}

fn origin(in_library: bool) -> Origin {
    if in_library { Origin::Library } else { Origin::User }
}
