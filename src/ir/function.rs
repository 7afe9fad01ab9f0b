//! Building and editing a function.

use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap};
use rustc_hash::FxHashMap;

use super::{
    Block, BlockId, Function, Heat, Inst, Origin, Position, Slot, SlotId, Terminator, Ty, Value,
    ValueData,
};
use crate::extended::{self, Extended};

impl Position {
    pub fn new(file: u16, line: u32) -> Self {
        Self { file, line, ..Self::default() }
    }

    /// The line alone, without a subject.
    pub fn plain(self) -> Self {
        Self { subject: super::Subject::None, ..self }
    }
}

impl Function {
    /// A function with no parameters, no result and no blocks.
    pub fn new(name: String, origin: Origin, position: Position) -> Self {
        Self {
            name,
            origin,
            position,
            params: Vec::new(),
            param_names: Vec::new(),
            result: None,
            inline_hint: false,
            runs_at_exit: false,
            is_caught: false,
            is_reentered: false,
            runs_in_any_mode: false,
            releasing_pad: None,
            heat: Heat::Plain,
            slots: PrimaryMap::new(),
            values: PrimaryMap::new(),
            blocks: PrimaryMap::new(),
            layout: Vec::new(),
            debug: None,
            inlined_calls: Vec::new(),
            constants: FxHashMap::default(),
            flow: None,
        }
    }

    pub fn entry(&self) -> BlockId {
        self.layout[0]
    }

    pub fn add_param(&mut self, ty: Ty) -> Value {
        let param = self.new_value(Inst::Param(self.params.len() as u32), Some(ty), self.position);
        self.params.push(param);
        param
    }

    pub fn new_slot(&mut self, name: String, size: u64, align: u8) -> SlotId {
        self.slots.push(Slot { name, size, align, is_counted: false })
    }

    /// An empty block that ends in `Unreachable` and is not yet in the layout.
    pub fn new_block(&mut self, position: Position, pad: Option<BlockId>) -> BlockId {
        self.blocks.push(Block {
            insts: Vec::new(),
            terminator: Terminator::Unreachable,
            position,
            pad,
        })
    }

    /// An instruction that is not yet in a block.
    pub fn new_value(&mut self, inst: Inst, ty: Option<Ty>, position: Position) -> Value {
        self.values.push(ValueData { inst, ty, position })
    }

    pub fn append(
        &mut self,
        block: BlockId,
        inst: Inst,
        ty: Option<Ty>,
        position: Position,
    ) -> Value {
        let value = self.new_value(inst, ty, position);
        self.blocks[block].insts.push(value);
        value
    }

    /// The one value of this integer constant.
    pub fn int(&mut self, number: i64) -> Value {
        self.constant(Ty::Int, number as u64)
    }

    /// The one value of this real constant, rounded to its type.
    pub fn real(&mut self, ty: Ty, number: f64) -> Value {
        let rounded = if ty == Ty::F32 { f64::from(number as f32) } else { number };
        self.constant(ty, rounded.to_bits())
    }

    /// The instruction that yields this constant of 80 bits.
    pub fn extended(&mut self, number: Extended) -> Inst {
        match extended::exact_double(number) {
            Some(double) => Inst::Copy(self.real(Ty::F80, double)),
            None => Inst::Extended(extended::to_bytes(number)),
        }
    }

    /// The value of a real constant of any type.
    pub fn as_real(&self, value: Value) -> Option<Extended> {
        match *self.inst(value) {
            Inst::Real(bits) => Some(extended::from_double(f64::from_bits(bits))),
            Inst::Extended(bytes) => Some(extended::from_bytes(bytes)),
            _ => None,
        }
    }

    /// The one value of the constant that `Inst::Int` or `Inst::Real` holds as these bits.
    pub fn constant(&mut self, ty: Ty, bits: u64) -> Value {
        *self.constants.entry((ty, bits)).or_insert_with(|| {
            let inst = if ty == Ty::Int { Inst::Int(bits as i64) } else { Inst::Real(bits) };
            self.values.push(ValueData { inst, ty: Some(ty), position: Position::default() })
        })
    }

    #[inline]
    pub fn inst(&self, value: Value) -> &Inst {
        &self.values[value].inst
    }

    /// The type of a value that is used as an operand.
    #[inline]
    pub fn ty(&self, value: Value) -> Ty {
        self.values[value].ty.expect("an operand yields a value")
    }

    #[inline]
    pub fn as_int(&self, value: Value) -> Option<i64> {
        match *self.inst(value) {
            Inst::Int(number) => Some(number),
            _ => None,
        }
    }

    /// Whether a call has the arguments of a callee, and its result unless it ignores that.
    pub fn call_fits(&self, call: Value, callee: &Function) -> bool {
        let ValueData { inst: Inst::Call(_, arguments), ty, .. } = &self.values[call] else {
            return false;
        };
        let wanted = callee.params.iter().map(|&param| callee.values[param].ty);
        arguments.iter().map(|&argument| self.values[argument].ty).eq(wanted)
            && (ty.is_none() || *ty == callee.result)
    }

    pub fn has_pads(&self) -> bool {
        self.layout.iter().any(|&block| self.blocks[block].pad.is_some())
    }

    /// Every instruction that is in a block, in the order of the layout.
    pub fn insts(&self) -> impl Iterator<Item = Value> + '_ {
        self.layout.iter().flat_map(|&block| self.blocks[block].insts.iter().copied())
    }

    pub fn phis(&self, block: BlockId) -> &[Value] {
        let insts = &self.blocks[block].insts;
        let count = insts.iter().take_while(|&&v| matches!(self.inst(v), Inst::Phi(_))).count();
        &insts[..count]
    }

    /// Renumbers the values in the order of the layout, and frees those that are in no block.
    pub fn compact(&mut self) {
        let count = self.params.len() + self.constants.len() + self.inst_count();
        let mut old = std::mem::replace(&mut self.values, PrimaryMap::with_capacity(count));
        let mut renumbered = vec![None; old.len()];
        let mut move_over = |value: Value, values: &mut PrimaryMap<_, _>| {
            *renumbered[value.index()].get_or_insert_with(|| {
                let inst = std::mem::replace(&mut old[value].inst, Inst::Int(0));
                values.push(ValueData { inst, ..old[value] })
            })
        };
        for value in self.params.iter_mut().chain(self.constants.values_mut()) {
            *value = move_over(*value, &mut self.values);
        }
        for &block in &self.layout {
            for value in &mut self.blocks[block].insts {
                *value = move_over(*value, &mut self.values);
            }
        }
        let new = |value: Value| renumbered[value.index()].expect("an operand is defined");
        self.values.values_mut().for_each(|data| data.inst.map_operands(new));
        for &block in &self.layout {
            if let Some(operand) = self.blocks[block].terminator.operand_mut() {
                *operand = new(*operand);
            }
        }
    }

    pub fn inst_count(&self) -> usize {
        self.layout.iter().map(|&block| self.blocks[block].insts.len()).sum()
    }

    /// How often each value is an operand of an instruction or a terminator.
    pub fn use_counts(&self) -> SecondaryMap<Value, u32> {
        let mut counts = SecondaryMap::new();
        counts.resize(self.values.len());
        for &block in &self.layout {
            let block = &self.blocks[block];
            for &value in &block.insts {
                self.inst(value).for_each_operand(|operand| counts[operand] += 1);
            }
            if let Some(operand) = block.terminator.operand() {
                counts[operand] += 1;
            }
        }
        counts
    }

    /// The block of each instruction; `None` for constants and parameters.
    pub fn homes(&self) -> SecondaryMap<Value, Option<BlockId>> {
        let mut homes = SecondaryMap::new();
        homes.resize(self.values.len());
        for &block in &self.layout {
            for &value in &self.blocks[block].insts {
                homes[value] = Some(block);
            }
        }
        homes
    }
}
