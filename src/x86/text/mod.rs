//! Writes statements as text for the GNU assembler, in its AT&T syntax.
//!
//! A *listing* is the same text with comments, each on a line of its own.

mod parts;
pub mod put;

use std::fmt::Write;

pub use parts::Assembly;
use put::{Quoted, put};

use super::Context;
use super::isa::{Argument, Instruction, Kind, Memory};
use super::statement::{BySection, Label, Note, Output, Section, Statement, Symbol, Value};
use crate::ir::{Link, Position};

/// One piece as text.
pub struct Printer<'a> {
    context: &'a Context<'a>,
    /// What was written to the current section. `switch_to` files it in `sections`.
    text: String,
    current: Section,
    sections: BySection<String>,
    /// What it defines that another piece may refer to.
    symbols: Vec<Symbol>,
    comment_bytes: usize,
    /// Where in the code the position changes. Filled only for a listing.
    positions: Vec<(usize, Option<Position>)>,
}

impl Output for Printer<'_> {
    fn put(&mut self, statement: Statement) {
        match statement {
            Statement::Heading(title) => self.comment(heading(title)),
            Statement::Section(section) => self.switch_to(section),
            Statement::Align(bytes) => put!(self.text, "\t.p2align ", bytes.ilog2(), "\n"),
            Statement::Define(symbol) => self.define(symbol),
            Statement::End(id) => {
                let name = &*self.context.symbols.functions[id];
                self.symbol(&Symbol::End(id), 0);
                put!(self.text, ":\n\t.size ", name, ",.-", name, "\n");
                self.positions.extend(self.context.is_listing().then_some((self.text.len(), None)));
                put!(self.text, "\n");
            }
            Statement::Instruction(instruction) => self.spell(instruction),
            Statement::Characters(characters) => {
                for line in characters.chunks(64) {
                    put!(self.text, "\t.ascii ", Quoted(line), "\n");
                }
            }
            Statement::Bytes(bytes) => {
                let numbers: Vec<_> =
                    bytes.iter().map(|&byte| Value::Number(byte.into())).collect();
                self.values(".byte", &numbers, 24);
            }
            Statement::Zeros(count) => put!(self.text, "\t.zero ", count, "\n"),
            Statement::Longs(values) => self.values(".long", values, 12),
            Statement::Quads(values) => self.values(".quad", values, 8),
            Statement::Note(note) => self.note(note),
        }
    }
}

fn heading(title: &str) -> String {
    format!("# {:-<78}\n", format!("---- {title} "))
}

impl<'a> Printer<'a> {
    pub fn new(context: &'a Context) -> Self {
        Self {
            context,
            text: String::new(),
            current: Section::Text,
            sections: BySection::default(),
            symbols: Vec::new(),
            comment_bytes: 0,
            positions: Vec::new(),
        }
    }

    pub fn finish(mut self) -> Self {
        self.sections[self.current as usize] = std::mem::take(&mut self.text);
        self
    }

    fn switch_to(&mut self, section: Section) {
        std::mem::swap(&mut self.text, &mut self.sections[self.current as usize]);
        std::mem::swap(&mut self.text, &mut self.sections[section as usize]);
        self.current = section;
    }

    fn comment(&mut self, line: String) {
        if self.context.is_listing() {
            self.comment_bytes += line.len();
            put!(self.text, line);
        }
    }

    fn spell(&mut self, instruction: Instruction) {
        let Instruction { mnemonic, suffix, arguments } = instruction;
        put!(self.text, if suffix.is_avx() { "\tv" } else { "\t" }, mnemonic.text());
        if let [Argument::Cond(cond), ..] = arguments {
            put!(self.text, cond.letters());
        }
        put!(self.text, suffix.text());
        let mut separator = " ";
        for (&kind, argument) in instruction.form().operands.iter().zip(arguments) {
            if kind == Kind::Third && !suffix.is_avx() {
                continue;
            }
            if kind != Kind::Cc {
                put!(self.text, std::mem::replace(&mut separator, ", "));
            }
            if kind == Kind::Indirect {
                put!(self.text, "*");
            }
            match argument {
                Argument::Cond(_) => {}
                Argument::Stacked(_) if kind == Kind::Top => put!(self.text, "%st"),
                Argument::Stacked(depth) => put!(self.text, "%st(", *depth, ")"),
                Argument::Reg(reg) => put!(self.text, reg.name(kind.size(suffix).bytes())),
                Argument::Imm(number) => put!(self.text, "$", *number),
                Argument::Address(symbol, offset) => {
                    put!(self.text, "$");
                    self.symbol(symbol, (*offset).into());
                }
                Argument::Mem(memory) => self.memory(memory),
                Argument::Target(symbol) => self.symbol(symbol, 0),
            }
        }
        put!(self.text, "\n");
    }

    fn memory(&mut self, &Memory { ref symbol, offset, base, index }: &Memory) {
        match symbol {
            Some(symbol) => self.symbol(symbol, offset.into()),
            None if offset != 0 => put!(self.text, offset),
            None => {}
        }
        let no_base = if index.is_none() { "%rip" } else { "" };
        put!(self.text, "(", base.map_or(no_base, |base| base.name(8)));
        match index {
            Some((index, 1)) => put!(self.text, ",", index.name(8), ")"),
            Some((index, scale)) => put!(self.text, ",", index.name(8), ",", scale, ")"),
            None => put!(self.text, ")"),
        }
    }

    /// The assembler keeps names that start with `.L` out of the symbol table.
    fn symbol(&mut self, symbol: &Symbol, offset: i64) {
        let text = &mut self.text;
        match *symbol {
            Symbol::Label(Label { function, number }) => {
                put!(*text, ".L", function.as_u32(), "_", number);
            }
            Symbol::End(id) => put!(*text, ".L", id.as_u32(), "_end"),
            Symbol::Constant([low, high]) => {
                let bits = u128::from(high) << 64 | u128::from(low);
                write!(text, ".Lbits.{bits:x}").expect("a string takes any text");
            }
            Symbol::Reporter(ref name) => put!(*text, ".L", &**name),
            Symbol::File(file) => put!(*text, ".Lfile", u32::from(file)),
            Symbol::Start(section) => put!(*text, ".L", &section.name()[1..]),
            Symbol::Function(_) | Symbol::Global(_) | Symbol::Extern(_) | Symbol::Agreed(_) => {
                put!(*text, self.context.symbols.name(symbol).expect("these have names"));
            }
        }
        if offset != 0 {
            put!(*text, if offset > 0 { "+" } else { "" }, offset);
        }
    }

    fn define(&mut self, symbol: Symbol) {
        match symbol {
            Symbol::Label(_) | Symbol::Start(_) => {}
            Symbol::Agreed(_) => self.export(&symbol),
            _ => self.symbols.push(symbol.clone()),
        }
        if let Symbol::Function(id) = symbol {
            put!(self.text, "\t.type ", &*self.context.symbols.functions[id], ",@function\n");
        }
        self.symbol(&symbol, 0);
        put!(self.text, ":\n");
        for (name, link) in &self.context.program.outside.exports {
            let kind = match (*link, &symbol) {
                (Link::Function(exported), &Symbol::Function(id)) if exported == id => "@function",
                (Link::Global(exported, _), &Symbol::Global(id)) if exported == id => "@object",
                _ => continue,
            };
            put!(
                self.text,
                "\t.globl ",
                &**name,
                "\n\t.type ",
                &**name,
                ",",
                kind,
                "\n",
                &**name,
                ":\n"
            );
        }
    }

    /// Lets other objects refer to a symbol.
    fn export(&mut self, symbol: &Symbol) {
        put!(self.text, "\t.globl ");
        self.symbol(symbol, 0);
        put!(self.text, "\n");
    }

    fn values(&mut self, directive: &str, values: &[Value], in_a_line: usize) {
        for line in values.chunks(in_a_line) {
            put!(self.text, "\t", directive);
            for (index, value) in line.iter().enumerate() {
                put!(self.text, if index == 0 { " " } else { "," });
                self.value(value);
            }
            put!(self.text, "\n");
        }
    }

    fn value(&mut self, value: &Value) {
        let (end, function) = match *value {
            Value::Number(number) => return put!(self.text, number),
            Value::Address(ref symbol, offset) => return self.symbol(symbol, offset),
            Value::Offset(label) => (Symbol::Label(label), label.function),
            Value::Length(id) => (Symbol::End(id), id),
        };
        self.symbol(&end, 0);
        put!(self.text, "-", &*self.context.symbols.functions[function]);
    }

    /// The assembler counts from the *call frame address*, which is just above the return address.
    fn note(&mut self, note: Note) {
        match note {
            Note::Line { position, starts_body } => self.line(position, starts_body),
            Note::FrameStart => put!(self.text, "\t.cfi_startproc\n"),
            Note::Outermost => put!(self.text, "\t.cfi_undefined %rip\n"),
            Note::Depth(depth) => put!(self.text, "\t.cfi_def_cfa_offset ", depth + 8, "\n"),
            Note::Saved(reg, depth) => {
                put!(self.text, "\t.cfi_offset ", reg.name(8), ",-", depth + 8, "\n");
            }
            Note::NotSaved(reg) => put!(self.text, "\t.cfi_restore ", reg.name(8), "\n"),
            Note::FrameEnd => put!(self.text, "\t.cfi_endproc\n"),
        }
    }

    fn line(&mut self, position: Position, starts_body: bool) {
        let Context { settings, file_numbers, .. } = self.context;
        if let Some(source_line) = settings.source_line {
            self.positions.push((self.text.len(), Some(position)));
            if let Some(line) = source_line(position) {
                let harmless = |c: char| if c.is_control() { ' ' } else { c };
                let line: String = line.trim().chars().take(100).map(harmless).collect();
                self.comment(format!("# {}: {line}\n", position.line));
            }
        }
        if settings.debug_info {
            put!(
                self.text,
                "\t.loc ",
                file_numbers[usize::from(position.file)],
                " ",
                position.line
            );
            put!(self.text, if starts_body { " prologue_end\n" } else { "\n" });
        }
    }
}
