//! Reads three-address code back from its text, for tests.
//!
//! A first round over the lines declares the `@` names, so that any may be used before its line.
//! An instruction's position is its line in the text. The entry is `@main`, or else the last function.

use cranelift_entity::{EntityRef, PrimaryMap};
use rustc_hash::{FxHashMap, FxHashSet};

use super::scan::{ReadError, Result, Scanner};
use crate::ir::{
    Address, Base, BinaryOp, BlockId, Callee, Case, Check, Division, Extern, Function, FunctionId,
    Global, GlobalId, Inst, Link, Origin, Outside, Position, Program, Region, SlotId, Terminator,
    Ty, Value,
};

#[derive(Clone, Copy)]
enum Symbol {
    Global(GlobalId),
    Routine(Callee),
}

type Symbols<'a> = FxHashMap<&'a str, Symbol>;

pub fn read(text: &str) -> Result<Program> {
    let mut program = Program {
        functions: PrimaryMap::new(),
        globals: PrimaryMap::new(),
        externs: PrimaryMap::new(),
        main: FunctionId::new(0),
        stack_size: 8 << 20,
        files: vec!["text.ir".into()],
        subjects: Vec::new(),
        debug_types: PrimaryMap::new(),
        outside: Outside::default(),
    };
    let lines = text.lines().zip(1..).map(|(text, line)| Scanner::new(line, text));
    let mut lines = lines.collect::<Result<Vec<_>>>()?;
    lines.retain(|line| !line.peek(0).is_empty());
    let symbols = declare(&lines)?;
    let mut lines = lines.into_iter().peekable();
    while let Some(mut line) = lines.next() {
        if line.eat("function") {
            let mut reader = FunctionReader::new(&symbols, &mut line)?;
            while let Some(mut line) = lines.next_if(|line| line.peek(0) != "function") {
                reader.line(&mut line)?;
                line.end()?;
            }
            program.functions.push(reader.finish()?);
        } else if line.eat("extern") {
            let symbol = line.name('@')?.to_owned();
            line.expect(":")?;
            program.externs.push(Extern { symbol, effects: line.require_spelled("effects")? });
        } else {
            program.globals.push(read_global(&mut line, &symbols)?);
        }
        line.end()?;
    }
    program.main = match (symbols.get("main"), program.functions.keys().next_back()) {
        (Some(&Symbol::Routine(Callee::Function(main))), _) | (_, Some(main)) => main,
        _ => return Err(ReadError { line: 1, message: "there is no function".into() }),
    };
    Ok(program)
}

fn declare<'a>(lines: &[Scanner<'a>]) -> Result<Symbols<'a>> {
    let mut symbols = Symbols::default();
    let (mut globals, mut functions, mut externs) =
        (PrimaryMap::new(), PrimaryMap::new(), PrimaryMap::new());
    for line in lines {
        let symbol = match line.peek(0) {
            "global" | "const" => Symbol::Global(globals.push(())),
            "function" => Symbol::Routine(Callee::Function(functions.push(()))),
            "extern" => Symbol::Routine(Callee::Extern(externs.push(()))),
            _ => continue,
        };
        if symbols.insert(line.peek(1).trim_start_matches('@'), symbol).is_some() {
            return Err(line.error(format!("{} is declared twice", line.peek(1))));
        }
    }
    Ok(symbols)
}

fn symbol(line: &mut Scanner, symbols: &Symbols) -> Result<Symbol> {
    line.require("a declared name", |next| symbols.get(next.strip_prefix('@')?).copied())
}

fn read_global(line: &mut Scanner, symbols: &Symbols) -> Result<Global> {
    let read_only = line.eat("const");
    if !read_only {
        line.expect("global")?;
    }
    let name = line.name('@')?.to_owned();
    let (size, align) = line.size_and_align()?;
    let is_counted = line.eat("counted");
    let bytes = if line.eat("=") { line.bytes()? } else { Vec::new() };
    let mut addresses = Vec::new();
    while line.eat(",") {
        let offset = line.number()?;
        line.expect(":")?;
        let link = match symbol(line, symbols)? {
            Symbol::Global(global) => Link::Global(global, line.displacement()?.into()),
            Symbol::Routine(Callee::Function(function)) => Link::Function(function),
            Symbol::Routine(Callee::Extern(id)) => Link::Extern(id, line.displacement()?.into()),
            Symbol::Routine(Callee::Indirect(_)) => unreachable!("a symbol names its routine"),
        };
        addresses.push((offset, link));
    }
    Ok(Global {
        name,
        origin: Origin::User,
        size,
        align,
        read_only,
        is_counted,
        bytes,
        addresses,
        debug: None,
    })
}

struct FunctionReader<'a> {
    symbols: &'a Symbols<'a>,
    function: Function,
    slots: FxHashMap<&'a str, SlotId>,
    temporaries: FxHashMap<&'a str, Value>,
    defined: FxHashSet<Value>,
    /// The block that still lacks its terminator.
    open: Option<BlockId>,
    position: Position,
}

impl<'a> FunctionReader<'a> {
    fn new(symbols: &'a Symbols<'a>, line: &mut Scanner<'a>) -> Result<Self> {
        let position = Position::new(0, line.line);
        let mut reader = Self {
            symbols,
            function: Function::new(line.name('@')?.to_owned(), Origin::User, position),
            slots: FxHashMap::default(),
            temporaries: FxHashMap::default(),
            defined: FxHashSet::default(),
            open: None,
            position,
        };
        line.expect("(")?;
        let mut numbers = 0..;
        reader.function.params = line.list(")", |line| {
            let param = reader.definition(line)?;
            reader.function.values[param].inst = Inst::Param(numbers.next().unwrap_or_default());
            Ok(param)
        })?;
        reader.function.result =
            line.eat(":").then(|| line.require_spelled("a type")).transpose()?;
        reader.function.inline_hint = line.eat("inline");
        reader.function.runs_at_exit = line.eat("atexit");
        reader.function.is_caught = line.eat("caught");
        reader.function.runs_in_any_mode = line.eat("anymode");
        reader.function.releasing_pad =
            line.eat("releases").then(|| reader.label(line)).transpose()?;
        Ok(reader)
    }

    fn finish(self) -> Result<Function> {
        let undefined = self.temporaries.iter().filter(|(_, value)| !self.defined.contains(value));
        if let Some((name, &value)) = undefined.min() {
            let line = self.function.values[value].position.line;
            return Err(ReadError { line, message: format!("{name} is never defined") });
        }
        if self.open.is_some() || self.function.layout.is_empty() {
            let message = "the function does not end in a terminator".into();
            return Err(ReadError { line: self.position.line, message });
        }
        Ok(self.function)
    }

    fn line(&mut self, line: &mut Scanner<'a>) -> Result<()> {
        self.position = Position::new(0, line.line);
        let Some(block) = self.open else { return self.slot_or_label(line) };
        if let Some(terminator) = self.terminator(block, line)? {
            self.function.blocks[block].terminator = terminator;
            self.function.blocks[block].position = self.position;
            self.open = None;
        } else if matches!(line.peek(1), ":" | ":=") {
            let value = self.definition(line)?;
            line.expect(":=")?;
            self.function.values[value].inst = self.expression(line)?;
            self.function.blocks[block].insts.push(value);
        } else {
            let inst = self.statement(line)?;
            self.function.append(block, inst, None, self.position);
        }
        Ok(())
    }

    fn slot_or_label(&mut self, line: &mut Scanner<'a>) -> Result<()> {
        if line.eat("slot") {
            let name = line.name('%')?;
            let (size, align) = line.size_and_align()?;
            let written = name.split('\'').next().unwrap_or_default().to_owned();
            let slot = self.function.new_slot(written, size, align);
            self.function.slots[slot].is_counted = line.eat("counted");
            self.slots.insert(name, slot);
            return Ok(());
        }
        let block = self.label(line)?;
        line.expect(":")?;
        self.function.blocks[block].pad = line.eat("pad").then(|| self.label(line)).transpose()?;
        self.function.layout.push(block);
        self.open = Some(block);
        Ok(())
    }

    fn label(&mut self, line: &mut Scanner) -> Result<BlockId> {
        let number = line.require("a label", |next| next.strip_prefix('L')?.parse::<u16>().ok())?;
        while self.function.blocks.len() <= number.into() {
            self.function.new_block(self.position, None);
        }
        Ok(BlockId::new(number.into()))
    }

    fn temporary(&mut self, line: &mut Scanner<'a>) -> Result<Value> {
        let is_temporary = |name: &&str| name.starts_with('t') && name[1..].parse::<u32>().is_ok();
        let name = line.require("an operand", |next| Some(next).filter(is_temporary))?;
        let declare = || self.function.new_value(Inst::Int(0), Some(Ty::Int), self.position);
        Ok(*self.temporaries.entry(name).or_insert_with(declare))
    }

    fn definition(&mut self, line: &mut Scanner<'a>) -> Result<Value> {
        let value = self.temporary(line)?;
        if !self.defined.insert(value) {
            return Err(line.error("this temporary is defined twice".into()));
        }
        if line.eat(":") {
            self.function.values[value].ty = Some(line.require_spelled("a type")?);
        }
        self.function.values[value].position = self.position;
        Ok(value)
    }

    fn operand(&mut self, line: &mut Scanner<'a>) -> Result<Value> {
        if let Some(number) = line.accept(|next| next.parse().ok()) {
            Ok(self.function.int(number))
        } else if let Some(number) = line.accept(|next| next.parse().ok()) {
            Ok(self.function.real(Ty::F64, number))
        } else if let Some(number) = line.accept(|next| next.strip_suffix('f')?.parse().ok()) {
            Ok(self.function.real(Ty::F32, number))
        } else if let Some(number) = line.accept(|next| next.strip_suffix('x')?.parse().ok()) {
            Ok(self.function.real(Ty::F80, number))
        } else {
            self.temporary(line)
        }
    }

    fn operand_then(&mut self, line: &mut Scanner<'a>, tokens: &str) -> Result<Value> {
        let operand = self.operand(line)?;
        line.expect(tokens).map(|()| operand)
    }

    fn address(&mut self, line: &mut Scanner<'a>) -> Result<Address> {
        let region = line.accept(|word| match word {
            "heap" => Some(Region::Elements),
            "chars" => Some(Region::Characters),
            "rows" => Some(Region::Rows),
            "object" => Some(Region::INSTANCE),
            _ => word
                .strip_prefix("words.")?
                .chars()
                .try_fold(0, |set, digit| Some(set | 1 << digit.to_digit(8)?))
                .map(Region::Fields),
        });
        let variable = line.accept(|next| match next.split_at_checked(1)? {
            ("%", name) => self.slots.get(name).copied().map(Base::Slot),
            ("@", name) => match self.symbols.get(name)? {
                Symbol::Global(global) => Some(Base::Global(*global)),
                Symbol::Routine(_) => None,
            },
            _ => None,
        });
        let base = variable.map_or_else(|| self.operand(line).map(Base::Pointer), Ok)?;
        let mut address =
            Address { region: region.unwrap_or(Region::Unknown), ..Address::new(base, 0) };
        if line.eat("[") {
            if line.peek(1) == "]" && !line.peek(0).starts_with('t') {
                address.offset = line.number()?;
            } else {
                address.index = Some(self.operand(line)?);
                address.scale = if line.eat("*") { line.number()? } else { 1 };
                address.offset = line.displacement()?;
            }
            line.expect("]")?;
        }
        Ok(address)
    }

    fn address_then(&mut self, line: &mut Scanner<'a>, tokens: &str) -> Result<Address> {
        let address = self.address(line)?;
        line.expect(tokens).map(|()| address)
    }

    /// What follows `:=`.
    fn expression(&mut self, line: &mut Scanner<'a>) -> Result<Inst> {
        Ok(if line.eat("phi") {
            Inst::Phi(line.list("", |line| {
                let from = self.label(line)?;
                line.expect(":")?;
                Ok((from, self.operand(line)?))
            })?)
        } else if line.eat("call") {
            self.call(line)?
        } else if line.eat("exactly") {
            let number = line.require("a real", |next| next.parse().ok())?;
            Inst::Extended(crate::extended::to_bytes(number))
        } else if line.eat("length") {
            Inst::Length(self.operand(line)?)
        } else if line.eat("lanes") {
            self.lanes(line)?
        } else if line.eat("&") {
            Inst::AddressOf(self.address(line)?)
        } else if line.eat("&&") {
            match symbol(line, self.symbols)? {
                Symbol::Routine(Callee::Function(function)) => Inst::FunctionAddress(function),
                _ => return Err(line.error("`&&` takes a function".into())),
            }
        } else if let Some(cell) = line.spelled() {
            Inst::Load(cell, self.address(line)?)
        } else if let Some(op) = line.spelled() {
            Inst::Unary(op, self.operand(line)?)
        } else {
            let left = self.operand(line)?;
            if let Some(op) = line.spelled() {
                self.binary(op, left, line)?
            } else if let Some(condition) = line.spelled() {
                Inst::Compare(condition, left, self.operand(line)?)
            } else if line.eat("?") {
                Inst::Select(left, self.operand_then(line, ":")?, self.operand(line)?)
            } else {
                Inst::Copy(left)
            }
        })
    }

    fn binary(&mut self, op: BinaryOp, left: Value, line: &mut Scanner<'a>) -> Result<Inst> {
        if line.peek(1) != "within" {
            return Ok(Inst::Binary(op, left, self.operand(line)?));
        }
        let divisor = line.number()?;
        let low = line.expect("within").and_then(|()| line.number())?;
        let high = line.expect("..").and_then(|()| line.number())?;
        Ok(Inst::DivideBy(Division { op, dividend: left, divisor, low, high }))
    }

    fn lanes(&mut self, line: &mut Scanner<'a>) -> Result<Inst> {
        let (cell, op) = (line.require_spelled("a cell")?, line.require_spelled("an operation")?);
        Ok(Inst::Lanes(op, cell, line.list("", |line| self.operand(line))?.into()))
    }

    /// An instruction that yields nothing.
    fn statement(&mut self, line: &mut Scanner<'a>) -> Result<Inst> {
        Ok(if line.eat("call") {
            self.call(line)?
        } else if line.eat("lanes") {
            self.lanes(line)?
        } else if line.eat("check") {
            Inst::Check(self.check(line)?)
        } else if line.eat("copy") {
            let (to, from) = (self.address_then(line, ",")?, self.address_then(line, ",")?);
            Inst::CopyBytes { to, from, size: line.number()? }
        } else if line.eat("zero") {
            Inst::ZeroBytes { to: self.address_then(line, ",")?, size: line.number()? }
        } else {
            let cell = line.require_spelled("an instruction")?;
            Inst::Store(cell, self.address_then(line, ":=")?, self.operand(line)?)
        })
    }

    fn call(&mut self, line: &mut Scanner<'a>) -> Result<Inst> {
        let callee = if line.peek(0).starts_with('@') {
            match symbol(line, self.symbols)? {
                Symbol::Routine(callee) => callee,
                Symbol::Global(_) => return Err(line.error("a global is no routine".into())),
            }
        } else {
            Callee::Indirect(self.operand(line)?)
        };
        line.expect("(")?;
        Ok(Inst::Call(callee, line.list(")", |line| self.operand(line))?.into()))
    }

    fn check(&mut self, line: &mut Scanner<'a>) -> Result<Check> {
        let signed = line.eat("signed");
        Ok(if signed || line.eat("unsigned") {
            let (left, op) = (self.operand(line)?, line.require_spelled("an operator")?);
            Check::NoOverflow { op, signed, left, right: self.operand_then(line, "fits")? }
        } else if let Some(fault) = line.spelled() {
            let (low, value) = (self.operand_then(line, "<=")?, self.operand_then(line, "<=")?);
            Check::Range { fault, value, low, high: self.operand(line)? }
        } else {
            Check::Divisor(self.operand_then(line, "<> 0")?)
        })
    }

    fn terminator(&mut self, block: BlockId, line: &mut Scanner<'a>) -> Result<Option<Terminator>> {
        Ok(Some(if line.eat("goto") {
            Terminator::Jump(self.label(line)?)
        } else if line.eat("if") {
            let condition = match self.expression(line)? {
                Inst::Copy(value) => value,
                inst => self.function.append(block, inst, Some(Ty::Int), self.position),
            };
            line.expect("goto")?;
            let yes = self.label(line)?;
            line.expect("else")?;
            Terminator::Branch(condition, yes, self.label(line)?)
        } else if line.eat("switch") {
            let value = self.operand_then(line, "[")?;
            let cases = line.list("]", |line| {
                let low = line.number()?;
                let high = if line.eat("..") { line.number()? } else { low };
                line.expect(":")?;
                Ok(Case { low, high, target: self.label(line)? })
            })?;
            line.expect("else")?;
            Terminator::Switch { value, cases, default: self.label(line)? }
        } else if line.eat("return") {
            let has_value = !line.peek(0).is_empty();
            Terminator::Return(has_value.then(|| self.operand(line)).transpose()?)
        } else if line.eat("unreachable") {
            Terminator::Unreachable
        } else {
            return Ok(None);
        }))
    }
}
