//! The standard's rules on names: which are predeclared, where each may be used, and what may
//! change a `for` loop's variable.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, Ident, ModuleKind, ParamGroup};
use crate::sema::Checker;
use crate::sema::scope::{Found, ScopeKind, Symbol};
use crate::sema::tree::*;
use crate::sema::types::{self, Type};
use crate::source::Span;

const REQUIRED: &[&str] = &[
    "abs", "arctan", "boolean", "char", "chr", "cos", "dispose", "eof", "eoln", "exp", "false",
    "get", "input", "integer", "ln", "maxint", "new", "odd", "ord", "output", "pack", "page",
    "pred", "put", "read", "readln", "real", "reset", "rewrite", "round", "sin", "sqr", "sqrt",
    "succ", "text", "true", "trunc", "unpack", "write", "writeln",
];

impl Checker<'_> {
    /// Notes a use of a name, and tells whether the standard has what it was found to mean.
    pub(in crate::sema) fn standard_use(&mut self, name: Ident, found: &Found) -> bool {
        if !self.is_standard() {
            return true;
        }
        let mut scope = Some(self.at.scope).filter(|_| found.through.is_none());
        while let Some(inner) = scope.filter(|&inner| inner != found.scope) {
            self.standard.outer_uses.entry((inner, name.name)).or_insert(name.span);
            scope = self.scopes[inner].parent;
        }
        if !self.modules[self.at.module].imports.contains(&found.scope) {
            return true;
        }
        let text = self.names.text(name.name).to_owned();
        if matches!(found.symbol, Symbol::Unit(_)) {
            let message = format!(
                "in ISO 7185, `{}` means nothing inside the program",
                self.spelling(name.span)
            );
            self.error(codes::UNDECLARED, name.span, message);
            return false;
        }
        if !REQUIRED.contains(&text.as_str()) {
            if self.undeclared.insert(name.name) {
                self.extension(name.span, &format!("`{}`", self.spelling(name.span)));
            }
            return false;
        }
        if matches!(text.as_str(), "input" | "output") {
            self.require_in_heading(&text, name.span);
        }
        true
    }

    /// A declaration holds for its whole block, so an earlier use of the name there was wrong.
    pub(in crate::sema) fn standard_declaration(&mut self, name: Ident) {
        if let Some(&used) = self.standard.outer_uses.get(&(self.at.scope, name.name)) {
            self.report_early_use(name, used);
        }
    }

    fn report_early_use(&mut self, name: Ident, used: Span) {
        let message = format!(
            "`{}` is used before its declaration in the same block",
            self.spelling(name.span)
        );
        let help = "in ISO 7185 a declaration hides the outer name throughout its block; rename one of the two";
        self.report(
            Diagnostic::new(codes::USED_BEFORE_DECLARATION, used, message)
                .label(name.span, "declared here")
                .help(help),
        );
    }

    /// A parameter list is a scope of its own, in which no name is declared twice, or both declared
    /// and used as a type.
    pub(in crate::sema) fn standard_parameter_names(&mut self, groups: &[ParamGroup]) {
        if !self.is_standard() {
            return;
        }
        let (mut declared, mut used) = (Vec::new(), Vec::new());
        list_names(groups, &mut declared, &mut used);
        for (number, &name) in declared.iter().enumerate() {
            if let Some(first) = declared[..number].iter().find(|first| first.name == name.name) {
                self.report_duplicate(name, first.span, "parameter");
            } else if let Some(ty) = used.iter().find(|ty| ty.name == name.name) {
                self.report_early_use(name, ty.span);
            }
        }
    }

    pub(in crate::sema) fn require_in_heading(&mut self, file: &str, span: Span) {
        let ModuleKind::Program { params, .. } = &self.modules[self.at.module].source.ast.kind
        else {
            return;
        };
        let name = self.names.intern(file);
        if self.is_standard()
            && params.iter().all(|param| param.name != name)
            && self.undeclared.insert(name)
        {
            let file = file.to_ascii_lowercase();
            let error = Diagnostic::new(
                codes::PROGRAM_PARAMETER,
                span,
                format!("this uses `{file}`, which the program's heading does not name"),
            );
            self.report(error.help(format!("write `program name({file});`")));
        }
    }

    /// The files in the program's heading are its command-line arguments.
    pub(in crate::sema) fn bind_program_parameters(
        &mut self,
        params: &[Ident],
        span: Span,
    ) -> Vec<Stmt> {
        if !self.is_standard() {
            return Vec::new();
        }
        let checked = self.boolean(self.checks_everything(), span);
        let mut statements = vec![self.run_system("UseStandardRules", &[checked], span)];
        let mut count = 0;
        for (number, &param) in params.iter().enumerate() {
            if let Some(first) = params[..number].iter().find(|first| first.name == param.name) {
                self.report_duplicate(param, first.span, "program parameter");
                continue;
            }
            let text = self.spelling(param.span);
            let own =
                self.own_entry(param.name).map(|(_, entry)| (entry.symbol.clone(), entry.span));
            let variable = match (matches!(self.names.text(param.name), "input" | "output"), own) {
                (true, Some((_, Some(declared)))) => {
                    self.report_duplicate(
                        Ident { span: declared, ..param },
                        param.span,
                        "program parameter",
                    );
                    continue;
                }
                (true, _) => continue,
                (false, Some((Symbol::Variable(variable), _))) => {
                    self.variable(variable, param.span)
                }
                (false, _) => self.error(
                    codes::PROGRAM_PARAMETER,
                    param.span,
                    format!("the program parameter `{text}` must be declared as a variable"),
                ),
            };
            let Type::File(kind) = self.type_of(variable) else { continue };
            count += 1;
            let args = [
                variable,
                self.integer(count, param.span),
                self.string(text.as_bytes(), param.span),
            ];
            statements.push(self.run_system(
                if kind == types::File::Text { "BindText" } else { "BindFile" },
                &args,
                param.span,
            ));
        }
        statements
    }

    /// Notes that a place may be changed.
    pub(in crate::sema) fn standard_change(&mut self, place: ExprId) {
        let (ExprKind::Variable(id), true) = (&self.exprs[place].kind, self.is_standard()) else {
            return;
        };
        let variable = &self.variables[*id];
        self.standard.assigned.extend((variable.role == Role::Result).then_some(*id));
        if variable.owner.unwrap_or(self.modules[self.at.module].statements) != self.at.routine {
            self.standard.threats.entry(*id).or_insert(self.exprs[place].span);
        }
    }

    pub(in crate::sema) fn standard_counter(&mut self, counter: ExprId) {
        if !self.is_standard() || self.is_error(counter) {
            return;
        }
        let span = self.span(counter);
        let error = |problem| {
            Diagnostic::new(
                codes::BAD_FOR_VARIABLE,
                span,
                format!("in ISO 7185, a `for` loop's variable {problem}"),
            )
        };
        let is_own = |id: VarId| {
            let variable = &self.variables[id];
            variable.role == Role::Plain
                && variable.owner.unwrap_or(self.modules[self.at.module].statements)
                    == self.at.routine
        };
        let error = match self.exprs[counter].kind {
            ExprKind::Variable(id) if is_own(id) => match self.standard.threats.get(&id) {
                Some(&threat) => error("must be safe from the block's routines")
                    .label(threat, "this may change it"),
                None => return,
            },
            _ => self.point_at_declaration(
                error("must be declared in the `var` section of the loop's own block"),
                counter,
            ),
        };
        self.report(error);
    }

    /// A function's block must have an assignment to its result, and that is a simple value.
    pub(in crate::sema) fn standard_result(&mut self) {
        let Routine { result: Some(result), span, .. } = self.routines[self.at.routine] else {
            return;
        };
        if self.is_standard() && !self.standard.assigned.contains(&result) && !self.is_damaged() {
            self.extension(span, "a function without an assignment to its result");
        }
    }

    /// The block of a routine that was declared `forward` has only the name for its heading, and
    /// one name is one routine.
    pub(in crate::sema) fn standard_routine(
        &mut self,
        heading: &ast::Heading,
        routine: RoutineId,
        was_announced: bool,
    ) {
        if !self.is_standard() {
            return;
        }
        let is_bare = heading.signature.params.is_none() && heading.signature.result.is_none();
        let overloads = self.own_entry(heading.name.name).map_or(0, |(_, entry)| {
            if let Symbol::Routines(all) = &entry.symbol { all.len() } else { 0 }
        });
        if was_announced && !(is_bare && self.routines[routine].kind == heading.kind) {
            self.extension(
                heading.span,
                "repeating the parameters or result type of a `forward` routine",
            );
        } else if overloads > 1
            && matches!(
                self.scopes[self.at.scope].kind,
                ScopeKind::Module(_) | ScopeKind::Routine(_)
            )
        {
            self.extension(heading.name.span, "a second routine of the same name");
        }
    }
}

/// The names that a parameter list declares, and the names of the types that it mentions.
fn list_names(groups: &[ParamGroup], declared: &mut Vec<Ident>, used: &mut Vec<Ident>) {
    for group in groups {
        match group {
            ParamGroup::Data { names, ty, .. } => {
                declared.extend(names);
                ty.iter().for_each(|ty| list_type_names(ty, declared, used));
            }
            ParamGroup::Routine(heading) => {
                declared.push(heading.name);
                list_names(
                    heading.signature.params.as_deref().unwrap_or_default(),
                    &mut Vec::new(),
                    used,
                );
                heading.signature.result.iter().for_each(|ty| list_type_names(ty, declared, used));
            }
        }
    }
}

fn list_type_names(ty: &ast::Type, declared: &mut Vec<Ident>, used: &mut Vec<Ident>) {
    match &ty.kind {
        ast::TypeKind::Named(name) if let ast::ExprKind::Name(name) = name.kind => {
            used.push(Ident { name, span: ty.span })
        }
        ast::TypeKind::Conformant { bounds, element, .. } => {
            for bounds in bounds {
                declared.extend([bounds.low, bounds.high]);
                list_type_names(&bounds.index, declared, used);
            }
            list_type_names(element, declared, used);
        }
        _ => {}
    }
}
