//! Spells out a `Move` or a `FillChar` of a few bytes, once their number is known.
//!
//! Loads and stores take less time than the call, and the variables may then live in registers.

use super::Context;
use super::peephole::Builder;
use crate::ir::{Address, Base, Callee, Cell, Effects, Function, Inst, Ty, Value};

const MAX_MOVED: i64 = 32;
const MAX_CLEARED: i64 = 256;

#[derive(Clone, Copy)]
enum Block {
    Moved { from: Value, to: Value, size: i64 },
    Cleared { to: Value, size: i64 },
}

pub fn run(function: &mut Function, context: &Context) {
    for index in 0..function.layout.len() {
        let block = function.layout[index];
        let insts = &function.blocks[block].insts;
        if insts.iter().any(|&value| small_block(function, context, value).is_some()) {
            Builder::new(function).rebuild(block, |builder, value| {
                match small_block(builder.function, context, value) {
                    Some(found) => spell_out(builder, found),
                    None => builder.insts.push(value),
                }
            });
        }
    }
}

fn small_block(function: &Function, context: &Context, call: Value) -> Option<Block> {
    let Inst::Call(Callee::Extern(routine), arguments) = function.inst(call) else { return None };
    let size = |count, most| function.as_int(count).filter(|size| (1..=most).contains(size));
    match (context.externs[*routine].effects, &arguments[..]) {
        (Effects::MovesBytes, &[from, to, count]) => {
            Some(Block::Moved { from, to, size: size(count, MAX_MOVED)? })
        }
        (Effects::FillsBytes, &[to, count, byte]) if function.as_int(byte) == Some(0) => {
            Some(Block::Cleared { to, size: size(count, MAX_CLEARED)? })
        }
        _ => None,
    }
}

fn spell_out(builder: &mut Builder, block: Block) {
    let at = |pointer, offset| Address::new(Base::Pointer(pointer), offset);
    match block {
        Block::Cleared { to, size } => {
            builder.emit(Inst::ZeroBytes { to: at(to, 0), size: size as u32 }, None);
        }
        // The two areas may overlap, so all loads come first.
        Block::Moved { from, to, size } => {
            let (mut stores, mut offset) = (Vec::new(), 0);
            for cell in [Cell::I64, Cell::U32, Cell::U16, Cell::U8] {
                while i64::from(offset) + i64::from(cell.size()) <= size {
                    let part = builder.emit(Inst::Load(cell, at(from, offset)), Some(Ty::Int));
                    stores.push(Inst::Store(cell, at(to, offset), part));
                    offset += i32::from(cell.size());
                }
            }
            stores.into_iter().for_each(|store| _ = builder.emit(store, None));
        }
    }
}
