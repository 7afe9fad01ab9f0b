//! Operators: which operands each takes, and what it then means.

use super::Owner;
use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, BinaryOp as Op, Ident, RoutineBinding, RoutineKind};
use crate::sema::Checker;
use crate::sema::constant::Constant;
use crate::sema::scope::{Overloads, Symbol};
use crate::sema::tree::*;
use crate::sema::types::{self, Type};
use crate::source::Span;

/// Each operator's symbol, and the word that Delphi declares it by.
const OPERATORS: &[(Op, &str, &str)] = &[
    (Op::Add, "+", "add"),
    (Op::Sub, "-", "subtract"),
    (Op::Mul, "*", "multiply"),
    (Op::Divide, "/", "divide"),
    (Op::Div, "div", "intdivide"),
    (Op::Mod, "mod", "modulus"),
    (Op::And, "and", "logicaland"),
    (Op::Or, "or", "logicalor"),
    (Op::Xor, "xor", "logicalxor"),
    (Op::Shl, "shl", "leftshift"),
    (Op::Shr, "shr", "rightshift"),
    (Op::Power, "**", "**"),
    (Op::SymmetricDifference, "><", "><"),
    (Op::Eq, "=", "equal"),
    (Op::Ne, "<>", "notequal"),
    (Op::Lt, "<", "lessthan"),
    (Op::Le, "<=", "lessthanorequal"),
    (Op::Gt, ">", "greaterthan"),
    (Op::Ge, ">=", "greaterthanorequal"),
    (Op::In, "in", "in"),
    (Op::Is, "is", "is"),
    (Op::As, "as", "as"),
];

const OTHER_OPERATOR_WORDS: &[(&str, &str)] = &[
    ("-", "negative"),
    ("+", "positive"),
    ("not", "logicalnot"),
    ("and", "bitwiseand"),
    ("or", "bitwiseor"),
    ("xor", "bitwisexor"),
    (":=", "implicit"),
];

fn symbol(op: Op) -> &'static str {
    OPERATORS.iter().find(|row| row.0 == op).expect("the table has every operator").1
}

fn relation(op: Op) -> Option<Relation> {
    Some(match op {
        Op::Eq => Relation::Eq,
        Op::Ne => Relation::Ne,
        Op::Lt => Relation::Lt,
        Op::Le => Relation::Le,
        Op::Gt => Relation::Gt,
        Op::Ge => Relation::Ge,
        _ => return None,
    })
}

impl Checker<'_> {
    pub(super) fn unary(&mut self, op: ast::UnaryOp, operand: &ast::Expr, span: Span) -> ExprId {
        let value = self.value(operand);
        let ty = self.ty(value);
        match op {
            _ if ty == types::ERROR => return value,
            ast::UnaryOp::Plus if self.types.is_integer(ty) && self.integer_of(value).is_none() => {
                return self.node(ExprKind::Convert(Conversion::Wrap, value), types::INT64, span);
            }
            ast::UnaryOp::Plus if self.types.is_number(ty) => return self.relocate(value, span),
            ast::UnaryOp::Minus if self.types.is_integer(ty) => {
                return self.apply(UnaryOp::Neg, value, types::INT64, span);
            }
            ast::UnaryOp::Minus if self.types.is_real(ty) => {
                return self.apply(UnaryOp::Neg, value, ty, span);
            }
            ast::UnaryOp::Not if self.types.is_boolean(ty) => {
                return self.apply(UnaryOp::Not, value, types::BOOLEAN, span);
            }
            ast::UnaryOp::Not if self.types.is_integer(ty) => {
                self.standard_not(value);
                let storage = self.types.range(ty).storage();
                return self.apply(
                    UnaryOp::Not,
                    value,
                    self.types.narrowest_integer(storage.low, storage.high),
                    span,
                );
            }
            _ => {}
        }
        let symbol = match op {
            ast::UnaryOp::Plus => "+",
            ast::UnaryOp::Minus => "-",
            _ => "not",
        };
        if let Some(result) = self.overloaded(symbol, &[value], span) {
            return result;
        }
        let message = format!("`{symbol}` cannot be applied to `{}`", self.value_type_text(value));
        let error = Diagnostic::new(codes::BAD_OPERANDS, span, message);
        self.fail(if symbol == "not" {
            error.help("`not` binds tightest: to negate a comparison, write `not (a = b)`")
        } else {
            error
        })
    }

    pub(super) fn chain(
        &mut self,
        whole: &ast::Expr,
        first: &ast::Expr,
        rest: &[ast::Operation],
    ) -> ExprId {
        let reported = self.diagnostics.len();
        let mut left = self.value_for(first, types::VOID);
        let mut texts = Vec::new();
        for &ast::Operation { op, op_span, ref right } in rest {
            let hint = if matches!(self.type_of(left), Type::Routine(..)) {
                self.ty(left)
            } else {
                types::VOID
            };
            let right = self.value_for(right, hint);
            if op == Op::Add && self.are_joinable_constants(left, right) {
                texts.push(right);
            } else {
                left = self.join_constants(left, &mut texts);
                left = self.binary(op, left, right, op_span);
            }
        }
        let left = self.join_constants(left, &mut texts);
        let is_misread =
            self.diagnostics[reported..].iter().any(|found| found.code == codes::BAD_OPERANDS);
        if let Some(cause) = is_misread.then(|| whole.unbracketed_comparisons()).flatten() {
            let mut found = self.diagnostics.split_off(reported);
            found.retain(|found| found.code != codes::BAD_OPERANDS);
            self.diagnostics.extend(found);
            return self.fail(cause);
        }
        left
    }

    pub(in crate::sema) fn binary(
        &mut self,
        op: Op,
        left: ExprId,
        right: ExprId,
        at: Span,
    ) -> ExprId {
        let span = self.span(left).to(self.span(right));
        let (left, right) = match (self.type_of(left), self.type_of(right)) {
            (Type::DynamicArray(_), Type::Brackets) => (left, self.coerce(right, self.ty(left))),
            (Type::Brackets, Type::DynamicArray(_)) => (self.coerce(left, self.ty(right)), right),
            (_, Type::Brackets) if op == Op::In && !self.at.in_constant => {
                (self.settle(left), self.set_of_ranges(right))
            }
            _ => (self.settle(left), self.settle(right)),
        };
        if self.is_error(left) || self.is_error(right) {
            return self.error_expr(span);
        }
        let built_in = match relation(op) {
            Some(relation) => self.comparison(relation, left, right),
            None => self.operation(op, left, right, at),
        };
        if built_in.is_some() {
            self.standard_operands(op, left, right, at);
        }
        if let Some(result) = built_in.or_else(|| self.overloaded(symbol(op), &[left, right], span))
        {
            return result;
        }
        if let Some(equal) =
            (op == Op::Ne).then(|| self.overloaded("=", &[left, right], span)).flatten()
        {
            return self.apply(UnaryOp::Not, equal, types::BOOLEAN, span);
        }
        let error = self.bad_operands(op, left, right, at);
        self.fail(error)
    }

    fn operation(&mut self, op: Op, left: ExprId, right: ExprId, at: Span) -> Option<ExprId> {
        let (types, a, b) = (&self.types, self.ty(left), self.ty(right));
        let both = |test: fn(&types::Types, TypeId) -> bool| test(types, a) && test(types, b);
        match (op, types[a], types[b]) {
            (Op::Is | Op::As, ..) => self.class_test(op == Op::As, left, right),
            (Op::In, Type::Ordinal(_), Type::Set { element, .. })
                if types.compatible_elements(a, element) =>
            {
                let (span, left) = (self.span(left).to(self.span(right)), self.plain_truth(left));
                Some(match (self.integer_of(left), self.constant_of(right)) {
                    (Some(member), Some(Constant::Set(bits))) => {
                        self.boolean(bits.contains(member), span)
                    }
                    _ => self.node(ExprKind::In(left, right), types::BOOLEAN, span),
                })
            }
            (Op::Divide, ..) if both(types::Types::is_integer) => {
                self.at.nesting.last_slash = Some(at);
                self.real_operation(op, left, right)
            }
            _ if both(types::Types::is_integer) => self.integer_operation(op, left, right, at),
            _ if both(types::Types::is_number) => self.real_operation(op, left, right),
            (Op::And | Op::Or | Op::Xor, ..) if both(types::Types::is_boolean) => {
                Some(self.logic(op, left, right, at))
            }
            (_, Type::Set { element: x, .. }, Type::Set { element: y, .. })
                if types.compatible_elements(x, y) =>
            {
                let op = match op {
                    Op::Add => BinaryOp::Add,
                    Op::Sub => BinaryOp::Sub,
                    Op::Mul => BinaryOp::Mul,
                    Op::SymmetricDifference => BinaryOp::Xor,
                    _ => return None,
                };
                let ty = self.common_set(a, b);
                Some(self.arithmetic(op, left, right, ty, false))
            }
            (Op::Add | Op::Sub, Type::Pointer(_), _) if types.is_integer(b) => {
                Some(self.advance(left, right, op == Op::Sub))
            }
            (Op::Add, _, Type::Pointer(_)) if types.is_integer(a) => {
                Some(self.advance(right, left, false))
            }
            (Op::Sub, Type::Pointer(target), Type::Pointer(_)) => {
                let size = self.integer(types.size(target).max(1).into(), at);
                let bytes = self.compute(BinaryOp::Sub, left, right);
                Some(self.compute(BinaryOp::Div, bytes, size))
            }
            (Op::Add, ..) if both(types::Types::is_text) => Some(self.concatenate(left, right)),
            (Op::Add, Type::DynamicArray(_), Type::DynamicArray(_)) if types.same(a, b) => {
                Some(self.extend_list(ExprKind::Concat(Vec::new()), left, right, a))
            }
            _ => None,
        }
    }

    fn common_set(&mut self, a: TypeId, b: TypeId) -> TypeId {
        match (self.types[a], self.types[b]) {
            (Type::Set { element: types::VOID, .. }, _) => b,
            (_, Type::Set { element: types::VOID, .. }) => a,
            (Type::Set { element, packed: first, .. }, Type::Set { packed: second, .. })
                if a != b =>
            {
                let host = self.types.host(element);
                let element = if host == types::INT64 { types::BYTE } else { host };
                self.types.add(Type::Set {
                    element,
                    first_byte: 0,
                    size: 32,
                    packed: first.or(second),
                })
            }
            _ => a,
        }
    }

    /// Moves a pointer by whole elements, or by bytes if it has no type.
    pub(in crate::sema) fn advance(
        &mut self,
        pointer: ExprId,
        count: ExprId,
        backward: bool,
    ) -> ExprId {
        let is_untyped = matches!(self.exprs[pointer].kind, ExprKind::AddressOf(_));
        let step = match self.type_of(pointer) {
            Type::Pointer(target) if !is_untyped => self.types.size(target).max(1),
            _ => 1,
        };
        let step =
            self.integer(if backward { -i128::from(step) } else { step.into() }, self.span(count));
        let bytes = self.compute(BinaryOp::Mul, count, step);
        let ty = if is_untyped { types::POINTER } else { self.ty(pointer) };
        self.arithmetic(BinaryOp::Add, pointer, bytes, ty, false)
    }

    fn logic(&mut self, op: Op, left: ExprId, right: ExprId, at: Span) -> ExprId {
        let (left, right) = (self.plain_truth(left), self.plain_truth(right));
        let (eager, list) = match op {
            Op::And => (BinaryOp::And, ExprKind::All(Vec::new())),
            Op::Or => (BinaryOp::Or, ExprKind::Any(Vec::new())),
            _ if self.integer_of(left).is_some() != self.integer_of(right).is_some() => {
                return self.compare_truths(Relation::Ne, left, right);
            }
            _ => return self.arithmetic(BinaryOp::Xor, left, right, types::BOOLEAN, false),
        };
        let both_known = self.integer_of(left).is_some() && self.integer_of(right).is_some();
        if both_known || self.switches(at).complete_booleans {
            return self.arithmetic(eager, left, right, types::BOOLEAN, false);
        }
        self.extend_list(list, left, right, types::BOOLEAN)
    }

    /// Adds `right` to `left` if that is already a list like `empty`, or starts one with both.
    fn extend_list(&mut self, empty: ExprKind, left: ExprId, right: ExprId, ty: TypeId) -> ExprId {
        let span = self.span(left).to(self.span(right));
        let (list, items) =
            if std::mem::discriminant(&self.exprs[left].kind) == std::mem::discriminant(&empty) {
                (left, vec![right])
            } else {
                (self.node(empty, ty, span), vec![left, right])
            };
        let has_effects = self.exprs[left].has_effects || self.exprs[right].has_effects;
        let expr = &mut self.exprs[list];
        if let ExprKind::All(operands) | ExprKind::Any(operands) | ExprKind::Concat(operands) =
            &mut expr.kind
        {
            operands.extend(items);
        }
        (expr.ty, expr.span, expr.has_effects) = (ty, span, has_effects);
        list
    }

    pub(in crate::sema) fn are_joinable_constants(&self, left: ExprId, right: ExprId) -> bool {
        !self.is_standard() && [left, right].iter().all(|&text| self.text_constant(text).is_some())
    }

    /// Joins constant texts all at once, since one at a time would copy the first for each.
    pub(in crate::sema) fn join_constants(
        &mut self,
        first: ExprId,
        rest: &mut Vec<ExprId>,
    ) -> ExprId {
        let Some(&last) = rest.last() else { return first };
        let parts = [first].into_iter().chain(rest.drain(..));
        let texts: Vec<_> = parts.filter_map(|part| self.text_constant(part)).collect();
        self.string(&texts.concat(), self.span(first).to(self.span(last)))
    }

    pub(in crate::sema) fn concatenate(&mut self, left: ExprId, right: ExprId) -> ExprId {
        let span = self.span(left).to(self.span(right));
        if let Some((left, right)) = self.text_constant(left).zip(self.text_constant(right)) {
            return self.string(&[left, right].concat(), span);
        }
        let kinds = [self.type_of(left), self.type_of(right)];
        let has_short =
            kinds.iter().any(|kind| matches!(kind, Type::ShortString { .. } | Type::OpenString));
        let has_long = kinds.iter().any(|kind| matches!(kind, Type::AnsiString | Type::Pointer(_)));
        let is_long = has_long || (!has_short && self.switches(span).long_strings);
        let ty = if is_long { types::ANSISTRING } else { types::SHORTSTRING };
        self.extend_list(ExprKind::Concat(Vec::new()), left, right, ty)
    }

    fn comparison(&mut self, relation: Relation, left: ExprId, right: ExprId) -> Option<ExprId> {
        let (types, a, b) = (&self.types, self.ty(left), self.ty(right));
        let is_equality = matches!(relation, Relation::Eq | Relation::Ne);
        let either_way = || self.distance(left, b).or(self.distance(right, a)).is_some();
        let (left, right) = match (types[a], types[b]) {
            _ if types.is_integer(a) && types.is_integer(b) => {
                let both_known =
                    self.integer_of(left).is_some() && self.integer_of(right).is_some();
                match self.is_unsigned_pair(left, right) && !self.dialect().standard {
                    _ if both_known => (left, right),
                    true => (self.wrap(left, types::QWORD), self.wrap(right, types::QWORD)),
                    false if types.is_qword(a) => (self.wrap(left, types::INT64), right),
                    false => (left, right),
                }
            }
            _ if types.is_boolean(a) && types.is_boolean(b) => {
                return Some(self.compare_truths(relation, left, right));
            }
            (Type::Ordinal(x), Type::Ordinal(y)) if x.kind == y.kind => (left, right),
            _ if types.is_number(a) && types.is_number(b) => {
                let common = self.common_real(left, right);
                if common == types::CURRENCY {
                    return Some(self.compare_currency(relation, left, right));
                }
                (self.convert_number(left, common), self.convert_number(right, common))
            }
            (Type::Set { element: x, .. }, Type::Set { element: y, .. })
                if types.compatible_elements(x, y)
                    && !matches!(relation, Relation::Lt | Relation::Gt) =>
            {
                (left, right)
            }
            (Type::Pointer(_), Type::Pointer(_)) if either_way() => (left, right),
            _ if types.is_text(a) && types.is_text(b) => (
                self.convert_text(left, types::STRINGVIEW),
                self.convert_text(right, types::STRINGVIEW),
            ),
            (Type::Class(_), Type::Class(_)) if is_equality && either_way() => {
                let span = self.span(left).to(self.span(right));
                let symbol = if relation == Relation::Eq { "=" } else { "<>" };
                return self
                    .overloaded(symbol, &[left, right], span)
                    .or_else(|| Some(self.compare(relation, left, right)));
            }
            _ if is_equality && either_way() => {
                (self.first_address(left)?, self.first_address(right)?)
            }
            _ => return None,
        };
        Some(self.compare(relation, left, right))
    }

    /// The address that a value is or starts with, by which it is compared with `nil`.
    pub(in crate::sema) fn first_address(&mut self, value: ExprId) -> Option<ExprId> {
        match self.type_of(value) {
            Type::Routine(_, RoutineBinding::Method | RoutineBinding::Nested)
            | Type::DynamicArray(_) => Some(self.reinterpret(value, types::POINTER)),
            _ => self.types.is_address(self.ty(value)).then_some(value),
        }
    }

    fn bad_operands(&self, op: Op, left: ExprId, right: ExprId, at: Span) -> Diagnostic {
        let [first, second] = [left, right].map(|operand| self.value_type_text(operand));
        let verb = if relation(op).is_some() { "compare" } else { "combine" };
        let message = format!("`{}` cannot {verb} `{first}` and `{second}`", symbol(op));
        let error = Diagnostic::new(codes::BAD_OPERANDS, at, message)
            .label(self.span(left), format!("this is `{first}`"))
            .label(self.span(right), format!("this is `{second}`"));
        let (types, a, b) = (&self.types, self.ty(left), self.ty(right));
        let one = |test: fn(&types::Types, TypeId) -> bool| test(types, a) != test(types, b);
        error.help(match op {
            Op::Power if types.is_number(a) && types.is_number(b) => "`**` comes with `uses Math`",
            Op::Div | Op::Mod if types.is_number(a) && types.is_number(b) => "`div` and `mod` take integers; `/` divides reals, and `round` and `trunc` make integers of them",
            Op::And | Op::Or => "`and` and `or` bind tighter than comparisons; write `(a > 1) and (b < 2)`",
            _ if relation(op).is_some() && one(types::Types::is_boolean) => "each comparison needs brackets of its own, as in `(1 < a) and (a < 9)`",
            _ if one(types::Types::is_string) && one(types::Types::is_number) => "`Str` and `Val` convert between numbers and strings",
            _ if one(types::Types::is_char) && one(types::Types::is_integer) => "`ord` and `chr` convert between characters and their codes",
            Op::Eq | Op::Ne if types.same(a, b) => "arrays and records are compared part by part",
            Op::In => "`in` takes an ordinal value and a set of such values",
            _ => "both operands must be numbers, strings, sets or booleans, as the operator needs",
        })
    }

    /// The name that a routine is declared under. No identifier can have that of an operator or of a
    /// class constructor.
    pub(in crate::sema) fn routine_name(&mut self, heading: &ast::Heading) -> Ident {
        if heading.of_class
            && matches!(heading.kind, RoutineKind::Constructor | RoutineKind::Destructor)
        {
            return Ident {
                name: self.names.intern(&format!("class {:?}", heading.kind)),
                ..heading.name
            };
        }
        if heading.kind != RoutineKind::Operator {
            return heading.name;
        }
        let written = self.names.text(heading.name.name);
        let mut words =
            OPERATORS.iter().map(|row| (row.1, row.2)).chain(OTHER_OPERATOR_WORDS.iter().copied());
        let symbol = words.find(|&(_, word)| word == written).map_or(written, |(symbol, _)| symbol);
        let name = format!("operator {symbol}");
        Ident { name: self.names.intern(&name), span: heading.name.span }
    }

    /// The program's own declarations of an operator: in any scope, and in the given records.
    fn operators_named(&mut self, symbol: &str, types: impl Iterator<Item = TypeId>) -> Overloads {
        let name = self.names.intern(&format!("operator {symbol}"));
        let members =
            types.filter_map(|ty| Some(self.types.structures[self.types.structure(ty)?].scope));
        let found =
            members.chain(self.visible_scopes()).filter_map(|scope| self.lookup_in(scope, name));
        found
            .flat_map(|found| {
                if let Symbol::Routines(overloads) = found.symbol {
                    overloads
                } else {
                    Overloads::new()
                }
            })
            .collect()
    }

    fn overloaded(&mut self, symbol: &str, operands: &[ExprId], span: Span) -> Option<ExprId> {
        let types: Vec<_> = operands.iter().map(|&operand| self.ty(operand)).collect();
        let candidates = self.operators_named(symbol, types.into_iter());
        let operator = self.closest(&candidates, operands)?;
        Some(self.call_operator(operator, operands, span))
    }

    pub(super) fn conversion_operator(
        &mut self,
        value: ExprId,
        to: TypeId,
        explicit: bool,
    ) -> Option<RoutineId> {
        let types = [self.ty(value), to];
        let mut candidates = self.operators_named(":=", types.into_iter());
        if explicit {
            candidates.insert_many(0, self.operators_named("explicit", types.into_iter()));
        }
        let distance = |operator: RoutineId| {
            let signature = &self.types.signatures[self.routines[operator].signature];
            let yields = self.types.same(signature.result, to)
                || (self.types.is_string(signature.result) && self.types.is_string(to));
            Some((self.distance(value, signature.params.first().filter(|_| yields)?.ty)?, operator))
        };
        Some(candidates.into_iter().filter_map(distance).min_by_key(|&(distance, _)| distance)?.1)
    }

    pub(super) fn call_operator(
        &mut self,
        operator: RoutineId,
        operands: &[ExprId],
        span: Span,
    ) -> ExprId {
        self.call_routine(operator, Owner::None, operands, span)
    }
}
