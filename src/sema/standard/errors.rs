//! The errors of Annex D that need bookkeeping at run time: undefined values, dangling pointers,
//! and variables that change or vanish while a `var` parameter or a `with` refers to them.
//!
//! A checked body is rewritten so that each access calls the unit `Iso7185`, which keeps a shadow
//! of the program's memory. With the checks off, none of this runs and the unit is not loaded.

use crate::parse::ast::ParamMode;
use crate::sema::Checker;
use crate::sema::tree::*;
use crate::sema::types::{self, Type};
use crate::source::Span;

/// Why a variable is named.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
    /// For a `var` parameter or a `with`, which go on referring to it.
    Refer,
}

impl Checker<'_> {
    pub(in crate::sema) fn add_standard_checks(&mut self, body: Vec<Stmt>, end: Span) -> Vec<Stmt> {
        if !self.checks_standard() || self.diagnostics.iter().any(|found| found.code.is_error()) {
            return body;
        }
        let routine = self.at.routine;
        let Routine { result, span, .. } = self.routines[routine];
        let mut start = Vec::new();
        for id in self.block_variables() {
            let variable = self.variable(id, span);
            let action = if matches!(self.variables[id].role, Role::Plain | Role::Result) {
                "Undefine"
            } else {
                "Receive"
            };
            start.extend(self.mark(action, variable));
        }
        let references = self.call_system("CountReferences", &[], span);
        let references = self.save(references, &mut start);
        start.extend(body.iter().map(|statement| self.watch(statement, references)));
        if let Some(result) = result {
            let result = self.variable(result, end);
            start.push(self.require(
                "RequireDefined",
                result,
                "the function ends without a result",
            ));
        }
        start
    }

    /// The variables that begin to exist with the current block.
    fn block_variables(&self) -> Vec<VarId> {
        let routine = &self.routines[self.at.routine];
        let entries = self.scopes[self.at.scope].entries.values();
        let declared = entries.filter_map(|entry| {
            if let crate::sema::scope::Symbol::Variable(id) = entry.symbol {
                Some(id)
            } else {
                None
            }
        });
        let mut variables: Vec<_> = declared
            .chain(routine.result)
            .filter(|&id| self.variables[id].role != Role::Param(ParamMode::Var))
            .collect();
        variables.sort();
        variables
    }

    /// `Define`, `Receive` or `Undefine`.
    pub(super) fn mark(&mut self, action: &str, place: ExprId) -> Option<Stmt> {
        self.is_watched(place).then(|| {
            let args = [place, self.bytes_in(place)];
            self.run_system(action, &args, self.span(place))
        })
    }

    fn require(&mut self, check: &str, place: ExprId, cause: &str) -> Stmt {
        let span = self.span(place);
        let args = [place, self.bytes_in(place), self.string(cause.as_bytes(), span)];
        self.run_system(check, &args, span)
    }

    fn is_watched(&self, place: ExprId) -> bool {
        let is_hidden = matches!(self.exprs[place].kind, ExprKind::Variable(id) if self.variables[id].name.is_empty() || self.variables[id].role == Role::Bound);
        self.exprs[place].kind.is_place()
            && !is_hidden
            && !matches!(self.type_of(place), Type::File(_) | Type::Routine(..) | Type::Void)
    }

    /// `references` is how many there were as the block began.
    fn watch(&mut self, statement: &Stmt, references: ExprId) -> Stmt {
        let span = statement.span;
        let part = |checker: &mut Self, part: &Stmt| Box::new(checker.watch(part, references));
        let kind = match &statement.kind {
            StmtKind::Block(list) => StmtKind::Block(
                self.watch_list(list, |checker, statement| checker.watch(statement, references)),
            ),
            StmtKind::If(arms, otherwise) => {
                let arms = arms
                    .iter()
                    .map(|(condition, then)| (self.watched(*condition), *part(self, then)))
                    .collect();
                StmtKind::If(arms, otherwise.as_ref().map(|otherwise| part(self, otherwise)))
            }
            StmtKind::Case { selector, labels, arms, otherwise } => StmtKind::Case {
                selector: self.watched(*selector),
                labels: labels.clone(),
                arms: arms.iter().map(|arm| *part(self, arm)).collect(),
                otherwise: part(self, otherwise),
            },
            StmtKind::While(condition, body) => {
                StmtKind::While(self.watched(*condition), part(self, body))
            }
            StmtKind::Repeat(body, condition) => {
                StmtKind::Repeat(part(self, body), self.watched(*condition))
            }
            &StmtKind::For { variable, first, last, downward, checked, ref body } => {
                let body =
                    self.mark("Define", variable).into_iter().chain([*part(self, body)]).collect();
                let (first, last, body) =
                    (self.watched(first), self.watched(last), Stmt::block(body, span).into());
                let looping = Stmt::new(
                    StmtKind::For { variable, first, last, downward, checked, body },
                    span,
                );
                StmtKind::Block(
                    [looping].into_iter().chain(self.mark("Undefine", variable)).collect(),
                )
            }
            // A `goto` may have left `with` statements and calls behind.
            StmtKind::Label(_) => StmtKind::Block(vec![
                statement.clone(),
                self.run_system("DropReferences", &[references], span),
            ]),
            &StmtKind::Assign(target, value) => return self.watch_assignment(target, value, span),
            &StmtKind::Evaluate(expr) => StmtKind::Evaluate(self.watched(expr)),
            _ => return statement.clone(),
        };
        Stmt::new(kind, span)
    }

    /// A list that saves the address of a variable refers to it until the list ends.
    fn watch_list(
        &mut self,
        list: &[Stmt],
        mut watch: impl FnMut(&mut Self, &Stmt) -> Stmt,
    ) -> Vec<Stmt> {
        let refers = |statement: &&Stmt| matches!(statement.kind, StmtKind::Assign(_, value) if matches!(self.exprs[value].kind, ExprKind::AddressOf(_)));
        let mut watched = Vec::new();
        let release = list
            .iter()
            .find(refers)
            .map(|first| first.span)
            .map(|span| self.scope_references(span, &mut watched));
        watched.extend(list.iter().map(|statement| watch(self, statement)));
        watched.extend(release);
        watched
    }

    /// Gives the statement that ends the references made after `before`.
    fn scope_references(&mut self, span: Span, before: &mut Vec<Stmt>) -> Stmt {
        let count = self.call_system("CountReferences", &[], span);
        let count = self.save(count, before);
        self.run_system("DropReferences", &[count], span)
    }

    fn watch_assignment(&mut self, target: ExprId, value: ExprId, span: Span) -> Stmt {
        let mut statements = Vec::new();
        let is_structure = matches!(
            self.type_of(target),
            Type::Record(_) | Type::Array { .. } | Type::Conformant { .. }
        );
        if !self.is_watched(target) {
            return Stmt::new(StmtKind::Assign(target, self.watched(value)), span);
        }
        let value = if is_structure {
            self.readable(value, "RequireDefined", &mut statements)
        } else {
            let value = self.watched(value);
            self.save(value, &mut statements)
        };
        self.require_whole(target, &mut statements);
        let place = match self.watch_tag(target, value, &mut statements) {
            Some(tag) => tag,
            None => self.reached(target, Access::Write, &mut statements),
        };
        statements.push(Stmt::new(StmtKind::Assign(place, value), span));
        if is_structure && self.is_watched(value) {
            let args = [place, value, self.bytes_in(place)];
            statements.push(self.run_system("CopyShadow", &args, span));
        } else {
            statements.extend(self.mark("Define", place));
        }
        Stmt::block(statements, span)
    }

    /// Adds the checks on the way to a place, and gives a way there that has no effects.
    pub(super) fn reached(
        &mut self,
        place: ExprId,
        access: Access,
        before: &mut Vec<Stmt>,
    ) -> ExprId {
        let Expr { ty, span, ref kind, .. } = self.exprs[place];
        let kind = match *kind {
            ExprKind::Field { record, offset, number } => {
                let record = self.reached(record, access, before);
                number
                    .into_iter()
                    .for_each(|number| self.watch_variants(record, number, access, span, before));
                ExprKind::Field { record, offset, number }
            }
            ExprKind::Element { array, index, checked, unique } => {
                let (array, index) = (self.reached(array, access, before), self.watched(index));
                ExprKind::Element { array, index: self.save(index, before), checked, unique }
            }
            ExprKind::Reinterpret(inner) => {
                ExprKind::Reinterpret(self.reached(inner, access, before))
            }
            ExprKind::Deref { pointer, checked } => {
                let file = self.buffer_file(pointer);
                let pointer = match file {
                    Some(file) => self.watch_buffer(pointer, file, access, before),
                    None => self.watched(pointer),
                };
                let pointer = self.save(pointer, before);
                if checked && access == Access::Refer {
                    before.push(self.run_system("ReferToTarget", &[pointer], span));
                }
                ExprKind::Deref { pointer, checked }
            }
            ExprKind::Variable(_) => return place,
            _ => return self.watched(place),
        };
        self.node(kind, ty, span)
    }

    /// The file, if this is the address of its buffer variable.
    fn buffer_file(&self, pointer: ExprId) -> Option<ExprId> {
        match &self.exprs[pointer].kind {
            ExprKind::Sequence(statements, Some(_)) => match statements.first()?.kind {
                StmtKind::Assign(_, call) => self.buffer_file(call),
                _ => None,
            },
            &ExprKind::Call(Callee::Direct(routine), ref args)
                if self.routines[routine].in_library =>
            {
                self.routines[routine].name.ends_with("Buffer").then(|| args[0])
            }
            _ => None,
        }
    }

    fn watch_buffer(
        &mut self,
        pointer: ExprId,
        file: ExprId,
        access: Access,
        before: &mut Vec<Stmt>,
    ) -> ExprId {
        let (span, file) = (self.span(pointer), self.reached(file, access, before));
        if access == Access::Refer {
            before.push(self.run_system("ReferToBuffer", &[file], span));
        }
        let is_read = self.boolean(access == Access::Read, span);
        let size =
            self.types.component(self.ty(file)).map_or(0, |component| self.types.size(component));
        let size = self.integer(size.into(), span);
        let is_text = self.type_of(file) == Type::File(types::File::Text);
        self.call_system(
            if is_text { "WatchedTextBuffer" } else { "WatchedFileBuffer" },
            &[file, size, is_read],
            span,
        )
    }

    /// The same value, with checks on everything that it reads.
    fn watched(&mut self, id: ExprId) -> ExprId {
        let Expr { mut kind, ty, span, .. } = self.exprs[id].clone();
        match &mut kind {
            kind if kind.is_place() => return self.watch_read(id, "RequireDefined"),
            &mut ExprKind::Call(Callee::Direct(routine), _) if self.is_bookkeeping(routine) => {
                return id;
            }
            &mut ExprKind::Call(callee, ref args) => {
                return self.watch_call(callee, args, ty, span);
            }
            &mut ExprKind::AddressOf(place) => {
                let mut before = Vec::new();
                let place = self.reached(place, Access::Refer, &mut before);
                let address = self.address_of(place);
                return self.sequence(before, Some(address), span);
            }
            ExprKind::Sequence(statements, _) => {
                let no_labels = self.integer(0, span);
                *statements = self
                    .watch_list(statements, |checker, statement| {
                        checker.watch(statement, no_labels)
                    })
                    .into();
            }
            ExprKind::Convert(Conversion::Text, text) if self.exprs[*text].kind.is_place() => {
                *text = self.watch_read(*text, "RequireAllDefined")
            }
            ExprKind::Convert(_, operand) | ExprKind::Unary(_, operand) => {
                *operand = self.watched(*operand)
            }
            ExprKind::Binary { left, right, .. }
            | ExprKind::Compare(_, left, right)
            | ExprKind::In(left, right) => {
                (*left, *right) = (self.watched(*left), self.watched(*right));
            }
            ExprKind::All(operands) | ExprKind::Any(operands) => {
                operands.iter_mut().for_each(|operand| *operand = self.watched(*operand))
            }
            ExprKind::Brackets(items) => {
                for (low, high) in items {
                    (*low, *high) = (self.watched(*low), high.map(|high| self.watched(high)));
                }
            }
            _ => return id,
        }
        let may_pass_maxint =
            matches!(kind, ExprKind::Binary { .. } | ExprKind::Unary(..)) && ty == types::INT64;
        let value = self.node(kind, ty, span);
        if may_pass_maxint {
            self.conversion(Conversion::Check, value, types::INTEGER32)
        } else {
            value
        }
    }

    /// Beside System, the only library unit of a standard program is `Iso7185`.
    fn is_bookkeeping(&self, routine: RoutineId) -> bool {
        self.routines[routine].in_library
            && self.facts[routine].module != crate::sema::modules::SYSTEM
    }

    fn watch_read(&mut self, id: ExprId, check: &str) -> ExprId {
        let mut before = Vec::new();
        let place = self.readable(id, check, &mut before);
        self.sequence(before, Some(place), self.span(id))
    }

    /// A place that has passed `check` and the other checks on reading it.
    fn readable(&mut self, id: ExprId, check: &str, before: &mut Vec<Stmt>) -> ExprId {
        let (span, place) = (self.span(id), self.reached(id, Access::Read, before));
        if self.is_watched(place) {
            self.require_whole(place, before);
            let cause = format!("`{}` is undefined", self.spelling(span));
            before.push(self.require(check, place, &cause));
            if let Type::Pointer(_) = self.type_of(place) {
                before.push(self.run_system("RequireAlive", &[place], span));
            }
        }
        place
    }

    /// A conformant array that is passed on may have bounds that the next schema does not allow.
    fn watch_bounds(
        &mut self,
        mut actual: TypeId,
        mut schema: TypeId,
        span: Span,
        before: &mut Vec<Stmt>,
    ) {
        while let (
            Type::Conformant { low, high, element: row, .. },
            Type::Conformant { index, element, .. },
        ) = (self.types[actual], self.types[schema])
        {
            for bound in [low, high] {
                let bound = self.variable(bound, span);
                let checked = self.conversion(Conversion::Check, bound, index);
                before.push(self.evaluate(checked));
            }
            (actual, schema) = (row, element);
        }
    }

    fn watch_call(&mut self, callee: Callee, args: &[ExprId], ty: TypeId, span: Span) -> ExprId {
        let params = self.parameters_of(callee).to_vec();
        let library = match callee {
            Callee::Direct(routine) if self.routines[routine].in_library => {
                Some(self.routines[routine].name.clone())
            }
            _ => None,
        };
        let (mut before, mut after) = (Vec::new(), Vec::new());
        if library.is_none() && params.iter().any(|param| param.mode == ParamMode::Var) {
            after.push(self.scope_references(span, &mut before));
        }
        let mut watched = Vec::new();
        for (&arg, param) in args.iter().zip(params) {
            self.watch_bounds(self.ty(arg), param.ty, span, &mut before);
            let Some(name) = library.as_deref().filter(|_| param.mode == ParamMode::Var) else {
                if param.mode == ParamMode::Var {
                    self.require_whole(arg, &mut before);
                }
                watched.push(if param.mode == ParamMode::Var {
                    self.reached(arg, Access::Refer, &mut before)
                } else {
                    self.watched(arg)
                });
                continue;
            };
            let place = self.reached(arg, Access::Write, &mut before);
            after.extend(self.mark("Receive", place));
            if matches!(self.type_of(place), Type::File(_))
                && !name.starts_with("Eo")
                && !name.starts_with("Bind")
            {
                before.push(self.run_system("ChangeFile", &[place], span));
            }
            watched.push(place);
        }
        let call = self.node(ExprKind::Call(callee, watched.into()), ty, span);
        let result = (ty != types::VOID).then(|| self.save(call, &mut before));
        before.extend(result.is_none().then(|| self.evaluate(call)));
        before.extend(after);
        self.sequence(before, result, span)
    }
}
