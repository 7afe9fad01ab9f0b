//! Making nodes of the core tree, and the small pieces from which larger forms are spelt out.

use crate::desugar::tree::*;
use crate::desugar::{Desugarer, bits, conversions};
use crate::lex::Switches;
use crate::sema::constant::Constant;
use crate::sema::tree as typed;
use crate::sema::types::{self, Type};
use crate::source::Span;

impl Desugarer<'_> {
    pub fn module(&self) -> &typed::Module {
        &self.tree[self.module]
    }

    pub fn switches(&self, at: Span) -> Switches {
        self.module().switches(at)
    }

    pub fn node(&mut self, kind: ExprKind, ty: TypeId, span: Span) -> ExprId {
        let mut has_effects = match &kind {
            ExprKind::Call(Callee::Direct(routine), _) => self.tree[*routine].has_effects(),
            ExprKind::Call(..) | ExprKind::Construct { .. } => true,
            ExprKind::Sequence(..) | ExprKind::Allocate { .. } => true,
            _ => false,
        };
        kind.for_each_operand(|operand| has_effects |= self.exprs[operand].has_effects);
        if self.types.is_managed(ty) && self.types.runs_code(ty) {
            self.body.calls_indirectly = true;
            if self.types.is_variant(ty) {
                super::variants::reach_operators(self);
            }
        }
        self.exprs.push(Expr { kind, ty, span, has_effects })
    }

    pub fn ty(&self, expr: ExprId) -> TypeId {
        self.exprs[expr].ty
    }

    pub fn type_of(&self, expr: ExprId) -> Type {
        self.types[self.ty(expr)]
    }

    pub fn span(&self, expr: ExprId) -> Span {
        self.exprs[expr].span
    }

    /// The same expression, written at another place.
    pub fn relocate(&mut self, expr: ExprId, span: Span) -> ExprId {
        self.exprs.push(Expr { span, ..self.exprs[expr].clone() })
    }

    pub fn constant_of(&self, expr: ExprId) -> Option<&Constant> {
        match &self.exprs[expr].kind {
            ExprKind::Constant(constant) => Some(constant),
            _ => None,
        }
    }

    pub fn integer_of(&self, expr: ExprId) -> Option<i128> {
        match self.constant_of(expr)? {
            &Constant::Integer(value) => Some(value),
            _ => None,
        }
    }

    pub fn ordinal(&mut self, value: i128, ty: TypeId, span: Span) -> ExprId {
        self.node(ExprKind::Constant(Constant::Integer(value)), ty, span)
    }

    /// An integer constant, of the narrowest type that holds it.
    pub fn integer(&mut self, value: i128, span: Span) -> ExprId {
        self.ordinal(value, self.types.narrowest_integer(value, value), span)
    }

    pub fn boolean(&mut self, value: bool, span: Span) -> ExprId {
        self.ordinal(value.into(), types::BOOLEAN, span)
    }

    pub fn string(&mut self, text: &[u8], span: Span) -> ExprId {
        self.node(ExprKind::Constant(Constant::String(text.into())), types::STRINGVIEW, span)
    }

    pub fn real(&mut self, value: f64, ty: TypeId, span: Span) -> ExprId {
        self.node(ExprKind::Constant(Constant::real(value).rounded_for(self.types[ty])), ty, span)
    }

    pub fn variable(&mut self, variable: VarId, span: Span) -> ExprId {
        self.reach.variable(variable, self.tree, self.types);
        self.node(ExprKind::Variable(variable), self.tree[variable].ty, span)
    }

    /// A variable without a name, in the frame of `owner` or else global.
    pub fn hidden_variable(
        &mut self,
        ty: TypeId,
        role: Role,
        owner: Option<RoutineId>,
        span: Span,
    ) -> VarId {
        let variable = self
            .tree
            .variables
            .push(Variable { owner, ..Variable::new(String::new(), span, ty, role) });
        owner.into_iter().for_each(|owner| self.tree[owner].locals.push(variable));
        variable
    }

    pub fn temporary(&mut self, ty: TypeId, span: Span) -> ExprId {
        let variable = self.hidden_variable(ty, Role::Temporary, Some(self.routine), span);
        self.variable(variable, span)
    }

    pub fn address_of(&mut self, place: ExprId) -> ExprId {
        let pointer = self.types.pointer_to(self.ty(place));
        self.node(ExprKind::AddressOf(place), pointer, self.span(place))
    }

    /// What an address points to, seen as `ty`.
    pub fn target(&mut self, pointer: ExprId, ty: TypeId) -> ExprId {
        self.node(ExprKind::Deref { pointer, checked: false }, ty, self.span(pointer))
    }

    pub fn reinterpret(&mut self, expr: ExprId, ty: TypeId) -> ExprId {
        self.node(ExprKind::Reinterpret(expr), ty, self.span(expr))
    }

    pub fn conversion(&mut self, conversion: Conversion, value: ExprId, to: TypeId) -> ExprId {
        self.node(ExprKind::Convert(conversion, value), to, self.span(value))
    }

    pub fn compare(&mut self, relation: Relation, left: ExprId, right: ExprId) -> ExprId {
        let span = self.span(left).to(self.span(right));
        let constants = self.constant_of(left).zip(self.constant_of(right));
        match constants.and_then(|(left, right)| Constant::compare(relation, left, right)) {
            Some(holds) => self.boolean(holds, span),
            None => self.node(ExprKind::Compare(relation, left, right), types::BOOLEAN, span),
        }
    }

    pub fn compare_to(&mut self, relation: Relation, left: ExprId, right: i128) -> ExprId {
        let right = self.ordinal(right, self.ty(left), self.span(left));
        self.compare(relation, left, right)
    }

    /// An element whose index is known to be in bounds.
    pub fn element(&mut self, array: ExprId, index: ExprId, ty: TypeId, span: Span) -> ExprId {
        self.node(ExprKind::Element { array, index, checked: false, unique: false }, ty, span)
    }

    /// `left op right` as a `ty`, to which both already fit.
    pub fn arithmetic(
        &mut self,
        op: BinaryOp,
        left: ExprId,
        right: ExprId,
        ty: TypeId,
        checked: bool,
    ) -> ExprId {
        let constants = self.constant_of(left).zip(self.constant_of(right));
        let kind = match constants.and_then(|(left, right)| Constant::binary(op, left, right)) {
            Some(Ok(sum @ Constant::Integer(_))) => ExprKind::Constant(sum),
            _ => ExprKind::Binary { op, left, right, checked },
        };
        self.node(kind, ty, self.span(left).to(self.span(right)))
    }

    /// Unchecked 64-bit arithmetic, for the compiler's own sums.
    pub fn compute(&mut self, op: BinaryOp, left: ExprId, right: ExprId) -> ExprId {
        self.arithmetic(op, left, right, types::INT64, false)
    }

    pub fn offset_by(&mut self, expr: ExprId, amount: i128) -> ExprId {
        let amount = self.integer(amount, self.span(expr));
        self.compute(BinaryOp::Add, expr, amount)
    }

    /// `target := value`, with the conversion that assignment makes.
    pub fn assign(&mut self, target: ExprId, value: ExprId) -> Stmt {
        let value = conversions::fit(self, value, self.ty(target));
        Stmt::new(StmtKind::Assign(target, value), self.span(target))
    }

    pub fn evaluate(&self, expr: ExprId) -> Stmt {
        Stmt::new(StmtKind::Evaluate(expr), self.span(expr))
    }

    pub fn sequence(&mut self, statements: Vec<Stmt>, value: Option<ExprId>, span: Span) -> ExprId {
        match value {
            Some(value) if statements.is_empty() => value,
            _ => {
                let ty = value.map_or(types::VOID, |value| self.ty(value));
                self.node(ExprKind::Sequence(statements.into(), value), ty, span)
            }
        }
    }

    /// Copies a value into a temporary.
    pub fn save(&mut self, value: ExprId, before: &mut Vec<Stmt>) -> ExprId {
        let ty = match self.type_of(value) {
            Type::StringView => types::ANSISTRING,
            Type::OpenString => types::SHORTSTRING,
            _ => self.ty(value),
        };
        let temporary = self.temporary(ty, self.span(value));
        before.push(self.assign(temporary, value));
        temporary
    }

    /// An expression for the same place or value, whatever changes later.
    pub fn pin(&mut self, expr: ExprId, before: &mut Vec<Stmt>) -> ExprId {
        if bits::is_packed(self, expr) {
            return bits::pin(self, expr, before);
        }
        let mut root = expr;
        while let ExprKind::Field { record: inner, .. } | ExprKind::Reinterpret(inner) =
            self.exprs[root].kind
        {
            root = inner;
        }
        match self.exprs[root].kind {
            ExprKind::Variable(_) | ExprKind::Constant(_) => expr,
            ref kind if kind.is_place() => self.pin_address(expr, before),
            _ => self.save(expr, before),
        }
    }

    pub fn pin_address(&mut self, place: ExprId, before: &mut Vec<Stmt>) -> ExprId {
        let address = self.address_of(place);
        let pointer = self.save(address, before);
        self.target(pointer, self.ty(place))
    }

    /// An expression that may be evaluated many times in place of one that must be evaluated once.
    pub fn once(&mut self, expr: ExprId, before: &mut Vec<Stmt>) -> ExprId {
        if self.exprs[expr].has_effects { self.pin(expr, before) } else { expr }
    }
}
