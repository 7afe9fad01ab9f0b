//! Types as text: in Pascal for messages, and as type expressions for `--emit symbols`.

use super::{File, Ordinal, OrdinalKind, SHORTSTRING, Type, Types, VOID};
use crate::parse::ast::{ParamMode, RoutineBinding};
use crate::sema::tree::{SignatureId, TypeId};
use crate::source::Span;

impl Types {
    /// Where the type was given its name.
    pub fn declaration(&self, id: TypeId) -> Option<Span> {
        self.declarations[id]
    }

    /// A value of an ordinal type, as the source would write it.
    pub fn ordinal_text(&self, kind: OrdinalKind, value: i128) -> String {
        match kind {
            OrdinalKind::Boolean => (value != 0).to_string(),
            OrdinalKind::Char if value == 39 => "''''".into(),
            OrdinalKind::Char if (32..127).contains(&value) => format!("'{}'", value as u8 as char),
            OrdinalKind::Char => format!("#{value}"),
            OrdinalKind::Enum(id) => {
                let item = self.enums[id].items.iter().find(|item| item.1 == value);
                item.map_or_else(|| value.to_string(), |item| item.0.clone())
            }
            OrdinalKind::Integer => value.to_string(),
        }
    }

    pub fn range_text(&self, Ordinal { kind, low, high, .. }: Ordinal) -> String {
        format!("{}..{}", self.ordinal_text(kind, low), self.ordinal_text(kind, high))
    }

    /// The type as its user wrote it.
    pub fn pascal(&self, id: TypeId) -> String {
        self.pascal_as(id, self.name(id))
    }

    /// The same, as if it had no name.
    pub fn written_out(&self, id: TypeId) -> String {
        self.pascal_as(id, None)
    }

    fn pascal_as(&self, id: TypeId, name: Option<&str>) -> String {
        match (self[id], name) {
            (Type::StringView, _) => "string".into(),
            _ if id == SHORTSTRING => "string".into(),
            (Type::File(File::AnyTyped), _) => "file of …".into(),
            (_, Some(name)) => name.into(),
            (Type::Array { index, element, packed, bits }, _) => {
                let packed = if bits.is_some() {
                    "bitpacked "
                } else if packed {
                    "packed "
                } else {
                    ""
                };
                format!("{packed}array[{}] of {}", self.pascal(index), self.pascal(element))
            }
            (Type::Conformant { index, element, .. }, _) => {
                format!("array[…: {}] of {}", self.pascal(index), self.pascal(element))
            }
            (Type::DynamicArray(element) | Type::OpenArray(element), _) => {
                format!("array of {}", self.pascal(element))
            }
            (Type::Set { element: VOID, .. }, _) => "[]".into(),
            (Type::Set { element, .. }, _) => format!("set of {}", self.pascal(element)),
            (Type::Pointer(target), _) => format!("^{}", self.pascal(target)),
            (Type::File(File::Of(component)), _) => format!("file of {}", self.pascal(component)),
            (Type::ClassReference(class), _) => format!("class of {}", self.pascal(class)),
            (Type::Record(_), _) => "record".into(),
            (Type::Routine(signature, binding), _) => {
                let suffix = if binding == RoutineBinding::Method { " of object" } else { "" };
                self.heading("", signature, None) + suffix
            }
            _ => self.expansion(id),
        }
    }

    /// Such as `function max(a: integer; b: integer): integer`, if `spell` gives the names.
    pub fn heading(
        &self,
        name: &str,
        signature: SignatureId,
        spell: Option<&dyn Fn(Span) -> String>,
    ) -> String {
        let signature = &self.signatures[signature];
        let params = signature.params.iter().map(|param| {
            let mode = match param.mode {
                ParamMode::Value => "",
                ParamMode::Var => "var ",
                ParamMode::Const => "const ",
                ParamMode::ConstRef => "constref ",
                ParamMode::Out => "out ",
            };
            match (spell, param.ty) {
                (Some(spell), VOID) => format!("{mode}{}", spell(param.name.span)),
                (Some(spell), ty) => {
                    format!("{mode}{}: {}", spell(param.name.span), self.pascal(ty))
                }
                (None, ty) => format!("{mode}{}", self.pascal(ty)),
            }
        });
        let params = params.collect::<Vec<_>>().join("; ");
        let params = if params.is_empty() { params } else { format!("({params})") };
        let gap = if name.is_empty() { "" } else { " " };
        match signature.result {
            VOID => format!("procedure{gap}{name}{params}"),
            result => format!("function{gap}{name}{params}: {}", self.pascal(result)),
        }
    }

    /// The type expression, in which a named record or class stands for itself.
    pub fn expression(&self, id: TypeId) -> String {
        match (self[id], self.name(id)) {
            (
                Type::Ordinal(_)
                | Type::Real(_)
                | Type::Record(_)
                | Type::Class(_)
                | Type::Interface(..),
                Some(name),
            ) => name.into(),
            _ => self.expansion(id),
        }
    }

    /// The type expression, with the outermost name replaced by what it stands for.
    pub fn expansion(&self, id: TypeId) -> String {
        // A pointer's target keeps its name, which ends every cycle.
        let named = |id| self.name(id).map_or_else(|| self.expression(id), String::from);
        match self[id] {
            Type::Error => "type_error".into(),
            Type::Void => "void".into(),
            Type::Nil => "nil".into(),
            Type::Brackets => "[…]".into(),
            Type::Ordinal(_) if super::is_predeclared(id) => named(id),
            Type::Ordinal(Ordinal { kind: OrdinalKind::Enum(items), .. })
                if self.enums[items].ty == id =>
            {
                let items: Vec<_> = self.enums[items].items.iter().map(|item| &*item.0).collect();
                format!("({})", items.join(", "))
            }
            Type::Ordinal(ordinal) => self.range_text(ordinal),
            Type::Real(real) => format!("{real:?}").to_lowercase(),
            Type::ShortString { capacity } => format!("string[{capacity}]"),
            Type::OpenString => "openstring".into(),
            Type::AnsiString => "ansistring".into(),
            Type::UnicodeString => "unicodestring".into(),
            Type::StringView => "string".into(),
            Type::Array { index, element, .. } | Type::Conformant { index, element, .. } => {
                format!("array({}, {})", self.expression(index), self.expression(element))
            }
            Type::DynamicArray(element) | Type::OpenArray(element) => {
                format!("array({})", named(element))
            }
            Type::Set { element, .. } => format!("set({})", self.expression(element)),
            Type::Pointer(target) => format!("pointer({})", named(target)),
            Type::File(File::Text) => "text".into(),
            Type::File(File::Of(component)) => format!("file({})", self.expression(component)),
            Type::File(_) => "file".into(),
            Type::Record(structure) | Type::Class(structure) => {
                let word = if matches!(self[id], Type::Class(_)) { "class" } else { "record" };
                let fields = self.all_fields(structure).into_iter();
                let fields =
                    fields.map(|field| format!("({} × {})", field.name, self.expression(field.ty)));
                format!("{word}({})", fields.collect::<Vec<_>>().join(" × "))
            }
            Type::ClassReference(class) => format!("class_of({})", named(class)),
            Type::Interface(..) => "interface".into(),
            Type::Routine(signature, _) => self.function_expression(signature),
        }
    }

    /// Such as `integer × real → boolean`.
    pub fn function_expression(&self, signature: SignatureId) -> String {
        let signature = &self.signatures[signature];
        let operand = |ty| match self[ty] {
            Type::Routine(..) => {
                self.name(ty).map_or_else(|| format!("({})", self.expression(ty)), String::from)
            }
            _ => self.expression(ty),
        };
        let domain: Vec<_> = signature.params.iter().map(|param| operand(param.ty)).collect();
        let domain = if domain.is_empty() { "void".into() } else { domain.join(" × ") };
        format!("{domain} → {}", operand(signature.result))
    }
}
