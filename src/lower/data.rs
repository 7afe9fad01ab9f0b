//! Global variables and read-only data.

use super::builder::Builder;
use super::routine::storage;
use super::strings::HEADER_SIZE;
use super::{Datum, Job, Lowering, origin};
use crate::desugar::tree::{self, Data, Role, VarId};
use crate::ir::{Address, Base, Global, GlobalId, Link, Value};
use crate::source::CodePage;

/// The header of a string or array that is never freed: a negative count, then the length.
fn constant_header(length: u64) -> Vec<u8> {
    [(-1_i64).to_le_bytes(), length.to_le_bytes()].concat()
}

impl Lowering<'_> {
    fn new_global(
        &mut self,
        name: &str,
        in_library: bool,
        size: u64,
        align: u8,
        read_only: bool,
    ) -> GlobalId {
        let (name, origin) = (self.symbol(name), origin(in_library));
        let (bytes, addresses) = (Vec::new(), Vec::new());
        self.program.globals.push(Global {
            name,
            origin,
            size,
            align,
            read_only,
            is_counted: false,
            bytes,
            addresses,
            debug: None,
        })
    }

    pub fn global(&mut self, id: VarId) -> GlobalId {
        if let Some(global) = self.variables[id] {
            return global;
        }
        let variable = &self.tree.variables[id];
        let layout = storage(&self.tree.types, variable);
        let in_library = self.sources.is_library(self.sources.file_of(variable.span.start));
        let own = if variable.name.is_empty() { "data" } else { &variable.name };
        let name = variable
            .owner
            .map_or(own.into(), |owner| format!("{}.{own}", self.tree.routines[owner].name));
        // A large array is aligned for the instructions that move 16 bytes at once.
        let align = if layout.size >= 32 { 16 } else { layout.align };
        let global = self.new_global(
            &name,
            in_library,
            layout.size,
            align,
            variable.role == Role::ReadOnly && variable.name.is_empty(),
        );
        self.variables[id] = Some(global);
        self.program.globals[global].is_counted = super::owns_counted(&self.tree.types, variable);
        if let Some(data) = &variable.initial {
            self.fill(global, Vec::new(), data);
        }
        if self.debug_info && !in_library && variable.owner.is_none() && !variable.name.is_empty() {
            self.program.globals[global].debug = Some(self.describe_global(variable));
        }
        global
    }

    fn fill(&mut self, global: GlobalId, mut bytes: Vec<u8>, data: &Data) {
        let start = bytes.len() as u64;
        bytes.extend(&data.bytes);
        let mut addresses: Vec<_> =
            data.links.iter().map(|(offset, link)| (start + offset, self.link(link))).collect();
        addresses.sort_by_key(|&(offset, _)| offset);
        let global = &mut self.program.globals[global];
        (global.bytes, global.addresses) = (bytes, addresses);
    }

    fn link(&mut self, link: &tree::Link) -> Link {
        match link {
            &tree::Link::Variable(variable, offset) => self.variable_link(variable, offset as i64),
            &tree::Link::Routine(routine) => self.routine_link(routine),
            &tree::Link::Table(class) => Link::Global(self.datum(Datum::Table(class)), 0),
            &tree::Link::Characters(ref text, page) => {
                Link::Global(self.datum(Datum::String(text.clone(), page)), HEADER_SIZE.into())
            }
            tree::Link::Elements(elements, count) => {
                // Writable, since an assignment to an element does not unshare a dynamic array.
                let array = self.new_global(
                    "elements",
                    true,
                    HEADER_SIZE as u64 + elements.bytes.len() as u64,
                    16,
                    false,
                );
                self.fill(array, constant_header(*count), elements);
                Link::Global(array, HEADER_SIZE.into())
            }
        }
    }

    pub fn datum(&mut self, datum: Datum) -> GlobalId {
        if let Some(&global) = self.data.get(&datum) {
            return global;
        }
        let types = &self.tree.types;
        let (name, align) = match datum {
            Datum::Bytes(_) => ("text".into(), 1),
            Datum::String(..) => ("string".into(), 8),
            Datum::Address(_) => ("address".into(), 8),
            Datum::Element(ty) => (format!("{}.element", types.name(ty).unwrap_or("type")), 8),
            Datum::Table(class) => {
                (format!("{}.table", types.name(types.structures[class].ty).unwrap_or("object")), 8)
            }
        };
        let id = self.new_global(&name, true, 0, align, true);
        self.data.insert(datum.clone(), id);
        let mut global = self.program.globals[id].clone();
        match datum {
            Datum::Bytes(bytes) => global.bytes = bytes.to_vec(),
            Datum::String(text, CodePage::UTF16) => {
                global.bytes = [&constant_header(text.len() as u64 / 2), &*text, &[0, 0]].concat()
            }
            Datum::String(text, page) => {
                global.bytes = [&constant_header(text.len() as u64), &*text, &[0]].concat();
                // The code page is the third quarter of the count, and is inverted with it.
                global.bytes[4..6].copy_from_slice(&(!page.0).to_le_bytes());
            }
            Datum::Element(ty) => {
                global.bytes = [types.size(ty), 0, 0].map(u64::to_le_bytes).concat();
                let jobs = [(8, Job::Retain(ty)), (16, Job::Release(ty))]
                    .into_iter()
                    .filter(|_| types.is_managed(ty));
                global.addresses = jobs
                    .map(|(offset, job)| (offset, Link::Function(self.function(job))))
                    .collect();
            }
            Datum::Address(link) => {
                (global.bytes, global.addresses) = (vec![0; 8], vec![(0, link)])
            }
            Datum::Table(class) => self.fill_table(class, &mut global),
        }
        global.size = global.bytes.len() as u64;
        self.program.globals[id] = global;
        id
    }
}

impl Builder<'_, '_> {
    pub fn datum_pointer(&mut self, datum: Datum, offset: i32) -> Value {
        let global = self.shared.datum(datum);
        self.pointer(Address::new(Base::Global(global), offset))
    }
}
