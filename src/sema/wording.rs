//! Words for messages about the typed tree. `lint` and `iso` use them too.

use crate::diagnostics::{Diagnostic, codes};
use crate::sema::tree::*;
use crate::sema::types::{Param, Type, Types};
use crate::source::{SourceMap, Span};

/// The source's own text, cut short if it would swamp a message.
pub fn spelling(sources: &SourceMap, span: Span) -> String {
    let text = sources.text(span);
    if text.len() <= 128
        && text.iter().all(u8::is_ascii_graphic)
        && let Ok(word) = str::from_utf8(text)
    {
        return word.to_owned();
    }
    let line = text.split(|&byte| byte == b'\n' || byte == b'\r').next().unwrap_or_default();
    let shown = &line[..line.len().min(128)];
    let ellipsis = if shown.len() < text.len() { "…" } else { "" };
    String::from_utf8_lossy(shown).into_owned() + ellipsis
}

/// `name` repeats a name that was declared at `first`, as a `noun`.
pub fn duplicate(sources: &SourceMap, name: Span, first: Span, noun: &str) -> Diagnostic {
    let text = spelling(sources, name);
    let error = Diagnostic::new(codes::DUPLICATE_NAME, name, format!("`{text}` is declared twice"))
        .label(name, "declared again here")
        .label(first, format!("first declared here, as a {noun}"));
    if text == spelling(sources, first) {
        error
    } else {
        error.help("Pascal does not tell upper case from lower case")
    }
}

#[derive(Clone, Copy)]
pub struct Wording<'a> {
    pub types: &'a Types,
    pub tree: &'a Tree,
    pub sources: &'a SourceMap,
}

impl Wording<'_> {
    /// The type of a value as its writer thinks of it: a literal or a sum is just an `integer`.
    pub fn type_of(self, value: ExprId) -> String {
        use ExprKind::{Call, CallValue, Property, TypeName};
        let ty = self.tree.ty(value);
        let is_declared = self.tree.is_place(value)
            || matches!(self.tree[value].kind, Call(_) | CallValue { .. } | Property(_) | TypeName);
        match self.types[ty] {
            Type::Void => "untyped".into(),
            _ if is_declared => self.types.pascal(ty),
            kind if kind.is_floating() => "real".into(),
            _ if self.types.is_integer(ty) => "integer".into(),
            _ => self.types.pascal(ty),
        }
    }

    /// Such as `function Max(a: integer; b: integer): integer`.
    pub fn heading(self, routine: RoutineId) -> String {
        let Routine { ref name, signature, .. } = self.tree[routine];
        let name = name.rsplit('.').next().unwrap_or(name);
        self.types.heading(name, signature, Some(&|span| spelling(self.sources, span)))
    }

    /// Adds the heading of the routine whose call is wrong.
    pub fn show_heading(self, error: Diagnostic, callee: Option<RoutineId>) -> Diagnostic {
        let Some(routine) = callee else { return error };
        match self.tree[routine].span {
            declared if self.is_at_hand(declared) => error.label(declared, self.heading(routine)),
            _ if error.help.is_none() => {
                error.help(format!("it is declared as `{}`", self.heading(routine)))
            }
            _ => error,
        }
    }

    /// The argument at `span` is only a value.
    pub fn needs_variable(self, param: Param, span: Span) -> Diagnostic {
        let name = spelling(self.sources, param.name.span);
        let message = format!("`{name}` is a `var` parameter, so it needs a variable");
        Diagnostic::new(codes::BAD_VAR_ARGUMENT, span, message).label(span, "this is only a value")
    }

    /// The place is in a file of the user's, who can go and look at it.
    pub fn is_at_hand(self, span: Span) -> bool {
        !self.sources.is_library(self.sources.file_of(span.start))
    }

    /// Adds a remark on a declaration, if the user can look there.
    pub fn point_at(
        self,
        diagnostic: Diagnostic,
        declared: Span,
        remark: impl Into<String>,
    ) -> Diagnostic {
        if self.is_at_hand(declared) { diagnostic.label(declared, remark) } else { diagnostic }
    }

    /// Adds where the variable in `place` was declared.
    pub fn point_at_declaration(self, diagnostic: Diagnostic, place: ExprId) -> Diagnostic {
        let Some(variable) = self.tree.root_variable(self.types, place) else { return diagnostic };
        let Variable { span, ty, .. } = self.tree[variable];
        let remark = format!(
            "`{}` is declared here as `{}`",
            spelling(self.sources, span),
            self.types.pascal(ty)
        );
        self.point_at(diagnostic, span, remark)
    }
}
