//! The types of UTF-16 text, and the code pages of strings of bytes.

use super::{Entry, OrdinalKind, Type, Types};
use crate::sema::tree::TypeId;
use crate::source::CodePage;

impl Types {
    pub fn is_wide_char(&self, id: TypeId) -> bool {
        self.has_kind(id, OrdinalKind::Char) && self.size(id) == 2
    }

    pub fn is_wide_array(&self, id: TypeId) -> bool {
        matches!(self[id], Type::Array { element, bits: None, .. } | Type::OpenArray(element) if self.is_wide_char(element))
    }

    pub fn is_wide_pointer(&self, id: TypeId) -> bool {
        matches!(self[id], Type::Pointer(target) if self.is_wide_char(target))
    }

    /// It can be read as a run of UTF-16 units. No such type `is_text`.
    pub fn is_wide_text(&self, id: TypeId) -> bool {
        self[id] == Type::UnicodeString
            || self.is_wide_char(id)
            || self.is_wide_array(id)
            || self.is_wide_pointer(id)
    }

    pub fn is_any_text(&self, id: TypeId) -> bool {
        self.is_text(id) || self.is_wide_text(id)
    }

    /// That which an `ansistring` is declared with, or in which a literal is written.
    pub fn code_page(&self, id: TypeId) -> CodePage {
        self.entries[id].code_page
    }

    /// A new type that differs from the other in its code page.
    pub fn with_code_page(&mut self, id: TypeId, code_page: CodePage) -> TypeId {
        self.entries.push(Entry { code_page, ..self.entries[id] })
    }

    /// The page that a constant of this type is marked with in memory.
    pub fn stored_page(&self, id: TypeId) -> CodePage {
        match self.code_page(id) {
            _ if self.is_wide_text(id) => CodePage::UTF16,
            page if page.is_declared() => page,
            _ => CodePage::SYSTEM,
        }
    }
}
