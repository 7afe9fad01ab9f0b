//! Registers, and their roles in the System V calling convention.

use std::num::NonZeroU32;

/// One of the machine's 32 registers, or a *virtual* one. Before allocation a virtual register is
/// a value that still needs a place; after it, a word of the frame's spill area.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Reg(NonZeroU32);

pub const MACHINE_REGISTERS: usize = 32;

pub const RAX: Reg = Reg::new(0);
pub const RCX: Reg = Reg::new(1);
pub const RDX: Reg = Reg::new(2);
pub const RSI: Reg = Reg::new(3);
pub const RDI: Reg = Reg::new(4);
pub const R8: Reg = Reg::new(5);
pub const R9: Reg = Reg::new(6);
pub const RBP: Reg = Reg::new(10);
pub const RSP: Reg = Reg::new(15);
pub const XMM0: Reg = Reg::xmm(0);

/// These two are never allocated. With them, any instruction can work on spilled operands.
pub const SCRATCH: Reg = Reg::new(8);
pub const REAL_SCRATCH: Reg = Reg::xmm(15);

pub const INT_ARGUMENTS: [Reg; 6] = [RDI, RSI, RDX, RCX, R8, R9];
pub const REAL_ARGUMENTS: usize = 8;

/// The general registers in the order in which the allocator likes them: first those that cost
/// nothing to use. Each has its names for 1, 2, 4 and 8 bytes.
const GENERAL_NAMES: [[&str; 4]; 16] = [
    ["%al", "%ax", "%eax", "%rax"],
    ["%cl", "%cx", "%ecx", "%rcx"],
    ["%dl", "%dx", "%edx", "%rdx"],
    ["%sil", "%si", "%esi", "%rsi"],
    ["%dil", "%di", "%edi", "%rdi"],
    ["%r8b", "%r8w", "%r8d", "%r8"],
    ["%r9b", "%r9w", "%r9d", "%r9"],
    ["%r10b", "%r10w", "%r10d", "%r10"],
    ["%r11b", "%r11w", "%r11d", "%r11"],
    ["%bl", "%bx", "%ebx", "%rbx"],
    ["%bpl", "%bp", "%ebp", "%rbp"],
    ["%r14b", "%r14w", "%r14d", "%r14"],
    ["%r15b", "%r15w", "%r15d", "%r15"],
    ["%r12b", "%r12w", "%r12d", "%r12"],
    ["%r13b", "%r13w", "%r13d", "%r13"],
    ["%spl", "%sp", "%esp", "%rsp"],
];

/// How instructions number them.
const GENERAL_NUMBERS: [u8; 16] = [0, 1, 2, 6, 7, 8, 9, 10, 11, 3, 5, 14, 15, 12, 13, 4];

const XMM_NAMES: [&str; 16] = [
    "%xmm0", "%xmm1", "%xmm2", "%xmm3", "%xmm4", "%xmm5", "%xmm6", "%xmm7", "%xmm8", "%xmm9",
    "%xmm10", "%xmm11", "%xmm12", "%xmm13", "%xmm14", "%xmm15",
];

const YMM_NAMES: [&str; 16] = [
    "%ymm0", "%ymm1", "%ymm2", "%ymm3", "%ymm4", "%ymm5", "%ymm6", "%ymm7", "%ymm8", "%ymm9",
    "%ymm10", "%ymm11", "%ymm12", "%ymm13", "%ymm14", "%ymm15",
];

impl Reg {
    pub const fn new(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    pub const fn xmm(number: usize) -> Self {
        Self::new(16 + number)
    }

    pub fn new_virtual(number: usize) -> Self {
        Self::new(MACHINE_REGISTERS + number)
    }

    pub const fn index(self) -> usize {
        self.0.get() as usize - 1
    }

    /// `None` for a register of the machine.
    pub fn virtual_number(self) -> Option<usize> {
        self.index().checked_sub(MACHINE_REGISTERS)
    }

    pub fn is_virtual(self) -> bool {
        self.index() >= MACHINE_REGISTERS
    }

    pub fn is_sse(self) -> bool {
        (16..MACHINE_REGISTERS).contains(&self.index())
    }

    /// The four bits that stand for the register in an instruction.
    pub fn number(self) -> u8 {
        if self.is_sse() { self.index() as u8 - 16 } else { GENERAL_NUMBERS[self.index()] }
    }

    /// The name of the register's low `bytes`.
    pub fn name(self, bytes: u8) -> &'static str {
        match self.index().checked_sub(16) {
            Some(number) if bytes == 32 => YMM_NAMES[number],
            Some(number) => XMM_NAMES[number],
            None => GENERAL_NAMES[self.index()][bytes.ilog2().min(3) as usize],
        }
    }
}

/// A set of the machine's registers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RegSet(pub u32);

impl RegSet {
    pub const EMPTY: Self = Self(0);
    pub const CALLEE_SAVED: Self = Self(0x7e00);
    pub const CALLER_SAVED: Self = Self(0xffff_01ff);
    /// What the allocator may hand out.
    pub const GENERAL: Self = Self(0x7fff).without(Self::of(SCRATCH));
    pub const SSE: Self = Self(0xffff_0000).without(Self::of(REAL_SCRATCH));

    pub const fn of(reg: Reg) -> Self {
        Self(1 << reg.index())
    }

    pub const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub const fn within(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn contains(self, reg: Reg) -> bool {
        !reg.is_virtual() && self.0 >> reg.index() & 1 != 0
    }

    pub fn first(self) -> Option<Reg> {
        (self.0 != 0).then(|| Reg::new(self.0.trailing_zeros() as usize))
    }

    pub fn iter(mut self) -> impl Iterator<Item = Reg> {
        std::iter::from_fn(move || self.first().inspect(|_| self.0 &= self.0 - 1))
    }
}
