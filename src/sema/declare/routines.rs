//! Procedures, functions and operators: headings, forward declarations and bodies.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, Ident, ParamMode, RoutineKind};
use crate::sema::constant::Constant;
use crate::sema::scope::{Overloads, ScopeKind, Symbol};
use crate::sema::tree::*;
use crate::sema::types::{self, MAX_DATA_SIZE, Signature, Type};
use crate::sema::{Checker, Context};
use crate::source::Span;

/// What the checker knows of a routine beyond what `lower` needs.
pub struct RoutineFacts<'a> {
    pub module: ModuleId,
    /// It adds to the routines of the same name in outer scopes, and does not hide them.
    pub overloads_outer: bool,
    /// Its callers check `IOResult` under `{$I+}`.
    pub checks_io: bool,
    pub labels: Vec<LabelId>,
    defined: bool,
    reached: bool,
    /// A library routine's source and the scope around it, until it is reached.
    deferred: Option<(&'a ast::Routine, ScopeId)>,
}

impl<'a> Checker<'a> {
    /// A procedure that the source does not declare.
    pub(in crate::sema) fn new_procedure(
        &mut self,
        name: String,
        span: Span,
        module: ModuleId,
        in_library: bool,
    ) -> RoutineId {
        let signature =
            self.types.signatures.push(Signature { params: Vec::new(), result: types::VOID });
        self.add_routine(name, span, signature, module, in_library)
    }

    fn add_routine(
        &mut self,
        name: String,
        span: Span,
        signature: SignatureId,
        module: ModuleId,
        in_library: bool,
    ) -> RoutineId {
        self.facts.push(RoutineFacts {
            module,
            overloads_outer: false,
            checks_io: false,
            labels: Vec::new(),
            defined: false,
            reached: false,
            deferred: None,
        });
        self.routines.push(Routine {
            name,
            span,
            kind: RoutineKind::Procedure,
            signature,
            parent: None,
            method: None,
            in_library,
            inline: false,
            no_return: false,
            code: Code::Missing,
            params: Vec::new(),
            result: None,
            locals: Vec::new(),
            callees: Vec::new(),
            calls_indirectly: false,
            address_taken: false,
        })
    }

    pub(super) fn declare_routine(&mut self, source: &'a ast::Routine) {
        let heading = &source.heading;
        let around = match heading.owner.as_slice() {
            [] => None,
            owner => match self.method_owner(owner) {
                Some(structure) => Some(structure),
                None => return,
            },
        };
        // A method's heading sees the types and constants of its class.
        let scope = around.map_or(self.at.scope, |structure| {
            self.new_scope(ScopeKind::Members(structure), Some(self.at.scope))
        });
        let outer = std::mem::replace(&mut self.at.structure, around);
        let signature = self.within(scope, |checker| checker.signature(&heading.signature));
        self.at.structure = outer;

        let home = around.map_or(self.at.scope, |structure| self.types.structures[structure].scope);
        let announced = self.within(home, |checker| checker.announced_routine(source, signature));
        let routine = match (announced, around) {
            (Some(routine), _) => routine,
            (None, None) => self.new_routine(heading, signature),
            (None, Some(structure)) => {
                return self.report_no_member(self.types.structures[structure].ty, heading.name);
            }
        };
        self.standard_routine(heading, routine, announced.is_some());
        self.apply_directives(routine, heading);
        if source.body.is_none() {
            return;
        }
        self.facts[routine].defined = true;
        self.facts[routine].deferred = Some((source, self.at.scope));
        if !self.in_library()
            || self.facts[routine].reached
            || self.routines[routine].parent.is_some()
        {
            self.check_body(routine);
        }
    }

    /// Declares a routine in the innermost scope, beside any others of its name.
    pub(in crate::sema) fn new_routine(
        &mut self,
        heading: &ast::Heading,
        signature: SignatureId,
    ) -> RoutineId {
        let name = self.routine_name(heading);
        let (prefix, parent) = match self.scopes[self.at.scope].kind {
            ScopeKind::Routine(parent) => (self.routines[parent].name.clone() + ".", Some(parent)),
            ScopeKind::Members(structure) => {
                (self.types.pascal(self.types.structures[structure].ty) + ".", None)
            }
            _ => (String::new(), None),
        };
        let own = if heading.kind == RoutineKind::Operator {
            "operator".into()
        } else {
            self.spelling(name.span)
        };
        if heading.kind == RoutineKind::Function && heading.signature.result.is_none() {
            let error = Diagnostic::new(
                codes::BAD_PARAMETER,
                name.span,
                format!("the function `{own}` needs a result type"),
            );
            self.report(
                error.help(
                    "end its heading with one, such as `: integer`, or make it a `procedure`",
                ),
            );
            self.types.signatures[signature].result = types::ERROR;
        }
        let routine = self.add_routine(
            prefix + &own,
            name.span,
            signature,
            self.at.module,
            self.in_library(),
        );
        (self.routines[routine].kind, self.routines[routine].parent) = (heading.kind, parent);

        let mut overloads = self.own_overloads(name);
        if overloads.is_empty() {
            self.declare(name, Symbol::Routines([routine].into_iter().collect()));
        } else if let Some(&twin) = overloads.iter().find(|&&other| self.clash(other, routine)) {
            self.report_duplicate(
                name,
                self.routines[twin].span,
                "routine with the same parameters",
            );
        } else {
            overloads.push(routine);
            self.enter(self.at.scope, name, Symbol::Routines(overloads));
        }
        routine
    }

    fn own_overloads(&self, name: Ident) -> Overloads {
        match self.own_entry(name.name).map(|(_, entry)| &entry.symbol) {
            Some(Symbol::Routines(overloads)) => overloads.clone(),
            _ => Overloads::new(),
        }
    }

    /// Conversion operators may differ in their result alone. In the library, so may types that
    /// are one here and two in fpc, such as `double` and `extended`.
    fn clash(&self, a: RoutineId, b: RoutineId) -> bool {
        let [first, second] =
            [a, b].map(|routine| &self.types.signatures[self.routines[routine].signature]);
        let converts = self.routines[b].kind == RoutineKind::Operator
            && !self.types.same(first.result, second.result);
        let identical = |(a, b): (&types::Param, &types::Param)| {
            a.ty != types::ERROR
                && b.ty != types::ERROR
                && (a.ty == types::EXTENDED) == (b.ty == types::EXTENDED)
                && (a.ty == b.ty
                    || self.types.declaration(a.ty).or(self.types.declaration(b.ty)).is_none())
        };
        !converts
            && self.types.same_parameters(first, second)
            && first.params.iter().zip(&second.params).all(identical)
    }

    /// The earlier heading that `source` gives a body to.
    fn announced_routine(
        &mut self,
        source: &ast::Routine,
        signature: SignatureId,
    ) -> Option<RoutineId> {
        let heading = &source.heading;
        if source.body.is_none() && !self.has_directive(heading, "external") {
            return None;
        }
        let name = self.routine_name(heading);
        let mut waiting = self.own_overloads(name);
        let is_alone = waiting.len() == 1;
        waiting.retain(|&mut routine| !self.facts[routine].defined);
        let matching = |&routine: &RoutineId| {
            self.types.same_signature(self.routines[routine].signature, signature)
        };
        let exact = |&routine: &RoutineId| {
            let [old, new] = [self.routines[routine].signature, signature]
                .map(|id| &self.types.signatures[id].params);
            matching(&routine) && old.iter().zip(new).all(|(old, new)| old.ty == new.ty)
        };
        if let Some(routine) =
            waiting.iter().copied().find(exact).or(waiting.iter().copied().find(matching))
        {
            let announced = self.routines[routine].signature;
            for number in 0..self.types.signatures[signature].params.len() {
                self.types.signatures[announced].params[number].name =
                    self.types.signatures[signature].params[number].name;
            }
            return Some(routine);
        }
        let &routine = waiting.first()?;
        let Routine { signature: announced, span, kind, .. } = self.routines[routine];
        let result = self.types.signatures[signature].result;
        let same_result = result == types::VOID
            || self.types.same(result, self.types.signatures[announced].result);
        if is_alone && heading.signature.params.is_none() && same_result && kind == heading.kind {
            return Some(routine);
        }
        let may_overload = source.body.is_none()
            || self.in_library()
            || self.facts[routine].overloads_outer
            || self.has_directive(heading, "overload");
        if heading.owner.is_empty() && (may_overload || !is_alone) {
            return None;
        }
        let message =
            format!("this heading of `{}` differs from its declaration", self.spelling(name.span));
        let error = Diagnostic::new(codes::HEADING_MISMATCH, heading.span, message);
        self.report(error.label(span, format!("declared as `{}`", self.heading_text(routine))));
        self.routines[routine].signature = signature;
        Some(routine)
    }

    pub(in crate::sema) fn heading_text(&self, routine: RoutineId) -> String {
        let Routine { ref name, signature, .. } = self.routines[routine];
        let name = name.rsplit('.').next().unwrap_or(name);
        self.types.heading(name, signature, Some(&|span| self.spelling(span)))
    }

    pub(in crate::sema) fn has_directive(&self, heading: &ast::Heading, word: &str) -> bool {
        heading.directives.iter().any(|directive| self.names.text(directive.word.name) == word)
    }

    pub(in crate::sema) fn apply_directives(&mut self, routine: RoutineId, heading: &ast::Heading) {
        let mut external = None;
        let mut effects = Effects::Anything;
        for directive in &heading.directives {
            match self.names.text(directive.word.name) {
                "inline" => self.routines[routine].inline = true,
                "noreturn" => self.routines[routine].no_return = self.in_library(),
                "overload" => self.facts[routine].overloads_outer = true,
                "iocheck" => self.facts[routine].checks_io = true,
                "external" => external = Some(directive),
                "pure" => effects = Effects::Pure,
                "reads" => effects = Effects::Reads,
                "outputs" => effects = Effects::Outputs,
                "controls" => effects = Effects::Controls,
                "writes" => effects = Effects::Writes,
                word @ ("virtual" | "override" | "abstract")
                    if self.routines[routine].method.is_none() =>
                {
                    let message = format!("only a method of a class or object can be `{word}`");
                    self.error(codes::BAD_ROUTINE_DIRECTIVE, directive.word.span, message);
                }
                _ => {}
            }
        }
        let Some(directive) = external else { return };
        self.facts[routine].defined = true;
        let symbol =
            directive.args.last().filter(|_| self.in_library()).map(|name| self.constant(name));
        match symbol.and_then(|symbol| self.constant_of(symbol)) {
            Some(Constant::String(symbol)) => {
                self.routines[routine].code =
                    Code::External(String::from_utf8_lossy(symbol).into(), effects);
            }
            _ => {
                _ = self.error(
                    codes::UNSUPPORTED_NAME,
                    directive.word.span,
                    "`external` routines are not supported",
                )
            }
        }
    }

    pub(in crate::sema) fn make_abstract(&mut self, routine: RoutineId) {
        self.routines[routine].code = Code::Abstract;
        self.facts[routine].defined = true;
    }

    /// The program may run this routine, so it needs its body.
    pub(in crate::sema) fn reach(&mut self, routine: RoutineId) {
        if !std::mem::replace(&mut self.facts[routine].reached, true) {
            self.unchecked_bodies.push(routine);
        }
    }

    pub(in crate::sema) fn check_reached_bodies(&mut self) {
        while let Some(routine) = self.unchecked_bodies.pop() {
            self.check_body(routine);
        }
    }

    fn check_body(&mut self, routine: RoutineId) {
        let Some((source, around)) = self.facts[routine].deferred.take() else { return };
        let block: &'a ast::Block = match &source.body {
            Some(ast::Body::Parsed(block)) => block,
            Some(ast::Body::Stored(stored)) => Box::leak(Box::new(stored.load(self.names))),
            None => return,
        };
        let inner = Context::new(self.facts[routine].module, around, routine);
        let outer = std::mem::replace(&mut self.at, inner);
        self.at.structure = self.routines[routine].parent.and(outer.structure);
        let receiver = self.open_receiver(routine);
        let scope = self.new_scope(ScopeKind::Routine(routine), Some(self.at.scope));
        self.at.scope = scope;
        if let Some(receiver) = receiver {
            self.predeclare(scope, "self", Symbol::Variable(receiver));
        }
        self.declare_parameters(routine, &source.heading);
        let start = self.declare_all(&block.decls);
        self.finish_body(start, &block.body, block.end);
        self.report_missing_bodies(scope);
        self.report_unused_variables(scope);
        self.at = outer;
    }

    pub(in crate::sema) fn add_parameter(
        &mut self,
        name: String,
        span: Span,
        ty: TypeId,
        mode: ParamMode,
    ) -> VarId {
        let variable = self.new_variable(name, span, ty, Role::Param(mode));
        self.variables[variable].owner = Some(self.at.routine);
        self.routines[self.at.routine].params.push(variable);
        variable
    }

    fn declare_parameters(&mut self, routine: RoutineId, heading: &ast::Heading) {
        let Signature { params, result } =
            self.types.signatures[self.routines[routine].signature].clone();
        for param in params {
            let variable = self.add_parameter(
                self.spelling(param.name.span),
                param.name.span,
                param.ty,
                param.mode,
            );
            self.declare(param.name, Symbol::Variable(variable));
            let mut ty = if param.grouped { types::VOID } else { param.ty };
            while let Type::Conformant { low, high, element, .. } = self.types[ty] {
                for bound in [low, high] {
                    self.make_local(bound);
                    let Variable { ref name, span, .. } = self.variables[bound];
                    let name = Ident { name: self.names.intern(name), span };
                    self.declare(name, Symbol::Variable(bound));
                }
                ty = element;
            }
        }
        if result == types::VOID {
            return;
        }
        let variable = self.new_variable("Result".into(), heading.name.span, result, Role::Result);
        self.variables[variable].owner = Some(routine);
        self.routines[routine].result = Some(variable);
        if let Some(name) = heading.signature.result_name {
            self.declare(name, Symbol::Variable(variable));
        }
        // Where `Result` is our own addition, an outer declaration of that name comes first.
        let dialect = self.dialect();
        let word = self.names.intern("result");
        let outer = self.lookup(word).map(|found| found.symbol);
        let is_free = outer.is_none_or(|outer| matches!(outer, Symbol::Variable(outer) if self.variables[outer].role == Role::Result));
        if dialect.object_keywords || (is_free && !dialect.standard) {
            self.predeclare(self.at.scope, "result", Symbol::Variable(variable));
        }
    }

    /// Checks the statements of the current routine, which come after `start`.
    pub(in crate::sema) fn finish_body(
        &mut self,
        mut start: Vec<Stmt>,
        body: &[ast::Stmt],
        end: Span,
    ) {
        let errors = self.diagnostics.len();
        start.extend(body.iter().map(|statement| self.statement(statement)));
        let routine = self.at.routine;
        if self.diagnostics[errors..].iter().all(|found| !found.code.is_error()) {
            self.check_flow(&start);
        }
        self.standard_result();
        let start = self.add_standard_checks(start, end);
        let statements = self.receive_jumps(start, end);
        let Routine { params, locals, span, .. } = &self.routines[routine];
        let copied = params
            .iter()
            .filter(|&&param| self.variables[param].role == Role::Param(ParamMode::Value));
        let size: u64 = copied
            .chain(locals)
            .map(|&variable| self.types.size(self.variables[variable].ty).min(MAX_DATA_SIZE))
            .sum();
        if size > MAX_DATA_SIZE {
            self.report_too_large("this routine's variables take", size, *span);
        }
        self.routines[routine].code = Code::Body { statements, end };
    }

    /// Every routine that a scope and its classes announce must have been given a body by now.
    pub(in crate::sema) fn report_missing_bodies(&mut self, scope: ScopeId) {
        if self.is_damaged() {
            return;
        }
        let (mut missing, mut scopes) = (Overloads::new(), vec![scope]);
        while let Some(scope) = scopes.pop() {
            for entry in self.scopes[scope].entries.values() {
                match entry.symbol {
                    Symbol::Routines(ref overloads) => missing.extend(
                        overloads.iter().copied().filter(|&routine| !self.facts[routine].defined),
                    ),
                    Symbol::Type(ty) => {
                        let members = self
                            .types
                            .structure(ty)
                            .map(|structure| self.types.structures[structure].scope);
                        scopes.extend(
                            members.filter(|&members| self.scopes[members].parent == Some(scope)),
                        );
                    }
                    _ => {}
                }
            }
        }
        missing.sort();
        for routine in missing {
            if !std::mem::replace(&mut self.facts[routine].defined, true) {
                let Routine { ref name, span, .. } = self.routines[routine];
                self.error(
                    codes::MISSING_BODY,
                    span,
                    format!("`{name}` is declared, but its body is never given"),
                );
            }
        }
    }
}
