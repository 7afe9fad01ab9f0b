//! C's calling convention, from the System V ABI for x86-64: where each argument and result travels.
//!
//! A value is cut into *words* of 8 bytes. One that holds only reals is of the class SSE, and any other
//! of the class Integer. A value of up to two words takes registers of those classes if enough are left
//! for all of it, and else goes on the stack, as anything larger does.

use smallvec::{SmallVec, smallvec};

use super::cell;
use super::routine::{Passing, passing};
use crate::desugar::tree::{SignatureId, TypeId};
use crate::ir::{Cell, Ty};
use crate::parse::ast::{ParamMode, RoutineBinding};
use crate::sema::types::{Convention, Param, Type, Types, VOID};

pub const INTEGER_REGISTERS: usize = 6;
const SSE_REGISTERS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    Sse,
    Integer,
    /// A `long double`, which is on the stack as an argument, and on the x87 unit's as a result.
    X87,
    Memory,
}

/// What one of our own arguments is to C.
#[derive(Clone, Copy)]
pub enum Shape {
    Scalar(Cell),
    /// We have its address, and C wants its bytes.
    Bytes(TypeId),
}

#[derive(Clone, Copy)]
pub enum Place {
    Integer(usize),
    Sse(usize),
    /// The number of the word.
    Stack(usize),
}

pub enum Returned {
    Nothing,
    /// In `rax`, `xmm0` or `st0`, as our own is.
    Scalar(Cell),
    /// A record of one `long double`.
    Extended,
    /// Each word by its number among `rax`, `rdx`, `xmm0` and `xmm1`.
    Words(SmallVec<[u64; 2]>),
    /// To the address that is the first argument, and then in `rax`.
    Memory,
}

fn is_aggregate(types: &Types, ty: TypeId) -> bool {
    match types[ty] {
        Type::Record(_) => !types.is_managed(ty),
        Type::Routine(_, binding) => binding != RoutineBinding::Plain,
        _ => false,
    }
}

/// The class of each word, or one class for a value that takes no registers.
fn classify(types: &Types, ty: TypeId) -> SmallVec<[Class; 2]> {
    if types.size(ty) > 16 {
        return smallvec![Class::Memory];
    }
    let mut words = smallvec![Class::Sse; types.size(ty).div_ceil(8) as usize];
    let mut parts = 0;
    merge(types, ty, 0, &mut words, &mut parts);
    match words.iter().max() {
        Some(Class::X87) if parts == 1 => smallvec![Class::X87],
        Some(Class::X87 | Class::Memory) => smallvec![Class::Memory],
        _ => words,
    }
}

/// Lets a part at `offset` raise the classes of the words that it lies in.
fn merge(types: &Types, ty: TypeId, offset: u64, words: &mut [Class], parts: &mut u32) {
    let (size, mut bytes) = (types.size(ty), offset..offset + types.size(ty));
    let class = match (types[ty], cell(types, ty)) {
        (Type::Record(record), _) => {
            for field in types.all_fields(record) {
                let start = offset + field.offset;
                match field.bits {
                    Some(bits) => {
                        let end = start + u64::from(bits.shift + bits.width).div_ceil(8);
                        raise(words, start..end, Class::Integer);
                    }
                    None => merge(types, field.ty, start, words, parts),
                }
            }
            return;
        }
        (Type::Array { element, bits: None, .. }, _) => {
            let starts = bytes.by_ref().step_by(types.size(element).max(1) as usize);
            return starts.for_each(|start| merge(types, element, start, words, parts));
        }
        (_, Some(Cell::F80)) => Class::X87,
        (_, Some(_)) if !offset.is_multiple_of(size) => Class::Memory,
        (_, Some(Cell::F32 | Cell::F64)) => Class::Sse,
        _ => Class::Integer,
    };
    *parts += 1;
    raise(words, bytes, class);
}

fn raise(words: &mut [Class], bytes: std::ops::Range<u64>, class: Class) {
    let covered =
        words.iter_mut().take(bytes.end.div_ceil(8) as usize).skip(bytes.start as usize / 8);
    covered.for_each(|word| *word = class.max(*word));
}

pub fn returned(types: &Types, ty: TypeId) -> Returned {
    match cell(types, ty) {
        _ if ty == VOID => Returned::Nothing,
        Some(cell) => Returned::Scalar(cell),
        None if !is_aggregate(types, ty) => Returned::Memory,
        None => match classify(types, ty)[..] {
            [Class::Memory] => Returned::Memory,
            [Class::X87] => Returned::Extended,
            [first, second] if first == second => {
                Returned::Words(if first == Class::Sse { smallvec![2, 3] } else { smallvec![0, 1] })
            }
            ref words => {
                Returned::Words(words.iter().map(|&it| 2 * u64::from(it == Class::Sse)).collect())
            }
        },
    }
}

/// Our own arguments for the declared parameters, each with whether it is a bound. C knows of no bounds,
/// so those go last, where it does not look.
pub fn shapes(types: &Types, signature: SignatureId) -> Vec<(Shape, bool)> {
    let is_cdecl = types.conventions[signature] >= Convention::Cdecl;
    let mut shapes = Vec::new();
    for &Param { mode, mut ty, .. } in &types.signatures[signature].params {
        let kind = passing(types, mode, ty);
        let is_copied = mode == ParamMode::Value
            || mode == ParamMode::Const && (is_cdecl || types.size(ty) <= 16);
        let shape = match cell(types, ty) {
            _ if types[ty] == Type::OpenArray(VOID) => break,
            Some(cell) if kind == Passing::Scalar => Shape::Scalar(cell),
            _ if is_copied && is_aggregate(types, ty) => Shape::Bytes(ty),
            _ => Shape::Scalar(Cell::I64),
        };
        let mut bounds = usize::from(kind == Passing::Open);
        while let Type::Conformant { element, .. } = types[ty] {
            (bounds, ty) = (bounds + 2, element);
        }
        shapes.push((shape, false));
        shapes.extend(std::iter::repeat_n((Shape::Scalar(Cell::I64), true), bounds));
    }
    shapes
}

/// Hands out places, from the first argument to the last.
#[derive(Default)]
pub struct Places {
    pub integers: usize,
    pub reals: usize,
    pub stack: usize,
}

impl Places {
    /// One for each word.
    pub fn next(&mut self, types: &Types, shape: Shape) -> SmallVec<[Place; 2]> {
        let (classes, size, align): (SmallVec<[Class; 2]>, _, _) = match shape {
            Shape::Scalar(Cell::F80) => (smallvec![Class::X87], 16, 16),
            Shape::Scalar(cell) if cell.ty() == Ty::Int => (smallvec![Class::Integer], 8, 8),
            Shape::Scalar(_) => (smallvec![Class::Sse], 8, 8),
            Shape::Bytes(ty) => (classify(types, ty), types.size(ty), types.layout(ty).align),
        };
        let count = |class| classes.iter().filter(|&&word| word == class).count();
        let fits = classes.iter().all(|&class| class <= Class::Integer)
            && self.integers + count(Class::Integer) <= INTEGER_REGISTERS
            && self.reals + count(Class::Sse) <= SSE_REGISTERS;
        if !fits {
            let first = self.stack.next_multiple_of(if align > 8 { 2 } else { 1 });
            self.stack = first + size.div_ceil(8) as usize;
            return (first..self.stack).map(Place::Stack).collect();
        }
        let take = |used: &mut usize| std::mem::replace(used, *used + 1);
        let place = |&class: &Class| match class {
            Class::Sse => Place::Sse(take(&mut self.reals)),
            _ => Place::Integer(take(&mut self.integers)),
        };
        classes.iter().map(place).collect()
    }
}
