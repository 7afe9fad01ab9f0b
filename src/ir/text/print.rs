//! Prints the three-address code as a textbook does.
//!
//! Temporaries are numbered in the order of the text, constants stand where they are used, and a
//! comparison that only its branch uses is written inside the branch.

use std::fmt::Write;

use cranelift_entity::{EntityRef, SecondaryMap};
use rustc_hash::FxHashSet;

use super::Spelled;
use crate::extended;
use crate::ir::{
    Address, Base, BlockId, Callee, Check, Division, Function, Global, Inst, Link, Position,
    Program, Region, SlotId, Terminator, Ty, Value,
};

/// The whole program, or only what the user wrote.
#[cfg(test)]
pub fn print(program: &Program, user_only: bool) -> String {
    let is_shown = |origin| !user_only || origin == crate::ir::Origin::User;
    let mut lines = Vec::new();
    for global in program.globals.values().filter(|global| is_shown(global.origin)) {
        lines.push(declare_global(program, global));
    }
    for routine in program.externs.values().filter(|_| !user_only) {
        lines.push(format!("extern @{}: {}", routine.symbol, routine.effects.spelling()));
    }
    for function in program.functions.values().filter(|function| is_shown(function.origin)) {
        if !lines.is_empty() {
            lines.push(String::new());
        }
        lines.extend(print_function(program, function).into_iter().map(|line| line.text));
    }
    lines.push(String::new());
    lines.join("\n")
}

pub(super) fn declare_global(program: &Program, global: &Global) -> String {
    let kind = if global.read_only { "const" } else { "global" };
    let mut text = format!("{kind} @{}: size {}, align {}", global.name, global.size, global.align);
    text += word(global.is_counted, " counted");
    if !global.bytes.is_empty() {
        text += " = \"";
        for &byte in &global.bytes {
            match byte {
                b' '..=b'~' if byte != b'"' && byte != b'\\' => text.push(byte.into()),
                _ => _ = write!(text, "\\x{byte:02x}"),
            }
        }
        text += "\"";
    }
    for &(offset, link) in &global.addresses {
        let (name, distance) = match link {
            Link::Global(id, distance) => (&program.globals[id].name, distance),
            Link::Function(id) => (&program.functions[id].name, 0),
            Link::Extern(id, distance) => (&program.externs[id].symbol, distance),
        };
        _ = write!(text, ", {offset}: @{name}{}", displacement(distance));
    }
    text
}

fn word(is_there: bool, text: &str) -> &str {
    if is_there { text } else { "" }
}

fn displacement(distance: i64) -> String {
    match distance {
        0 => String::new(),
        ..0 => format!(" - {}", distance.unsigned_abs()),
        _ => format!(" + {distance}"),
    }
}

/// A line of a function's text, and what it comes from.
#[derive(Clone, Debug)]
pub struct Line {
    pub text: String,
    pub position: Position,
    /// `None` in the heading.
    pub block: Option<BlockId>,
}

pub fn print_function(program: &Program, function: &Function) -> Vec<Line> {
    let printer = Printer::new(program, function);
    let mut lines = Vec::new();
    let mut add = |text, position, block| lines.push(Line { text, position, block });
    add(printer.heading(), function.position, None);
    for (id, slot) in function.slots.iter() {
        let name = &printer.slot_names[id];
        let counted = word(slot.is_counted, " counted");
        let text = format!("  slot %{name}: size {}, align {}{counted}", slot.size, slot.align);
        add(text, Position::default(), None);
    }
    for &id in &function.layout {
        let block = &function.blocks[id];
        let pad = block.pad.map(|pad| format!(" pad {pad}")).unwrap_or_default();
        add(format!("{id}:{pad}"), Position::default(), Some(id));
        for &value in block.insts.iter().filter(|&&value| !printer.in_branch[value]) {
            let text = format!("  {}", printer.statement(value));
            add(text, origin_of(function, value), Some(id));
        }
        add(format!("  {}", printer.terminator(&block.terminator)), block.position, Some(id));
    }
    lines
}

/// A slot whose name is taken, or that has none, gets its number as well.
pub fn slot_names(function: &Function) -> SecondaryMap<SlotId, String> {
    let (mut names, mut taken) = (SecondaryMap::new(), FxHashSet::from_iter([""]));
    for (id, slot) in function.slots.iter() {
        names[id] = match taken.insert(&slot.name) {
            true => slot.name.clone(),
            false => format!("{}'{}", slot.name, id.index()),
        };
    }
    names
}

/// A phi is no statement of the source. It belongs with the one that gives its variable a new value.
fn origin_of(function: &Function, value: Value) -> Position {
    let Inst::Phi(inputs) = function.inst(value) else { return function.values[value].position };
    let is_computed = |input: &Value| {
        !matches!(
            function.inst(*input),
            Inst::Int(_) | Inst::Real(_) | Inst::Param(_) | Inst::Phi(_)
        )
    };
    let computed = inputs.iter().rev().map(|&(_, input)| input).find(is_computed);
    computed.map_or(Position::default(), |input| function.values[input].position)
}

struct Printer<'a> {
    program: &'a Program,
    function: &'a Function,
    numbers: SecondaryMap<Value, u32>,
    in_branch: SecondaryMap<Value, bool>,
    slot_names: SecondaryMap<SlotId, String>,
}

impl<'a> Printer<'a> {
    fn new(program: &'a Program, function: &'a Function) -> Self {
        let uses = function.use_counts();
        let mut in_branch = SecondaryMap::new();
        for block in function.layout.iter().map(|&id| &function.blocks[id]) {
            if let Terminator::Branch(condition, ..) = block.terminator {
                in_branch[condition] = block.insts.last() == Some(&condition)
                    && uses[condition] == 1
                    && matches!(function.inst(condition), Inst::Compare(..));
            }
        }
        let mut numbers = SecondaryMap::new();
        let defined = function.params.iter().copied().chain(function.insts());
        let named = defined.filter(|&v| function.values[v].ty.is_some() && !in_branch[v]);
        for (value, number) in named.zip(1..) {
            numbers[value] = number;
        }
        Self { program, function, numbers, in_branch, slot_names: slot_names(function) }
    }

    fn heading(&self) -> String {
        let function = self.function;
        let params = join(function.params.iter().map(|&param| self.definition(param)));
        let result = function.result.map(|ty| format!(": {}", ty.spelling())).unwrap_or_default();
        let facts = [
            word(function.inline_hint, " inline"),
            word(function.runs_at_exit, " atexit"),
            word(function.is_caught, " caught"),
            word(function.runs_in_any_mode, " anymode"),
            &function.releasing_pad.map(|pad| format!(" releases {pad}")).unwrap_or_default(),
        ];
        let named =
            function.param_names.iter().filter(|(param, _)| function.params.contains(param));
        let names = join(named.map(|(param, name)| format!("{} is {name}", self.operand(*param))));
        let comment = if names.is_empty() { "" } else { "    # " };
        format!("function @{}({params}){result}{}{comment}{names}", function.name, facts.concat())
    }

    fn operand(&self, value: Value) -> String {
        let data = &self.function.values[value];
        match data.inst {
            Inst::Int(number) => number.to_string(),
            Inst::Real(bits) if data.ty == Some(Ty::F32) => {
                format!("{:?}f", f64::from_bits(bits) as f32)
            }
            Inst::Real(bits) if data.ty == Some(Ty::F80) => format!("{:?}x", f64::from_bits(bits)),
            Inst::Real(bits) => format!("{:?}", f64::from_bits(bits)),
            _ => format!("t{}", self.numbers[value]),
        }
    }

    fn definition(&self, value: Value) -> String {
        match self.function.ty(value) {
            Ty::Int => self.operand(value),
            ty => format!("{}: {}", self.operand(value), ty.spelling()),
        }
    }

    fn address(&self, address: &Address) -> String {
        let base = match address.base {
            Base::Slot(slot) => format!("%{}", self.slot_names[slot]),
            Base::Global(global) => format!("@{}", self.program.globals[global].name),
            Base::Pointer(pointer) => self.operand(pointer),
        };
        let base = match address.region {
            Region::Unknown => base,
            Region::Elements => format!("heap {base}"),
            Region::Characters => format!("chars {base}"),
            Region::Rows => format!("rows {base}"),
            Region::INSTANCE => format!("object {base}"),
            Region::Fields(set) => {
                let words =
                    (0..8).filter(|word| set >> word & 1 == 1).map(|word| char::from(b'0' + word));
                format!("words.{} {base}", words.collect::<String>())
            }
        };
        let Address { scale, offset, .. } = *address;
        match address.index {
            None if offset == 0 && !matches!(address.base, Base::Pointer(_)) => base,
            None => format!("{base}[{offset}]"),
            Some(index) => {
                let is_plain = scale == 1 && self.function.as_int(index).is_none();
                let scale = if is_plain { String::new() } else { format!("*{scale}") };
                format!("{base}[{}{scale}{}]", self.operand(index), displacement(offset.into()))
            }
        }
    }

    fn statement(&self, value: Value) -> String {
        match self.function.values[value].ty {
            Some(_) => format!("{} := {}", self.definition(value), self.expression(value)),
            None => self.expression(value),
        }
    }

    fn expression(&self, value: Value) -> String {
        let show = |value: &Value| self.operand(*value);
        match self.function.inst(value) {
            Inst::Int(_) | Inst::Real(_) | Inst::Param(_) => show(&value),
            Inst::Extended(bytes) => format!("exactly {}", extended::from_bytes(*bytes)),
            Inst::Phi(inputs) => {
                let inputs = inputs.iter().map(|(from, input)| format!("{from}: {}", show(input)));
                format!("phi {}", join(inputs))
            }
            Inst::Copy(a) => show(a),
            Inst::Unary(op, a) => format!("{} {}", op.spelling(), show(a)),
            Inst::Binary(op, a, b) => format!("{} {} {}", show(a), op.spelling(), show(b)),
            Inst::Compare(test, a, b) => format!("{} {} {}", show(a), test.spelling(), show(b)),
            Inst::Select(test, a, b) => format!("{} ? {} : {}", show(test), show(a), show(b)),
            Inst::DivideBy(Division { op, dividend, divisor, low, high }) => {
                format!("{} {} {divisor} within {low}..{high}", show(dividend), op.spelling())
            }
            Inst::Lanes(op, cell, operands) => {
                let (blank, operands) =
                    (word(op.arity() > 0, " "), join(operands.iter().map(show)));
                format!("lanes {} {}{blank}{operands}", cell.spelling(), op.spelling())
            }
            Inst::AddressOf(at) => format!("&{}", self.address(at)),
            Inst::FunctionAddress(id) => format!("&&@{}", self.program.functions[*id].name),
            Inst::Load(cell, at) => format!("{} {}", cell.spelling(), self.address(at)),
            Inst::Store(cell, at, a) => {
                format!("{} {} := {}", cell.spelling(), self.address(at), show(a))
            }
            Inst::Length(a) => format!("length {}", show(a)),
            Inst::CopyBytes { to, from, size } => {
                format!("copy {}, {}, {size}", self.address(to), self.address(from))
            }
            Inst::ZeroBytes { to, size } => format!("zero {}, {size}", self.address(to)),
            Inst::Call(callee, arguments) => {
                format!("call {}({})", self.callee(*callee), join(arguments.iter().map(show)))
            }
            Inst::Check(Check::Range { fault, value, low, high }) => {
                let fault = fault.spelling();
                format!("check {fault} {} <= {} <= {}", show(low), show(value), show(high))
            }
            Inst::Check(Check::Divisor(a)) => format!("check {} <> 0", show(a)),
            Inst::Check(Check::NoOverflow { op, signed, left, right }) => {
                let sign = if *signed { "signed" } else { "unsigned" };
                format!("check {sign} {} {} {} fits", show(left), op.spelling(), show(right))
            }
        }
    }

    fn callee(&self, callee: Callee) -> String {
        match callee {
            Callee::Function(id) => format!("@{}", self.program.functions[id].name),
            Callee::Extern(id) => format!("@{}", self.program.externs[id].symbol),
            Callee::Indirect(target) => self.operand(target),
        }
    }

    fn terminator(&self, terminator: &Terminator) -> String {
        match *terminator {
            Terminator::Jump(target) => format!("goto {target}"),
            Terminator::Branch(test, yes, no) => {
                let show = if self.in_branch[test] { Self::expression } else { Self::operand };
                format!("if {} goto {yes} else {no}", show(self, test))
            }
            Terminator::Switch { value, ref cases, default } => {
                let cases = join(cases.iter().map(|case| match case.low == case.high {
                    true => format!("{}: {}", case.low, case.target),
                    false => format!("{}..{}: {}", case.low, case.high, case.target),
                }));
                format!("switch {} [{cases}] else {default}", self.operand(value))
            }
            Terminator::Return(None) => "return".to_owned(),
            Terminator::Return(Some(value)) => format!("return {}", self.operand(value)),
            Terminator::Unreachable => "unreachable".to_owned(),
        }
    }
}

fn join(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}
