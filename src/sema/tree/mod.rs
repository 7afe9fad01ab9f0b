//! The typed tree: the program as written, with each name linked to its definition, each
//! expression typed, and each conversion made a node.
//!
//! Definitions and expressions live in vectors and refer to one another by typed indices.

mod definitions;
mod expressions;
mod statements;

pub use definitions::*;
pub use expressions::*;
pub use statements::*;

use std::ops::{Index, IndexMut};

use cranelift_entity::{PrimaryMap, entity_impl};

use crate::sema::constant::Constant;
use crate::sema::linkage::Linkage;
use crate::sema::types::{self, Types};
use crate::source::Span;

macro_rules! indices {
    ($($name:ident)*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(u32);
        entity_impl!($name);
    )*};
}

indices!(TypeId EnumId StructureId SignatureId ScopeId ValueId);
indices!(ModuleId ExprId VarId NamedId RoutineId BodyId LabelId PropertyId);
indices!(GenericId InstanceId);

impl TypeId {
    pub(super) const fn at(number: u32) -> TypeId {
        TypeId(number)
    }
}

impl ScopeId {
    /// The names that every module sees.
    pub const STANDARD: ScopeId = ScopeId(0);
    /// Those that override them where `integer` has 32 bits.
    pub const WIDE: ScopeId = ScopeId(1);
    /// The library's own words. Release 0.1 let programs use them, so they are found, but never offered.
    pub const PRIVATE: ScopeId = ScopeId(2);
    /// Those that override them where `char` has 16 bits.
    pub const UNICODE: ScopeId = ScopeId(3);
}

impl ModuleId {
    pub const SYSTEM: ModuleId = ModuleId(0);
}

#[derive(Default)]
pub struct Tree {
    pub modules: PrimaryMap<ModuleId, Module>,
    pub variables: PrimaryMap<VarId, Variable>,
    pub named: PrimaryMap<NamedId, Named>,
    pub routines: PrimaryMap<RoutineId, Routine>,
    pub properties: PrimaryMap<PropertyId, Property>,
    pub labels: PrimaryMap<LabelId, Label>,
    /// Each comes after those of the routines within it.
    pub bodies: PrimaryMap<BodyId, Body>,
    exprs: PrimaryMap<ExprId, Expr>,
    values: PrimaryMap<ValueId, Constant>,
    /// Every use of a name in the user's files, in declarations too.
    pub references: Vec<Reference>,
    /// Every declaration there.
    pub insertions: Vec<Insertion>,
    /// What the global variables take together.
    pub(super) global_bytes: u64,
    /// The constructor of some class says `Fail`.
    pub has_failing_constructors: bool,
    /// The program looks into its file variables, as through `TextRec`.
    pub shows_file_records: bool,
    pub linkage: Linkage,
}

/// Lets `tree[id]` give whatever `id` stands for.
macro_rules! indexed {
    ($($id:ty => $field:ident: $item:ty,)*) => {$(
        impl Index<$id> for Tree {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$field[id]
            }
        }

        impl IndexMut<$id> for Tree {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$field[id]
            }
        }
    )*};
}

indexed! {
    ModuleId => modules: Module,
    VarId => variables: Variable,
    NamedId => named: Named,
    RoutineId => routines: Routine,
    PropertyId => properties: Property,
    LabelId => labels: Label,
    BodyId => bodies: Body,
    ExprId => exprs: Expr,
}

impl Tree {
    pub(super) fn add(&mut self, kind: ExprKind, ty: TypeId, span: Span) -> ExprId {
        let mut has_effects = self.acts(&kind, ty);
        kind.for_each_operand(|operand| has_effects |= self[operand].has_effects);
        self.exprs.push(Expr {
            kind,
            ty,
            span,
            value: None,
            has_effects,
            is_changed: false,
            is_parenthesised: false,
        })
    }

    /// Adds an expression whose value may be known already.
    pub(super) fn add_folded(
        &mut self,
        kind: ExprKind,
        ty: TypeId,
        span: Span,
        value: Option<Constant>,
    ) -> ExprId {
        let id = self.add(kind, ty, span);
        if let Some(value) = value {
            self.set_constant(id, value);
        }
        id
    }

    pub(super) fn error(&mut self, span: Span) -> ExprId {
        self.add(ExprKind::Error, types::ERROR, span)
    }

    /// Evaluating it may change something, whatever its operands are.
    fn acts(&self, kind: &ExprKind, ty: TypeId) -> bool {
        match *kind {
            ExprKind::Call(Call { routine, .. }) => self[routine].has_effects(),
            ExprKind::Property(ref used) => {
                matches!(self.accessor(used), Some(Accessor::Method(_)))
            }
            ExprKind::Builtin(builtin, _) => ty == types::VOID || builtin == Builtin::New,
            ExprKind::Binary(Binary { operation, .. }) => {
                matches!(operation, Operation::Is | Operation::As)
            }
            ExprKind::CallValue { .. } | ExprKind::Buffer(_) | ExprKind::NothingInherited => true,
            _ => false,
        }
    }

    pub fn ty(&self, expr: ExprId) -> TypeId {
        self[expr].ty
    }

    pub fn span(&self, expr: ExprId) -> Span {
        self[expr].span
    }

    pub fn expressions(&self) -> impl Iterator<Item = &Expr> {
        self.exprs.values()
    }

    pub fn is_error(&self, expr: ExprId) -> bool {
        self.ty(expr) == types::ERROR
    }

    /// Its value, if that is known at compile time.
    pub fn constant_of(&self, expr: ExprId) -> Option<&Constant> {
        self[expr].value.map(|value| &self.values[value])
    }

    pub fn integer_of(&self, expr: ExprId) -> Option<i128> {
        match self.constant_of(expr)? {
            &Constant::Integer(value) => Some(value),
            _ => None,
        }
    }

    pub(super) fn set_constant(&mut self, expr: ExprId, value: Constant) {
        (self[expr].value, self[expr].has_effects) = (Some(self.values.push(value)), false);
    }

    /// The expression without the conversions that were put around it.
    pub fn as_written(&self, mut expr: ExprId) -> ExprId {
        while let ExprKind::Convert(_, operand) = self[expr].kind {
            expr = operand;
        }
        expr
    }

    pub fn accessor(&self, used: &PropertyUse) -> Option<&Accessor> {
        let property = &self[used.property];
        if used.writes { property.write.as_ref() } else { property.read.as_ref() }
    }

    /// It names a place in memory.
    pub fn is_place(&self, expr: ExprId) -> bool {
        use ExprKind::*;
        match &self[expr].kind {
            Variable(_) | Alias(_) | Field { .. } | Element { .. } | Deref { .. } | Buffer(_) => {
                true
            }
            Again(_) | Item | Convert(Conversion::View, _) | Cast(Conversion::View, _) => true,
            Property(used) => matches!(
                self.accessor(used),
                Some(Accessor::Fields(_) | Accessor::ClassVariable(..))
            ),
            // Of a procedural variable under Turbo Pascal's rules, which is a view of it.
            Builtin(self::Builtin::Addr, args) => self.is_place(args[0]),
            _ => false,
        }
    }

    /// What a place is a part of, or another view of, with no pointer between the two.
    pub fn container(&self, types: &Types, place: ExprId) -> Option<ExprId> {
        use ExprKind::*;
        let is_record = |&whole: &ExprId| matches!(types[self.ty(whole)], types::Type::Record(_));
        match self[place].kind {
            Field { whole, .. } | Again(whole) => Some(whole).filter(is_record),
            Property(ref used) if self.is_place(place) => used.receiver.filter(is_record),
            Element { array, .. } => Some(array)
                .filter(|&array| !matches!(types[self.ty(array)], types::Type::Pointer(_))),
            Convert(Conversion::View, whole) | Cast(Conversion::View, whole) => Some(whole),
            Alias(alias) => Some(self[alias].value),
            Builtin(self::Builtin::Addr, ref args) if self.is_place(place) => Some(args[0]),
            _ => None,
        }
    }

    /// The bits that a component takes, if it has no address.
    pub fn packed_bits(&self, types: &Types, place: ExprId) -> Option<u8> {
        match self[place].kind {
            ExprKind::Field { field, .. } => types.field(field).bits.map(|bits| bits.width),
            ExprKind::Element { array, .. } => types.array_bits(self.ty(array)),
            ExprKind::Convert(Conversion::View, inner)
            | ExprKind::Cast(Conversion::View, inner) => self.packed_bits(types, inner),
            _ => None,
        }
    }

    /// The variable that a place is part of.
    pub fn root_variable(&self, types: &Types, place: ExprId) -> Option<VarId> {
        let root =
            std::iter::successors(Some(place), |&part| self.container(types, part)).last()?;
        match self[root].kind {
            ExprKind::Variable(variable) => Some(variable),
            _ => None,
        }
    }

    /// The routine whose own variable this is, as seen from `module`.
    pub fn home(&self, variable: VarId, module: ModuleId) -> RoutineId {
        self[variable].owner.unwrap_or(self[module].statements)
    }

    /// The routine itself, then the one that it is nested in, and so on.
    pub fn enclosing(&self, routine: RoutineId) -> impl Iterator<Item = RoutineId> {
        std::iter::successors(Some(routine), |&inner| self[inner].parent)
    }
}
