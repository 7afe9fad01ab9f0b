//! What can be asked of one instruction: its operands, its successors, and facts about operators.

use smallvec::{SmallVec, smallvec};

use super::{
    Address, Base, BinaryOp, BlockId, Callee, Cell, Check, Condition, Division, Global, Inst, Link,
    Region, Terminator, Ty, Value,
};

impl Cell {
    pub fn size(self) -> u8 {
        match self {
            Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 => 2,
            Self::I32 | Self::U32 | Self::F32 => 4,
            Self::I64 | Self::F64 => 8,
            Self::F80 => 10,
            Self::Vector => 16,
            Self::Wide => 32,
        }
    }

    pub fn align(self) -> u8 {
        self.size().next_power_of_two()
    }

    /// The type of what is loaded from such a cell.
    pub fn ty(self) -> Ty {
        match self {
            Self::F32 => Ty::F32,
            Self::F64 => Ty::F64,
            Self::F80 => Ty::F80,
            Self::Vector => Ty::Vector,
            Self::Wide => Ty::Wide,
            _ => Ty::Int,
        }
    }

    /// The cell that holds any value of a type.
    pub fn holding(ty: Ty) -> Self {
        match ty {
            Ty::Int => Self::I64,
            Ty::F32 => Self::F32,
            Ty::F64 => Self::F64,
            Ty::F80 => Self::F80,
            Ty::Vector => Self::Vector,
            Ty::Wide => Self::Wide,
        }
    }

    /// What an integer is after a store to this cell and a load from it.
    pub fn wrap(self, number: i64) -> i64 {
        match self {
            Self::I8 => (number as i8).into(),
            Self::U8 => (number as u8).into(),
            Self::I16 => (number as i16).into(),
            Self::U16 => (number as u16).into(),
            Self::I32 => (number as i32).into(),
            Self::U32 => (number as u32).into(),
            Self::I64 | Self::F32 | Self::F64 | Self::F80 | Self::Vector | Self::Wide => number,
        }
    }
}

impl Condition {
    /// The condition that holds when this does not. On reals that is true of `Eq` and `Ne` alone.
    pub fn negate(self) -> Self {
        match self {
            Self::Eq => Self::Ne,
            Self::Ne => Self::Eq,
            Self::Lt => Self::Ge,
            Self::Le => Self::Gt,
            Self::Gt => Self::Le,
            Self::Ge => Self::Lt,
            Self::Below => Self::AboveOrEq,
            Self::BelowOrEq => Self::Above,
            Self::Above => Self::BelowOrEq,
            Self::AboveOrEq => Self::Below,
        }
    }

    /// The same condition with its operands exchanged.
    pub fn swap(self) -> Self {
        match self {
            Self::Eq | Self::Ne => self,
            Self::Lt => Self::Gt,
            Self::Le => Self::Ge,
            Self::Gt => Self::Lt,
            Self::Ge => Self::Le,
            Self::Below => Self::Above,
            Self::BelowOrEq => Self::AboveOrEq,
            Self::Above => Self::Below,
            Self::AboveOrEq => Self::BelowOrEq,
        }
    }

    pub fn is_unsigned(self) -> bool {
        matches!(self, Self::Below | Self::BelowOrEq | Self::Above | Self::AboveOrEq)
    }
}

impl BinaryOp {
    pub fn is_commutative(self) -> bool {
        use BinaryOp::*;
        matches!(self, Add | Mul | MulHigh | UnsignedMulHigh | And | Or | Xor)
    }

    pub fn is_division(self) -> bool {
        use BinaryOp::*;
        matches!(self, Div | Rem | UnsignedDiv | UnsignedRem | NarrowDiv | NarrowRem)
    }
}

impl Global {
    /// The address that the linker writes at this offset.
    pub fn linked_address(&self, offset: i32) -> Option<Inst> {
        let at = self.addresses.binary_search_by_key(&u64::try_from(offset).ok()?, |link| link.0);
        Some(match self.addresses[at.ok()?].1 {
            Link::Extern(..) => return None,
            Link::Function(id) => Inst::FunctionAddress(id),
            Link::Global(id, offset) => {
                Inst::AddressOf(Address::new(Base::Global(id), offset.try_into().ok()?))
            }
        })
    }

    /// The bits of the constant that a load gives before any store, unless the linker decides them.
    pub fn initial(&self, cell: Cell, offset: i32) -> Option<u64> {
        let start = u64::try_from(offset).ok()?;
        let end = start + u64::from(cell.size());
        let next_link = self.addresses.partition_point(|link| link.0 + 8 <= start);
        if end > self.size || self.addresses.get(next_link).is_some_and(|link| link.0 < end) {
            return None;
        }
        let byte = |index| u64::from(self.bytes.get(index as usize).copied().unwrap_or(0));
        let bits = (start..end).rev().fold(0, |bits, index| bits << 8 | byte(index));
        match cell {
            Cell::F32 => Some(f32::from_bits(bits as u32))
                .filter(|single| !single.is_nan())
                .map(|single| f64::from(single).to_bits()),
            Cell::F80 => (start..end).all(|index| byte(index) == 0).then_some(0),
            _ => Some(cell.wrap(bits as i64) as u64),
        }
    }
}

impl Address {
    pub fn new(base: Base, offset: i32) -> Self {
        Self { base, index: None, scale: 1, offset, region: Region::Unknown }
    }
}

/// Calls `$visit` with a reference to each operand. One text serves `&` and `&mut`.
macro_rules! visit_operands {
    ($inst:expr, $visit:ident, $($reference:tt)+) => {{
        macro_rules! address {
            ($address:expr) => {{
                if let Base::Pointer(pointer) = $($reference)+ $address.base {
                    $visit(pointer);
                }
                if let Some(index) = $($reference)+ $address.index {
                    $visit(index);
                }
            }};
        }
        match $inst {
            Inst::Int(_) | Inst::Real(_) | Inst::Param(_) | Inst::FunctionAddress(_) => {}
            Inst::Extended(_) => {}
            Inst::Phi(inputs) => {
                for (_, input) in inputs {
                    $visit(input);
                }
            }
            Inst::Copy(a) | Inst::Unary(_, a) | Inst::DivideBy(Division { dividend: a, .. }) | Inst::Length(a) | Inst::Check(Check::Divisor(a)) => {
                $visit(a)
            }
            Inst::Binary(_, a, b)
            | Inst::Compare(_, a, b)
            | Inst::Check(Check::NoOverflow { left: a, right: b, .. }) => {
                $visit(a);
                $visit(b);
            }
            Inst::Select(a, b, c) | Inst::Check(Check::Range { value: a, low: b, high: c, .. }) => {
                $visit(a);
                $visit(b);
                $visit(c);
            }
            Inst::AddressOf(at) | Inst::Load(_, at) | Inst::ZeroBytes { to: at, .. } => address!(at),
            Inst::Store(_, at, value) => {
                address!(at);
                $visit(value);
            }
            Inst::CopyBytes { to, from, .. } => {
                address!(to);
                address!(from);
            }
            Inst::Lanes(_, _, operands) => {
                for operand in $($reference)+ **operands {
                    $visit(operand);
                }
            }
            Inst::Call(callee, arguments) => {
                if let Callee::Indirect(target) = callee {
                    $visit(target);
                }
                for argument in $($reference)+ **arguments {
                    $visit(argument);
                }
            }
        }
    }};
}

impl Inst {
    #[inline]
    pub fn for_each_operand(&self, mut each: impl FnMut(Value)) {
        let mut visit = |operand: &Value| each(*operand);
        visit_operands!(self, visit, &)
    }

    #[inline]
    pub fn map_operands(&mut self, mut map: impl FnMut(Value) -> Value) {
        let mut visit = |operand: &mut Value| *operand = map(*operand);
        visit_operands!(self, visit, &mut)
    }

    /// The addresses that the instruction uses or takes.
    #[inline]
    pub fn addresses(&self) -> impl Iterator<Item = &Address> {
        let (first, second) = match self {
            Self::AddressOf(at)
            | Self::Load(_, at)
            | Self::Store(_, at, _)
            | Self::ZeroBytes { to: at, .. } => (Some(at), None),
            Self::CopyBytes { to, from, .. } => (Some(to), Some(from)),
            _ => (None, None),
        };
        first.into_iter().chain(second)
    }

    #[inline]
    pub fn for_each_address_mut(&mut self, mut each: impl FnMut(&mut Address)) {
        match self {
            Self::AddressOf(at)
            | Self::Load(_, at)
            | Self::Store(_, at, _)
            | Self::ZeroBytes { to: at, .. } => each(at),
            Self::CopyBytes { to, from, .. } => {
                each(to);
                each(from);
            }
            _ => {}
        }
    }

    /// Whether this is a constant or a parameter, and so in no block.
    #[inline]
    pub fn is_leaf(&self) -> bool {
        matches!(self, Self::Int(_) | Self::Real(_) | Self::Param(_))
    }
}

impl Terminator {
    pub fn operand(&self) -> Option<Value> {
        match *self {
            Self::Branch(value, ..) | Self::Switch { value, .. } => Some(value),
            Self::Return(value) => value,
            Self::Jump(_) | Self::Unreachable => None,
        }
    }

    pub fn operand_mut(&mut self) -> Option<&mut Value> {
        match self {
            Self::Branch(value, ..) | Self::Switch { value, .. } => Some(value),
            Self::Return(value) => value.as_mut(),
            Self::Jump(_) | Self::Unreachable => None,
        }
    }

    /// Each successor once.
    #[inline]
    pub fn successors(&self) -> SmallVec<[BlockId; 4]> {
        match *self {
            Self::Jump(target) => smallvec![target],
            Self::Branch(_, yes, no) if yes == no => smallvec![yes],
            Self::Branch(_, yes, no) => smallvec![yes, no],
            Self::Switch { ref cases, default, .. } => {
                let mut targets: SmallVec<_> = cases.iter().map(|case| case.target).collect();
                targets.push(default);
                targets.sort_unstable();
                targets.dedup();
                targets
            }
            Self::Return(_) | Self::Unreachable => SmallVec::new(),
        }
    }

    pub fn map_targets(&mut self, mut map: impl FnMut(BlockId) -> BlockId) {
        match self {
            Self::Jump(target) => *target = map(*target),
            Self::Branch(_, yes, no) => (*yes, *no) = (map(*yes), map(*no)),
            Self::Switch { cases, default, .. } => {
                cases.iter_mut().for_each(|case| case.target = map(case.target));
                *default = map(*default);
            }
            Self::Return(_) | Self::Unreachable => {}
        }
    }
}
