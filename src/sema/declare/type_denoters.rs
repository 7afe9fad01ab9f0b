//! From the types that the source writes to type expressions.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, Ident, TypeKind};
use crate::sema::Checker;
use crate::sema::expr::Meaning;
use crate::sema::scope::Symbol;
use crate::sema::tree::TypeId;
use crate::sema::types::{self, Enum, File, Ordinal, OrdinalKind, Type};
use crate::source::Span;

impl<'a> Checker<'a> {
    pub(super) fn declare_types(&mut self, decls: &'a [ast::TypeDecl]) {
        let outer = std::mem::take(&mut self.forward_types);
        for decl in decls {
            match &decl.ty.kind {
                TypeKind::Structure(structure) => {
                    _ = self.structure_type(structure, decl.ty.span, Some(decl.name))
                }
                TypeKind::ForwardClass => {
                    _ = self.begin_structure(types::StructureKind::Class, Some(decl.name))
                }
                _ => self.declare_type(decl),
            }
        }
        self.resolve_forward_types(0);
        self.forward_types = outer;
        decls.iter().for_each(|decl| self.report_unfinished_class(decl));
    }

    fn declare_type(&mut self, decl: &'a ast::TypeDecl) {
        let mut ty = self.type_denoter(&decl.ty);
        if decl.distinct && ty != types::ERROR && self.types.structure(ty).is_none() {
            ty = self.types.add(self.types[ty]);
        }
        self.types.give_name(ty, self.spelling(decl.name.span), decl.name.span);
        self.declare(decl.name, Symbol::Type(ty));
    }

    /// A type outside a `type` section, where nothing can be declared later.
    pub(in crate::sema) fn complete_type(&mut self, denoter: &'a ast::Type) -> TypeId {
        let pending = self.forward_types.len();
        let ty = self.type_denoter(denoter);
        self.resolve_forward_types(pending);
        ty
    }

    /// A constant may follow a pointer before the end of the pointer's `type` section.
    pub(in crate::sema) fn resolve_forward_type(&mut self, ty: TypeId) {
        if let Some(number) = self.forward_types.iter().position(|forward| forward.0 == ty) {
            let last = self.forward_types.len() - 1;
            self.forward_types.swap(number, last);
            self.resolve_forward_types(last);
        }
    }

    fn resolve_forward_types(&mut self, from: usize) {
        while self.forward_types.len() > from {
            for (id, denoter, scope) in self.forward_types.split_off(from) {
                let target = self.within(scope, |checker| checker.any_type(denoter));
                let target = self.closed_type(target);
                let ty = match (self.types[id], self.types[target]) {
                    (Type::Pointer(_), _) => Type::Pointer(target),
                    (_, Type::Class(_) | Type::Error) => Type::ClassReference(target),
                    _ => {
                        let message = format!("`{}` is not a class", self.types.pascal(target));
                        self.error(codes::BAD_TYPE, denoter.span, message);
                        continue;
                    }
                };
                self.types.redefine(id, ty);
            }
        }
    }

    /// A type that a variable or component could have.
    pub(in crate::sema) fn type_denoter(&mut self, denoter: &'a ast::Type) -> TypeId {
        let ty = self.any_type(denoter);
        let span = denoter.span;
        match self.types[ty] {
            Type::OpenString | Type::StringView | Type::File(File::AnyTyped) => {
                self.bad_type(span, "only a parameter can have this type")
            }
            Type::Record(structure) if !self.types.structures[structure].complete => {
                let name = self.types.pascal(ty);
                self.report(
                    Diagnostic::new(
                        codes::RECURSIVE_TYPE,
                        span,
                        format!("`{name}` cannot contain itself"),
                    )
                    .help(format!("keep a pointer to it instead: `^{name}`")),
                );
                types::ERROR
            }
            _ => ty,
        }
    }

    /// Also the types that only a parameter or a pointer's target can have.
    pub(super) fn any_type(&mut self, denoter: &'a ast::Type) -> TypeId {
        let span = denoter.span;
        match &denoter.kind {
            TypeKind::Named(name) => self.named_type(name),
            TypeKind::Subrange(low, high) => self.subrange(low, high, span),
            TypeKind::Enum(items) => self.enumeration(items, span),
            TypeKind::ShortString(capacity) => match self.ordinal_constant(capacity) {
                Some((capacity @ 1..=255, _)) => {
                    self.types.add(Type::ShortString { capacity: capacity as u8 })
                }
                Some(_) => self.bad_type(
                    capacity.span,
                    "a short string holds 1 to 255 characters; an `ansistring` holds any number",
                ),
                None => types::ERROR,
            },
            TypeKind::Pointer(target) => self.forward_type(Type::Pointer(types::ERROR), target),
            TypeKind::ClassReference(class) => {
                self.forward_type(Type::ClassReference(types::ERROR), class)
            }
            TypeKind::Array { indices, element, .. } if indices.is_empty() => {
                // A record may hold a dynamic array of itself.
                let element = match element.kind {
                    TypeKind::Named(_) => self.any_type(element),
                    _ => self.type_denoter(element),
                };
                let element = self.require_storable(element, span);
                self.types.add(Type::DynamicArray(element))
            }
            &TypeKind::Array { packed, ref indices, ref element } => {
                let indices: Vec<_> =
                    indices.iter().map(|index| self.ordinal_type(index)).collect();
                let element = self.type_denoter(element);
                indices.into_iter().rev().fold(element, |element, index| match (index, element) {
                    (types::ERROR, _) | (_, types::ERROR) => types::ERROR,
                    _ => self.types.add(Type::Array { index, element, packed }),
                })
            }
            &TypeKind::Set { packed, ref element } => self.set_type(element, packed),
            TypeKind::File { element: None, .. } => types::UNTYPED_FILE,
            TypeKind::File { element: Some(component), .. } => self.file_type(component),
            TypeKind::Structure(structure) => self.structure_type(structure, span, None),
            &TypeKind::Routine { ref signature, binding } => {
                let signature = self.signature(signature);
                self.types.add(Type::Routine(signature, binding))
            }
            TypeKind::Conformant { .. } | TypeKind::ArrayOfConst => {
                self.bad_type(span, "only a parameter can have this type")
            }
            TypeKind::ForwardClass => self.bad_type(span, "a class needs a name of its own"),
            TypeKind::Error => types::ERROR,
        }
    }

    pub(in crate::sema) fn bad_type(&mut self, span: Span, message: &str) -> TypeId {
        self.error(codes::BAD_TYPE, span, message);
        types::ERROR
    }

    fn forward_type(&mut self, ty: Type, target: &'a ast::Type) -> TypeId {
        let id = self.types.add(ty);
        self.forward_types.push((id, target, self.at.scope));
        id
    }

    pub(in crate::sema) fn named_type(&mut self, name: &ast::Expr) -> TypeId {
        if let ast::ExprKind::Name(word) = name.kind
            && let Some(Symbol::Field { .. } | Symbol::Property(_)) =
                self.lookup(word).map(|found| found.symbol)
        {
            // Outside the standard, a field may be named after a type, as in `date: date`.
            let outer =
                self.visible_scopes().find_map(|scope| match self.lookup_in(scope, word)?.symbol {
                    Symbol::Type(ty) => Some(ty),
                    _ => None,
                });
            return outer.filter(|_| !self.is_standard()).unwrap_or_else(|| {
                self.error(
                    codes::NOT_A_TYPE,
                    name.span,
                    format!("`{}` is a field, not a type", self.spelling(name.span)),
                );
                types::ERROR
            });
        }
        match self.meaning(name) {
            Meaning::Type(ty) => ty,
            Meaning::Value(value) if self.is_error(value) => types::ERROR,
            meaning => {
                let message = format!(
                    "`{}` is {}, not a type",
                    self.spelling(name.span),
                    self.describe(&meaning)
                );
                self.error(codes::NOT_A_TYPE, name.span, message);
                types::ERROR
            }
        }
    }

    pub(in crate::sema) fn ordinal_type(&mut self, denoter: &'a ast::Type) -> TypeId {
        if let TypeKind::Named(size) = &denoter.kind
            && let ast::ExprKind::Integer { value, .. } = size.kind
        {
            let error = Diagnostic::new(
                codes::NOT_A_TYPE,
                size.span,
                "a range is needed here, not a count",
            )
            .label(size.span, format!("write `1..{value}`"));
            self.report(error.edit(size.span, format!("1..{value}")));
            return types::ERROR;
        }
        let ty = self.type_denoter(denoter);
        if ty == types::ERROR || self.types.ordinal(ty).is_some() {
            return ty;
        }
        self.report_not_ordinal(ty, denoter.span);
        types::ERROR
    }

    fn subrange(&mut self, low: &ast::Expr, high: &ast::Expr, span: Span) -> TypeId {
        let (Some((low, ty)), Some((high, high_ty))) =
            (self.ordinal_constant(low), self.ordinal_constant(high))
        else {
            return types::ERROR;
        };
        if self.types.host(ty) != self.types.host(high_ty) {
            let (first, second) = (self.types.pascal(ty), self.types.pascal(high_ty));
            let message =
                format!("the bounds of a range must have one type, not `{first}` and `{second}`");
            self.error(codes::TYPE_MISMATCH, span, message);
            return types::ERROR;
        }
        let host = self.types.range(ty);
        let size = match host.kind {
            OrdinalKind::Integer => self.types.range(self.types.narrowest_integer(low, high)).size,
            _ => host.size,
        };
        let range = Ordinal { kind: host.kind, low, high, size };
        if low > high {
            let message = format!("the range {} is empty", self.types.range_text(range));
            self.report(
                Diagnostic::new(codes::EMPTY_RANGE, span, message)
                    .help("write the lower bound first"),
            );
            return types::ERROR;
        }
        if !range.storage().covers(range) {
            return self.bad_type(span, "no integer type holds both of these bounds");
        }
        self.types.add(Type::Ordinal(range))
    }

    fn enumeration(&mut self, items: &[(Ident, Option<ast::Expr>)], span: Span) -> TypeId {
        let switches = self.switches(span);
        let kind = OrdinalKind::Enum(self.types.enums.next_key());
        let ty = self.types.add(Type::Ordinal(Ordinal { kind, low: 0, high: 0, size: 4 }));
        let id = self.types.enums.push(Enum { ty, items: Vec::new() });
        let (mut next, mut low, mut high) = (0, i128::MAX, i128::MIN);
        for (name, given) in items {
            let given = given.as_ref().and_then(|value| self.ordinal_constant(value));
            let value = given.map_or(next, |(value, _)| value);
            if i32::try_from(value).is_err() {
                return self.bad_type(name.span, "an enumeration's values must fit in a `longint`");
            }
            (next, low, high) = (value + 1, low.min(value), high.max(value));
            let text = self.spelling(name.span);
            self.types.enums[id].items.push((text, value));
            if !switches.scoped_enums {
                let constant = self.ordinal(value, ty, name.span);
                self.declare_outside_records(*name, Symbol::Constant(constant));
            }
        }
        if items.is_empty() {
            return types::ERROR;
        }
        let needed = self.types.range(self.types.narrowest_integer(low, high)).size;
        self.types.redefine(
            ty,
            Type::Ordinal(Ordinal { kind, low, high, size: needed.max(switches.enum_size) }),
        );
        ty
    }

    fn set_type(&mut self, denoter: &'a ast::Type, packed: bool) -> TypeId {
        let element = self.ordinal_type(denoter);
        match self.types.ordinal(element) {
            Some(range) if range.low >= 0 && range.high <= 255 => {
                self.types.set_of(element, self.switches(denoter.span).packed_sets, Some(packed))
            }
            Some(range) => {
                let message = format!(
                    "a set's elements must lie in 0..255, not {}",
                    self.types.range_text(range)
                );
                self.report(
                    Diagnostic::new(codes::BAD_TYPE, denoter.span, message)
                        .help("use `set of byte`, a subrange, or an array of booleans"),
                );
                types::ERROR
            }
            None => types::ERROR,
        }
    }

    fn file_type(&mut self, denoter: &'a ast::Type) -> TypeId {
        let component = self.type_denoter(denoter);
        let component = self.require_storable(component, denoter.span);
        let layout = self.types.layout(component);
        if layout.holds_file {
            return self.bad_type(denoter.span, "a file cannot hold files");
        }
        if layout.managed {
            let message = "a file cannot hold an `ansistring` or a dynamic array, which are pointers; use `string[n]`";
            return self.bad_type(denoter.span, message);
        }
        if self.types.contains(component, types::EXTENDED) {
            let message =
                "`extended` takes 8 bytes here and 10 in Free Pascal, so their files differ";
            self.report(
                Diagnostic::new(codes::EXTENDED_IN_FILE, denoter.span, message)
                    .help("use `double`"),
            );
        }
        self.types.add(Type::File(File::Of(component)))
    }
}
