//! Alias analysis: which instructions may touch the same memory.
//!
//! Types say nothing, since programs pun through variants, casts and `Move`. What counts is where
//! an address comes from and where it goes. A variable whose address is never taken is touched only
//! by name. One that is *passed* to a routine may be what a parameter points to, and one that is
//! *captured*, by storing its address or computing with it, may be what any pointer points to.
//!
//! The heap is told apart by `Region`: an instance is no array, and its fields lie side by side.

mod classes;
mod footprint;
mod summary;

pub use footprint::Footprint;
pub use summary::Aliases;

use super::safety::memory::{may_overlap, may_share_a_variable};
use crate::ir::{Address, Cell, Function, Inst, Value};

/// Some bytes at an address.
#[derive(Clone, Copy)]
pub struct Place {
    pub address: Address,
    pub size: u32,
    pub class: Footprint,
}

impl Place {
    pub fn is(&self, other: &Self) -> bool {
        self.address == other.address && self.size == other.size
    }
}

/// What an instruction reads, or what it writes.
#[derive(Clone, Copy)]
pub enum Access {
    Nothing,
    At(Place),
    Within(Footprint),
}

impl Access {
    #[inline]
    pub fn footprint(&self) -> Footprint {
        match *self {
            Self::Nothing => Footprint::NOTHING,
            Self::At(place) => place.class,
            Self::Within(footprint) => footprint,
        }
    }
}

/// Answers questions about the instructions of one function.
pub struct Memory<'a> {
    aliases: &'a Aliases,
    /// The globals, and the slots of this function.
    captured: Footprint,
}

impl<'a> Memory<'a> {
    pub fn new(function: &Function, aliases: &'a Aliases) -> Self {
        let mut captured = aliases.captured;
        if !function.slots.is_empty() {
            captured |= aliases.escapes(function).captured & Footprint::SLOTS;
        }
        Self { aliases, captured }
    }

    #[inline]
    fn bytes(&self, function: &Function, address: Address, size: u32) -> Place {
        Place { address, size, class: self.aliases.class_of(function, address) }
    }

    #[inline]
    pub fn place(&self, function: &Function, cell: Cell, address: Address) -> Place {
        self.bytes(function, address, cell.size().into())
    }

    #[inline]
    pub fn reads(&self, function: &Function, value: Value) -> Access {
        match *function.inst(value) {
            Inst::Load(cell, from) => Access::At(self.place(function, cell, from)),
            Inst::CopyBytes { from, size, .. } => Access::At(self.bytes(function, from, size)),
            Inst::Length(_) => Access::Within(Footprint::LENGTHS),
            Inst::Call(..) => Access::Within(self.aliases.of_call(function, value).reads),
            _ => Access::Nothing,
        }
    }

    #[inline]
    pub fn writes(&self, function: &Function, value: Value) -> Access {
        match *function.inst(value) {
            Inst::Store(cell, to, _) => Access::At(self.place(function, cell, to)),
            Inst::CopyBytes { to, size, .. } | Inst::ZeroBytes { to, size } => {
                Access::At(self.bytes(function, to, size))
            }
            Inst::Call(..) => Access::Within(self.aliases.of_call(function, value).writes),
            _ => Access::Nothing,
        }
    }

    /// Whether a call's result depends on its arguments alone, and is all that comes of it.
    pub fn is_pure(&self, function: &Function, call: Value) -> bool {
        self.aliases.of_call(function, call) == summary::Summary::default()
    }

    /// All the classes that may share a byte with these.
    #[inline]
    pub fn aliases_of(&self, footprint: Footprint) -> Footprint {
        let (mut all, in_heap) = (footprint, Footprint::REGIONS | Footprint::BOOKKEEPING);
        for (these, those) in [
            (Footprint::HEAP, Footprint::PARAMS | self.captured | in_heap),
            (Footprint::PARAMS, Footprint::PARAMS | self.aliases.passed | in_heap),
            (Footprint::REGIONS, self.captured),
        ] {
            if footprint.meets(these) {
                all |= those;
            }
            if footprint.meets(those) {
                all |= these;
            }
        }
        all
    }

    /// A test of whether an access may touch a place.
    #[inline]
    pub fn touches<'f>(
        &self,
        function: &'f Function,
        access: Access,
    ) -> impl Fn(&Place) -> bool + 'f {
        let reach = self.aliases_of(access.footprint());
        move |place| {
            reach.meets(place.class)
                && match access {
                    Access::At(other) => may_overlap(
                        function,
                        (other.address, other.size),
                        (place.address, place.size),
                    ),
                    _ => true,
                }
        }
    }

    /// Whether two places may share a byte once their indices have moved on.
    pub fn may_meet(&self, a: &Place, b: &Place) -> bool {
        a.address.base == b.address.base
            || may_share_a_variable(a.address, b.address) && self.aliases_of(a.class).meets(b.class)
    }
}
