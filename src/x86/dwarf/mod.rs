//! Describes routines, variables and types to a debugger, in DWARF 4.
//!
//! The description is a tree of *entries*, each with a tag and attributes, and `gimli` turns it
//! into bytes. Lines and call frames are not part of it. They depend on the addresses of single
//! instructions, so they are notes in the code, from which `as` or `tables.rs` makes their tables.

mod tables;
mod types;

use cranelift_entity::SecondaryMap;
use gimli::constants::*;
use gimli::write::AttributeValue::{self, Exprloc, FlagPresent, StringRef, Udata};
use gimli::write::{
    Address, DwarfUnit, EndianVec, Expression, FileId, LineProgram, LineString, RelocateWriter,
    Relocation, RelocationTarget, Sections, UnitEntryId,
};
use gimli::{Encoding, Format, LineEncoding, LittleEndian, SectionId};
use rustc_hash::FxHashMap;

use super::frame::Frame;
use super::statement::{Output, Section, Statement, Symbol, Value};
use crate::ir::debug::Variable;
use crate::ir::{DebugTypeId, FunctionId, Origin, Position, Program};
use types::Shape;

const ENCODING: Encoding = Encoding { address_size: 8, format: Format::Dwarf32, version: 4 };

/// The real folder would make the executable depend on where it was built.
const FOLDER: &str = ".";

/// The number of each file in the line table, from 1. A file that is included twice has one number.
pub fn file_numbers(program: &Program) -> Vec<u32> {
    let mut numbers = FxHashMap::default();
    let number = |name| {
        let next = numbers.len() as u32 + 1;
        *numbers.entry(name).or_insert(next)
    };
    program.files.iter().map(number).collect()
}

/// A line table without rows, and what it calls each file. `gimli` counts them as `file_numbers` does.
fn line_table(program: &Program) -> (LineProgram, Vec<FileId>) {
    let string = |text: &str| LineString::String(text.into());
    let mut table = LineProgram::new(
        ENCODING,
        LineEncoding::default(),
        string(FOLDER),
        None,
        string(&program.files[0]),
        None,
    );
    let folder = table.default_directory();
    let files = program.files.iter().map(|name| table.add_file(string(name), folder, None));
    let files = files.collect();
    (table, files)
}

/// The contents of a section, and where addresses belong in them.
#[derive(Clone)]
struct Contents {
    bytes: EndianVec<LittleEndian>,
    relocations: Vec<Relocation>,
}

impl RelocateWriter for Contents {
    type Writer = EndianVec<LittleEndian>;

    fn writer(&self) -> &Self::Writer {
        &self.bytes
    }

    fn writer_mut(&mut self) -> &mut Self::Writer {
        &mut self.bytes
    }

    fn relocate(&mut self, relocation: Relocation) {
        self.relocations.push(relocation);
    }
}

struct Writer<'a> {
    program: &'a Program,
    dwarf: DwarfUnit,
    files: Vec<FileId>,
    /// What `gimli`'s numbers for symbols stand for.
    symbols: Vec<Symbol>,
    types: FxHashMap<(DebugTypeId, Shape), UnitEntryId>,
    pending_types: Vec<(DebugTypeId, Shape, UnitEntryId)>,
    varying: SecondaryMap<DebugTypeId, Option<bool>>,
    char: UnitEntryId,
    integer: UnitEntryId,
}

/// `functions` are in the order of their code.
pub fn describe(program: &Program, functions: &[(FunctionId, Frame)], out: &mut dyn Output) {
    let mut dwarf = DwarfUnit::new(ENCODING);
    let files;
    (dwarf.unit.line_program, files) = line_table(program);
    let mut writer = Writer {
        program,
        char: dwarf.unit.reserve(),
        integer: dwarf.unit.reserve(),
        dwarf,
        files,
        symbols: Vec::new(),
        types: FxHashMap::default(),
        pending_types: Vec::new(),
        varying: SecondaryMap::new(),
    };
    writer.unit(functions);
    let empty = Contents { bytes: EndianVec::new(LittleEndian), relocations: Vec::new() };
    let mut sections = Sections::new(empty);
    writer.dwarf.write(&mut sections).expect("every entry that is referred to is described");

    start(Section::DebugInfo, out);
    sections.debug_info.0.emit(&writer.symbols, out);
    start(Section::DebugAbbrev, out);
    sections.debug_abbrev.0.emit(&writer.symbols, out);
    start(Section::DebugStr, out);
    for name in sections.debug_str.0.bytes.slice().split_inclusive(|&byte| byte == 0) {
        out.put(Statement::Characters(name));
    }
    start(Section::DebugLine, out);
}

fn start(section: Section, out: &mut dyn Output) {
    out.put(Statement::Section(section));
    out.put(Statement::Define(Symbol::Start(section)));
}

impl Contents {
    fn emit(mut self, symbols: &[Symbol], out: &mut dyn Output) {
        self.relocations.sort_by_key(|relocation| relocation.offset);
        let mut done = 0;
        for Relocation { offset, size, target, addend, .. } in self.relocations {
            out.put(Statement::Bytes(&self.bytes.slice()[done..offset]));
            let symbol = match target {
                RelocationTarget::Symbol(index) => symbols[index].clone(),
                RelocationTarget::Section(id) => Symbol::Start(match id {
                    SectionId::DebugAbbrev => Section::DebugAbbrev,
                    SectionId::DebugStr => Section::DebugStr,
                    SectionId::DebugLine => Section::DebugLine,
                    _ => unreachable!("no entry refers to {id:?}"),
                }),
            };
            let address = &[Value::Address(symbol, addend)];
            out.put(if size == 8 { Statement::Quads(address) } else { Statement::Longs(address) });
            done = offset + usize::from(size);
        }
        out.put(Statement::Bytes(&self.bytes.slice()[done..]));
    }
}

impl Writer<'_> {
    /// An empty name is left out.
    fn set(
        &mut self,
        entry: UnitEntryId,
        name: &str,
        attributes: impl IntoIterator<Item = (DwAt, AttributeValue)>,
    ) {
        let entry = self.dwarf.unit.get_mut(entry);
        if !name.is_empty() {
            entry.set(DW_AT_name, StringRef(self.dwarf.strings.add(name)));
        }
        attributes.into_iter().for_each(|(attribute, value)| entry.set(attribute, value));
    }

    fn add(
        &mut self,
        parent: UnitEntryId,
        tag: DwTag,
        name: &str,
        attributes: impl IntoIterator<Item = (DwAt, AttributeValue)>,
    ) -> UnitEntryId {
        let entry = self.dwarf.unit.add(parent, tag);
        self.set(entry, name, attributes);
        entry
    }

    fn address(&mut self, symbol: Symbol) -> Address {
        self.symbols.push(symbol);
        Address::Symbol { symbol: self.symbols.len() - 1, addend: 0 }
    }

    /// The code from the start of one function to the end of another.
    fn code(&mut self, first: FunctionId, last: FunctionId) -> [(DwAt, AttributeValue); 2] {
        [(DW_AT_low_pc, Symbol::Function(first)), (DW_AT_high_pc, Symbol::End(last))]
            .map(|(attribute, symbol)| (attribute, AttributeValue::Address(self.address(symbol))))
    }

    fn declared_at(&self, position: Position) -> [(DwAt, AttributeValue); 2] {
        let file = AttributeValue::FileIndex(Some(self.files[usize::from(position.file)]));
        [(DW_AT_decl_file, file), (DW_AT_decl_line, Udata(position.line.into()))]
    }

    fn unit(&mut self, functions: &[(FunctionId, Frame)]) {
        let (program, root) = (self.program, self.dwarf.unit.root());
        let main_file = &program.files[usize::from(program.functions[program.main].position.file)];
        let producer = concat!("pascalina ", env!("CARGO_PKG_VERSION"));
        let attributes = [
            (DW_AT_producer, StringRef(self.dwarf.strings.add(producer))),
            (DW_AT_language, AttributeValue::Language(DW_LANG_Pascal83)),
            (DW_AT_identifier_case, AttributeValue::IdentifierCase(DW_ID_case_insensitive)),
            (DW_AT_comp_dir, StringRef(self.dwarf.strings.add(FOLDER))),
        ];
        let code = self.code(functions[0].0, functions[functions.len() - 1].0);
        self.set(root, main_file, attributes.into_iter().chain(code));
        self.base(self.char, "Char", 1, DW_ATE_unsigned_char);
        self.base(self.integer, "Int64", 8, DW_ATE_signed);

        for (id, global) in &program.globals {
            let Some(debug) = &global.debug else { continue };
            let mut location = Expression::new();
            location.op_addr(self.address(Symbol::Global(id)));
            let ty = self.type_entry(debug.ty, Shape::Computed);
            let attributes = [(DW_AT_type, ty), (DW_AT_location, Exprloc(location))];
            let attributes = attributes.into_iter().chain(self.declared_at(debug.position));
            self.add(root, DW_TAG_variable, &debug.name, attributes);
        }
        for (id, frame) in functions {
            if program.functions[*id].origin == Origin::User {
                self.function(*id, frame);
            }
        }
        self.describe_types();
    }

    fn function(&mut self, id: FunctionId, frame: &Frame) {
        let function = &self.program.functions[id];
        let mut frame_base = Expression::new();
        frame_base.op(DW_OP_call_frame_cfa);
        let mut attributes = vec![(DW_AT_frame_base, Exprloc(frame_base))];
        attributes.extend(self.declared_at(function.position));
        attributes.extend(self.code(id, id));
        let result = function.debug.as_ref().and_then(|debug| debug.result);
        attributes.extend(result.map(|ty| (DW_AT_type, self.type_entry(ty, Shape::Fixed))));
        attributes
            .extend((id == self.program.main).then_some((DW_AT_main_subprogram, FlagPresent)));
        let name = &*crate::ir::written_name(&function.name);
        let entry = self.add(self.dwarf.unit.root(), DW_TAG_subprogram, name, attributes);
        for variable in function.debug.iter().flat_map(|debug| &debug.variables) {
            self.variable(entry, variable, frame);
        }
    }

    /// A variable that has left the frame gets no location, and is shown as optimised out.
    fn variable(&mut self, function: UnitEntryId, variable: &Variable, frame: &Frame) {
        let mut attributes = vec![(DW_AT_type, self.type_entry(variable.ty, Shape::Computed))];
        if let Some(slot) = frame.slot(variable.slot) {
            let mut location = Expression::new();
            let above_rsp = i64::from(slot) + variable.offset as i64;
            location.op_fbreg(above_rsp - i64::from(frame.size()) - 8);
            if variable.by_reference {
                location.op_deref();
            }
            attributes.push((DW_AT_location, Exprloc(location)));
        }
        let tag = if variable.is_param { DW_TAG_formal_parameter } else { DW_TAG_variable };
        self.add(function, tag, &variable.name, attributes);
    }
}
