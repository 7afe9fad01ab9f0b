//! Describes routines, variables and types to a debugger, in DWARF 4.
//!
//! The assembler makes the line table and the call frames from `.loc` and `.cfi` directives. What
//! is left is a tree of *entries*, each with a tag and attributes. An entry starts with the number
//! of its *abbreviation*, which lists its tag and the names and forms of its attributes.

use super::Context;
use super::frame::Frame;
use super::print::end_label;
use super::print::table::written_name;
use super::print::text::{Quoted, put};
use crate::ir::debug::{Type, TypeKind, Variable};
use crate::ir::{DebugTypeId, FunctionId, Origin};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tag {
    Array = 0x01,
    Enumeration = 0x04,
    Parameter = 0x05,
    Member = 0x0d,
    Pointer = 0x0f,
    CompileUnit = 0x11,
    Structure = 0x13,
    Typedef = 0x16,
    Set = 0x20,
    Subrange = 0x21,
    Base = 0x24,
    Enumerator = 0x28,
    Subprogram = 0x2e,
    Variable = 0x34,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Name {
    Location = 0x02,
    Identifier = 0x03,
    ByteSize = 0x0b,
    LineTable = 0x10,
    LowPc = 0x11,
    HighPc = 0x12,
    Language = 0x13,
    Folder = 0x1b,
    Constant = 0x1c,
    LowerBound = 0x22,
    Producer = 0x25,
    UpperBound = 0x2f,
    MemberOffset = 0x38,
    File = 0x3a,
    Line = 0x3b,
    Encoding = 0x3e,
    FrameBase = 0x40,
    LetterCase = 0x42,
    Type = 0x49,
    DataLocation = 0x50,
    MainProgram = 0x6a,
}

enum Value<'a> {
    Text(&'a str),
    Unsigned(u64),
    Signed(i64),
    Flag,
    /// These three hold a label.
    Address(&'a str),
    SectionOffset(&'a str),
    Reference(String),
    Expression(Vec<u8>),
    /// The expression that is the address of this symbol.
    At(&'a str),
}

impl Value<'_> {
    fn form(&self) -> u8 {
        match self {
            Self::Address(_) => 0x01,
            Self::Text(_) => 0x08,
            Self::Signed(_) => 0x0d,
            Self::Unsigned(_) => 0x0f,
            Self::Reference(_) => 0x13,
            Self::SectionOffset(_) => 0x17,
            Self::Expression(_) | Self::At(_) => 0x18,
            Self::Flag => 0x19,
        }
    }
}

const LANGUAGE_PASCAL: u64 = 0x09;
const CASE_INSENSITIVE: u64 = 3;

/// Operations of DWARF's stack machine.
mod op {
    pub const ADDRESS: u8 = 0x03;
    pub const DEREF: u8 = 0x06;
    pub const DUP: u8 = 0x12;
    pub const MINUS: u8 = 0x1c;
    pub const PLUS_UNSIGNED: u8 = 0x23;
    pub const BRANCH_UNLESS_ZERO: u8 = 0x28;
    pub const SKIP: u8 = 0x2f;
    pub const LITERAL: u8 = 0x30;
    pub const FRAME_BASE_PLUS: u8 = 0x91;
    pub const DEREF_SIZE: u8 = 0x94;
    pub const OBJECT_ADDRESS: u8 = 0x97;
    pub const CALL_FRAME: u8 = 0x9c;
}

/// The elements of the ansistring or dynamic array that is being printed.
const POINTED_TO: [u8; 2] = [op::OBJECT_ADDRESS, op::DEREF];

/// Their number, which is 0 for nil.
#[rustfmt::skip]
const LENGTH: [u8; 12] = [
    op::OBJECT_ADDRESS, op::DEREF, op::DUP,
    op::BRANCH_UNLESS_ZERO, 3, 0,
    op::SKIP, 3, 0,
    op::LITERAL + 8, op::MINUS, op::DEREF,
];

#[derive(PartialEq, Eq)]
struct Abbreviation {
    tag: Tag,
    has_children: bool,
    attributes: Vec<(Name, u8)>,
}

type Attributes<'a> = Vec<(Name, Value<'a>)>;

struct Writer<'a> {
    context: &'a Context<'a>,
    text: String,
    abbreviations: Vec<Abbreviation>,
}

/// `functions` are in the order of their code.
pub fn debug_info(context: &Context, functions: &[(FunctionId, Frame)]) -> String {
    let mut writer = Writer { context, text: String::new(), abbreviations: Vec::new() };
    put!(
        writer.text,
        "\t.section .debug_info,\"\",@progbits\n.Lunit:\n\t.long .Lunit_end-.Lunit-4\n"
    );
    put!(writer.text, "\t.value 4\n\t.long .Labbreviations\n\t.byte 8\n");
    writer.unit(functions);
    let Writer { mut text, abbreviations, .. } = writer;
    put!(text, ".Lunit_end:\n\t.section .debug_abbrev,\"\",@progbits\n.Labbreviations:\n");
    for (abbreviation, number) in abbreviations.iter().zip(1u32..) {
        put!(
            text,
            "\t.uleb128 ",
            number,
            ",",
            abbreviation.tag as u8,
            ",",
            u8::from(abbreviation.has_children)
        );
        abbreviation
            .attributes
            .iter()
            .for_each(|&(name, form)| put!(text, ",", name as u8, ",", form));
        put!(text, ",0,0\n");
    }
    put!(text, "\t.byte 0\n\t.section .debug_line,\"\",@progbits\n.Llines:\n");
    text
}

fn type_label(id: DebugTypeId) -> String {
    format!(".Ltype{}", id.as_u32())
}

fn of_type<'a>(label: String) -> (Name, Value<'a>) {
    (Name::Type, Value::Reference(label))
}

fn push_signed(bytes: &mut Vec<u8>, mut number: i64) {
    while !(-64..64).contains(&number) {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8 & 0x7f);
}

impl Writer<'_> {
    fn write(&mut self, tag: Tag, has_children: bool, attributes: &[(Name, Value)]) {
        let forms = attributes.iter().map(|(name, value)| (*name, value.form()));
        let wanted = Abbreviation { tag, has_children, attributes: forms.collect() };
        let index =
            self.abbreviations.iter().position(|known| *known == wanted).unwrap_or_else(|| {
                self.abbreviations.push(wanted);
                self.abbreviations.len() - 1
            });
        put!(self.text, "\t.uleb128 ", index + 1, "\n");
        for (_, value) in attributes {
            match value {
                Value::Text(text) => put!(self.text, "\t.asciz ", Quoted(text.as_bytes()), "\n"),
                Value::Unsigned(number) => put!(self.text, "\t.uleb128 ", *number, "\n"),
                Value::Signed(number) => put!(self.text, "\t.sleb128 ", *number, "\n"),
                Value::Flag => {}
                Value::Address(label) => put!(self.text, "\t.quad ", *label, "\n"),
                Value::SectionOffset(label) => put!(self.text, "\t.long ", *label, "\n"),
                Value::Reference(label) => put!(self.text, "\t.long ", *label, "-.Lunit\n"),
                Value::Expression(bytes) => {
                    put!(self.text, "\t.byte ", bytes.len());
                    bytes.iter().for_each(|&byte| put!(self.text, ",", byte));
                    put!(self.text, "\n");
                }
                Value::At(symbol) => {
                    put!(self.text, "\t.byte 9,", op::ADDRESS, "\n\t.quad ", *symbol, "\n")
                }
            }
        }
    }

    fn leaf(&mut self, tag: Tag, attributes: &[(Name, Value)]) {
        self.write(tag, false, attributes);
    }

    fn node(&mut self, tag: Tag, attributes: &[(Name, Value)], children: impl FnOnce(&mut Self)) {
        self.write(tag, true, attributes);
        children(self);
        put!(self.text, "\t.byte 0\n");
    }

    fn unit(&mut self, functions: &[(FunctionId, Frame)]) {
        let Context { program, symbols, .. } = self.context;
        let (Some((first, _)), Some((last, _))) = (functions.first(), functions.last()) else {
            return;
        };
        let main_file = &program.files[usize::from(program.functions[program.main].position.file)];
        let end = end_label(*last);
        let attributes = [
            (Name::Producer, Value::Text(concat!("pascalina ", env!("CARGO_PKG_VERSION")))),
            (Name::Language, Value::Unsigned(LANGUAGE_PASCAL)),
            (Name::LetterCase, Value::Unsigned(CASE_INSENSITIVE)),
            (Name::Identifier, Value::Text(main_file)),
            // The real folder would make the executable depend on where it was built.
            (Name::Folder, Value::Text(".")),
            (Name::LowPc, Value::Address(&symbols.functions[*first])),
            (Name::HighPc, Value::Address(&end)),
            (Name::LineTable, Value::SectionOffset(".Llines")),
        ];
        self.node(Tag::CompileUnit, &attributes, |this| {
            for (label, name, size, kind) in
                [(".Lchar", "Char", 1, TypeKind::Char), (".Lindex", "Int64", 8, TypeKind::Signed)]
            {
                this.ty(label, &Type { name: name.into(), size, kind });
            }
            program.debug_types.iter().for_each(|(id, ty)| this.ty(&type_label(id), ty));
            for (id, global) in &program.globals {
                if let Some(debug) = &global.debug {
                    let attributes = [
                        (Name::Identifier, Value::Text(&debug.name)),
                        of_type(type_label(debug.ty)),
                        (Name::File, Value::Unsigned(u64::from(debug.position.file) + 1)),
                        (Name::Line, Value::Unsigned(debug.position.line.into())),
                        (Name::Location, Value::At(&symbols.globals[id])),
                    ];
                    this.leaf(Tag::Variable, &attributes);
                }
            }
            let users =
                functions.iter().filter(|(id, _)| program.functions[*id].origin == Origin::User);
            users.for_each(|(id, frame)| this.function(*id, frame));
        });
    }

    fn function(&mut self, id: FunctionId, frame: &Frame) {
        let Context { program, symbols, .. } = self.context;
        let (function, end) = (&program.functions[id], end_label(id));
        let mut attributes = vec![
            (Name::Identifier, Value::Text(written_name(&function.name))),
            (Name::File, Value::Unsigned(u64::from(function.position.file) + 1)),
            (Name::Line, Value::Unsigned(function.position.line.into())),
            (Name::LowPc, Value::Address(&symbols.functions[id])),
            (Name::HighPc, Value::Address(&end)),
            (Name::FrameBase, Value::Expression(vec![op::CALL_FRAME])),
        ];
        let debug = function.debug.as_ref();
        attributes.extend(debug.and_then(|debug| debug.result).map(|ty| of_type(type_label(ty))));
        attributes.extend((id == program.main).then_some((Name::MainProgram, Value::Flag)));
        self.node(Tag::Subprogram, &attributes, |this| {
            for variable in debug.iter().flat_map(|debug| &debug.variables) {
                this.variable(variable, frame);
            }
        });
    }

    /// A variable that has left the frame gets no location, and is shown as optimised out.
    fn variable(&mut self, variable: &Variable, frame: &Frame) {
        let mut attributes =
            vec![(Name::Identifier, Value::Text(&variable.name)), of_type(type_label(variable.ty))];
        if let Some(slot) = frame.slot(variable.slot) {
            let mut location = vec![op::FRAME_BASE_PLUS];
            let above_rsp = i64::from(slot) + variable.offset as i64;
            push_signed(&mut location, above_rsp - i64::from(frame.size()) - 8);
            location.extend(variable.by_reference.then_some(op::DEREF));
            attributes.push((Name::Location, Value::Expression(location)));
        }
        self.leaf(if variable.is_param { Tag::Parameter } else { Tag::Variable }, &attributes);
    }

    fn ty(&mut self, label: &str, ty: &Type) {
        let encoding = match ty.kind {
            TypeKind::Boolean => 0x02,
            TypeKind::Real => 0x04,
            TypeKind::Signed => 0x05,
            TypeKind::Unsigned => 0x07,
            TypeKind::Char => 0x08,
            _ => return self.named_type(label, ty),
        };
        put!(self.text, label, ":\n");
        let attributes = [
            (Name::Identifier, Value::Text(if ty.name.is_empty() { "subrange" } else { &ty.name })),
            (Name::ByteSize, Value::Unsigned(ty.size)),
            (Name::Encoding, Value::Unsigned(encoding)),
        ];
        self.leaf(Tag::Base, &attributes);
    }

    fn named_type(&mut self, label: &str, ty: &Type) {
        put!(self.text, label, ":\n");
        if !ty.name.is_empty() {
            let body = format!("{label}_body");
            self.leaf(
                Tag::Typedef,
                &[(Name::Identifier, Value::Text(&ty.name)), of_type(body.clone())],
            );
            put!(self.text, body, ":\n");
        }
        self.structure(label, ty);
    }

    fn structure(&mut self, label: &str, ty: &Type) {
        let size = (Name::ByteSize, Value::Unsigned(ty.size));
        match ty.kind {
            TypeKind::Enum(ref constants) => self.node(Tag::Enumeration, &[size], |this| {
                for (name, number) in constants {
                    let attributes = [
                        (Name::Identifier, Value::Text(name)),
                        (Name::Constant, Value::Signed(*number)),
                    ];
                    this.leaf(Tag::Enumerator, &attributes);
                }
            }),
            TypeKind::Record(ref fields) => self.node(Tag::Structure, &[size], |this| {
                for (name, offset, ty) in fields {
                    let offset = (Name::MemberOffset, Value::Unsigned(*offset));
                    this.leaf(
                        Tag::Member,
                        &[(Name::Identifier, Value::Text(name)), of_type(type_label(*ty)), offset],
                    );
                }
            }),
            TypeKind::Pointer(target) => {
                let target = target.map(|target| of_type(type_label(target)));
                self.leaf(Tag::Pointer, &target.into_iter().chain([size]).collect::<Attributes>());
            }
            TypeKind::Set { element, low, high } => {
                let range = format!("{label}_range");
                self.leaf(Tag::Set, &[size, of_type(range.clone())]);
                put!(self.text, range, ":\n");
                self.subrange(type_label(element), low, Value::Signed(high));
            }
            TypeKind::Array { index, low, high, element } => {
                self.node(Tag::Array, &[of_type(type_label(element))], |this| {
                    this.subrange(type_label(index), low, Value::Signed(high));
                });
            }
            TypeKind::ShortString => {
                let length = vec![op::OBJECT_ADDRESS, op::DEREF_SIZE, 1];
                self.varying(
                    ".Lchar".into(),
                    size,
                    vec![op::OBJECT_ADDRESS, op::PLUS_UNSIGNED, 1],
                    1,
                    length,
                );
            }
            TypeKind::AnsiString => {
                self.varying(".Lchar".into(), size, POINTED_TO.into(), 1, LENGTH.into());
            }
            TypeKind::DynamicArray(element) => {
                let high = [&LENGTH[..], &[op::LITERAL + 1, op::MINUS]].concat();
                self.varying(type_label(element), size, POINTED_TO.into(), 0, high);
            }
            _ => unreachable!("a base type has no structure"),
        }
    }

    /// An array whose place and upper bound are computed from the variable.
    fn varying(
        &mut self,
        element: String,
        size: (Name, Value),
        data: Vec<u8>,
        low: i64,
        high: Vec<u8>,
    ) {
        let attributes = [of_type(element), size, (Name::DataLocation, Value::Expression(data))];
        self.node(Tag::Array, &attributes, |this| {
            this.subrange(".Lindex".into(), low, Value::Expression(high))
        });
    }

    fn subrange(&mut self, base: String, low: i64, high: Value) {
        self.leaf(
            Tag::Subrange,
            &[of_type(base), (Name::LowerBound, Value::Signed(low)), (Name::UpperBound, high)],
        );
    }
}
