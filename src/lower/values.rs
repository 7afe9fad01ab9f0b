//! Scalar expressions. An integer is always extended to 64 bits according to its type.

use super::builder::Builder;
use super::early::{Early, Turn};
use super::{cell, runtime};
use crate::desugar::tree::{BinaryOp, Conversion, ExprId, ExprKind, TypeId, UnaryOp};
use crate::ir::{
    BinaryOp as Op, Cell, Check, Condition, Inst, RangeFault, Ty, UnaryOp as Unary, Value,
};
use crate::sema::constant::Constant;
use crate::sema::types::Type;

/// One operator of a chain, with its right operand.
pub struct Step {
    pub node: ExprId,
    pub op: BinaryOp,
    pub left: ExprId,
    pub right: ExprId,
    pub checked: bool,
}

impl Builder<'_, '_> {
    /// A counted reference is only borrowed, until the end of the statement.
    pub fn value(&mut self, id: ExprId) -> Value {
        let expr = self.expr(id);
        let cell = self.scalar(expr.ty);
        match &expr.kind {
            _ if let Some(Early::Value(value)) = self.early(id) => value,
            &ExprKind::Reinterpret(inner)
                if !self.expr(inner).kind.is_place()
                    && super::cell(self.types, self.expr(inner).ty) == Some(cell) =>
            {
                self.value(inner)
            }
            _ if self.is_packed(id) => self.load_bits(id),
            kind if kind.is_place() => {
                let place = self.place(id);
                self.load(cell, place)
            }
            &ExprKind::Constant(Constant::Integer(number)) => self.int(number as i64),
            &ExprKind::Constant(Constant::Real(number)) => self.real(cell.ty(), number),
            ExprKind::Constant(Constant::String(text)) => self.string_constant(text, expr.ty),
            &ExprKind::Sequence(ref statements, Some(value)) => {
                statements.iter().for_each(|statement| self.inner_statement(statement));
                self.value(value)
            }
            _ if self.types.is_managed(expr.ty) => {
                let reference = self.owned(id, expr.ty);
                self.hold(reference, expr.ty)
            }
            ExprKind::Call(callee, args) => {
                self.call(id, *callee, args, None).expect("a scalar is returned as a value")
            }
            _ if matches!(self.types[expr.ty], Type::Set { .. }) => self.small_set(id),
            &ExprKind::AddressOf(place) => {
                let place = self.place(place);
                self.pointer(place)
            }
            &ExprKind::Closure(callee, receiver) => self.closure(callee, receiver).0,
            &ExprKind::Table(class) => self.table(class),
            &ExprKind::Construct { class, constructor, ref args, hooks } => {
                self.construct(id, class, constructor, args, hooks)
            }
            &ExprKind::Convert(conversion, operand) => self.convert(conversion, operand, expr.ty),
            &ExprKind::Unary(op, operand) => self.unary_operation(op, operand, expr.ty),
            ExprKind::Binary { .. } => self.value_in(id, 8),
            &ExprKind::Compare(relation, left, right) => self.comparison(relation, left, right),
            ExprKind::All(_) | ExprKind::Any(_) => self.truth(id),
            &ExprKind::In(member, set) => {
                let plan = self.membership_order(member, set);
                self.in_order(&plan, |builder| builder.membership(member, set))
            }
            &ExprKind::Length(whole) => self.length(whole),
            &ExprKind::Capacity(string) => self.capacity(string),
            &ExprKind::Allocate { checked } => {
                let Type::Pointer(target) = self.types[expr.ty] else {
                    unreachable!("`new` takes a pointer")
                };
                let size = self.int(self.types.size(target) as i64);
                self.ask_core(if checked { runtime::NEW_CHECKED } else { runtime::NEW }, &[size])
            }
            _ => unreachable!("the other forms are no scalars"),
        }
    }

    /// Folds a chain of operators from the left, without recursing along it. Integers are computed
    /// in `width` bytes, as far as their order is concerned.
    pub fn chain<T>(
        &mut self,
        id: ExprId,
        width: u64,
        lower: impl Fn(&mut Self, ExprId) -> T,
        combine: impl Fn(&mut Self, &Step, T, T) -> T,
    ) -> T {
        let (mut first, mut steps) = (id, smallvec::SmallVec::<[Step; 4]>::new());
        while let ExprKind::Binary { op, left, right, checked } = self.expr(first).kind {
            steps.push(Step { node: first, op, left, right, checked });
            first = left;
        }
        self.in_order(&[], |builder| {
            let mut waiting = None;
            for step in &steps {
                if !builder.expr(step.node).has_effects {
                    break;
                }
                let [(operand, turn), _] = builder.step_order(step, width);
                if operand == step.right && operand != step.left {
                    builder.before_calls(operand, turn);
                } else if step.left == first
                    && turn == Turn::Locate
                    && builder.in_memory(first).is_some()
                    && builder.expr(step.right).has_effects
                {
                    waiting = Some((operand, step.right));
                }
            }
            // A first operand that is only located is read after the second.
            let mut second = waiting.map(|(variable, right)| {
                builder.before_calls(variable, Turn::Locate);
                lower(builder, right)
            });
            let mut result = lower(builder, first);
            for step in steps.iter().rev() {
                let right = second.take().unwrap_or_else(|| lower(builder, step.right));
                result = combine(builder, step, result, right);
            }
            result
        })
    }

    /// A value of which only the low `kept` bytes will be used.
    pub fn narrow_value(&mut self, id: ExprId, kept: u64) -> Value {
        let width = self.working_width(id, kept);
        self.value_in(id, width)
    }

    fn value_in(&mut self, id: ExprId, width: u64) -> Value {
        match self.expr(id).kind {
            ExprKind::Binary { .. } => self.chain(
                id,
                width,
                |builder, operand| builder.value_in(operand, width),
                Self::operation,
            ),
            _ => self.value(id),
        }
    }

    fn operation(&mut self, step: &Step, left: Value, right: Value) -> Value {
        let ty = self.expr(step.node).ty;
        let (cell, unsigned) = (self.scalar(ty), self.types.is_qword(ty));
        let op = match step.op {
            BinaryOp::Add => Op::Add,
            BinaryOp::Sub => Op::Sub,
            BinaryOp::Mul => Op::Mul,
            BinaryOp::Div if unsigned => Op::UnsignedDiv,
            BinaryOp::Div => Op::Div,
            BinaryOp::Rem if unsigned => Op::UnsignedRem,
            BinaryOp::Rem | BinaryOp::Modulo => Op::Rem,
            BinaryOp::And => Op::And,
            BinaryOp::Or => Op::Or,
            BinaryOp::Xor => Op::Xor,
            BinaryOp::Shl => Op::Shl,
            BinaryOp::Shr => Op::Shr,
        };
        match op {
            _ if cell.ty() != Ty::Int => {}
            Op::Shl | Op::Shr if cell.size() == 4 => {
                let count = match self.function.as_int(right) {
                    Some(count) => self.int(count & 31),
                    None => self.binary_with(Op::And, right, 31),
                };
                let bits = if op == Op::Shr { self.wrap(left, cell, Cell::U32) } else { left };
                let shifted = self.binary(op, bits, count);
                return self.wrap(shifted, if op == Op::Shr { Cell::U32 } else { Cell::I64 }, cell);
            }
            Op::Div | Op::Rem | Op::UnsignedDiv | Op::UnsignedRem
                if self.function.as_int(right).is_none() =>
            {
                self.move_to(self.expr(step.right).span);
                self.about(self.expr(step.right).span, |it| {
                    it.effect(Inst::Check(Check::Divisor(right)))
                });
            }
            Op::Add | Op::Sub | Op::Mul if step.checked => {
                let check = Inst::Check(Check::NoOverflow { op, signed: !unsigned, left, right });
                self.about(self.expr(step.node).span, |it| it.effect(check));
            }
            _ => {}
        }
        let result = self.binary(op, left, right);
        if step.op != BinaryOp::Modulo {
            return result;
        }
        if step.checked {
            let [low, high] = [1, i32::MAX.into()].map(|bound| self.int(bound));
            self.check_range(RangeFault::Value, right, low, high);
        }
        let (is_negative, raised) =
            (self.compare_with(Condition::Lt, result, 0), self.binary(Op::Add, result, right));
        self.select(is_negative, raised, result)
    }

    fn unary_operation(&mut self, op: UnaryOp, operand: ExprId, ty: TypeId) -> Value {
        let (value, cell) = (self.value(operand), self.scalar(ty));
        let result = match op {
            UnaryOp::Not if self.types.is_boolean(ty) => {
                return self.compare_with(Condition::Eq, value, 0);
            }
            UnaryOp::Trunc => return self.emit(Inst::Unary(Unary::Trunc, value), Ty::Int),
            UnaryOp::Round => return self.emit(Inst::Unary(Unary::Round, value), Ty::Int),
            UnaryOp::Not => self.unary(Unary::Not, value),
            UnaryOp::Neg => self.unary(Unary::Neg, value),
            UnaryOp::Abs => self.unary(Unary::Abs, value),
            UnaryOp::Sqrt => self.unary(Unary::Sqrt, value),
            UnaryOp::Sqr => self.binary(Op::Mul, value, value),
        };
        self.wrap(result, Cell::I64, cell)
    }

    /// Cuts a value that fits the cell `from` to fit the cell `to`.
    pub fn wrap(&mut self, value: Value, from: Cell, to: Cell) -> Value {
        let is_signed = |cell| matches!(cell, Cell::I8 | Cell::I16 | Cell::I32 | Cell::I64);
        let fits = from == to || (from.size() < to.size() && (is_signed(to) || !is_signed(from)));
        if fits || to.size() == 8 || to.ty() != Ty::Int {
            value
        } else {
            self.unary(Unary::Wrap(to), value)
        }
    }

    fn convert(&mut self, conversion: Conversion, operand: ExprId, to: TypeId) -> Value {
        if conversion == Conversion::Characters {
            return self.characters(operand);
        }
        let (from, cell) = (self.expr(operand).ty, self.scalar(to));
        let kept = if conversion == Conversion::Wrap { self.types.size(to) } else { 8 };
        let value = self.narrow_value(operand, kept);
        match conversion {
            Conversion::Wrap => self.wrap(value, self.scalar(from), cell),
            Conversion::Check => {
                let target = self.assigned.filter(|it| it.0 == operand).map(|it| it.1);
                self.about(target.unwrap_or(self.expr(operand).span), |it| {
                    it.check_fits(value, from, to)
                });
                value
            }
            Conversion::RealToReal if self.scalar(from) == cell => value,
            Conversion::RealToReal => self.emit(Inst::Unary(Unary::RealToReal, value), cell.ty()),
            Conversion::IntegerToReal if self.types.is_qword(from) && cell == Cell::F80 => {
                // Taken as signed, a large one is 2⁶⁴ too small. The sum is exact.
                let [large, small] = [2f64.powi(64), 0.0].map(|it| self.function.real(Ty::F64, it));
                let is_large = self.compare_with(Condition::Lt, value, 0);
                let excess = self.select(is_large, large, small);
                let excess = self.emit(Inst::Unary(Unary::RealToReal, excess), Ty::F80);
                let signed = self.emit(Inst::Unary(Unary::IntToReal, value), Ty::F80);
                self.binary(Op::Add, signed, excess)
            }
            Conversion::IntegerToReal if self.types.is_qword(from) => {
                // Halving keeps the lowest bit, so that the conversion rounds as it should.
                let is_large = self.compare_with(Condition::Lt, value, 0);
                let (half, odd) =
                    (self.binary_with(Op::Shr, value, 1), self.binary_with(Op::And, value, 1));
                let half = self.binary(Op::Or, half, odd);
                let small = self.select(is_large, half, value);
                let real = self.emit(Inst::Unary(Unary::IntToReal, small), cell.ty());
                let doubled = self.binary(Op::Add, real, real);
                self.select(is_large, doubled, real)
            }
            Conversion::IntegerToReal => self.emit(Inst::Unary(Unary::IntToReal, value), cell.ty()),
            _ => unreachable!("the other conversions give no plain scalar"),
        }
    }

    pub fn check_fits(&mut self, value: Value, from: TypeId, to: TypeId) {
        let range = self.types.range(to);
        if range.covers(self.types.range(from)) {
            return;
        }
        let low = if self.types.is_qword(from) { range.low.max(0) } else { range.low };
        let [low, high] =
            [low, range.high].map(|bound| self.int(bound.min(i64::MAX.into()) as i64));
        self.check_range(
            if self.types.is_char(to) { RangeFault::CharValue } else { RangeFault::Value },
            value,
            low,
            high,
        );
    }

    /// Evaluates an expression for its effects alone.
    pub fn evaluate(&mut self, id: ExprId) {
        let expr = self.expr(id);
        match (&expr.kind, cell(self.types, expr.ty)) {
            (ExprKind::Sequence(statements, None), _) => {
                statements.iter().for_each(|statement| self.inner_statement(statement))
            }
            (ExprKind::Call(callee, args), _) if self.types[expr.ty] == Type::Void => {
                _ = self.call(id, *callee, args, None)
            }
            (_, Some(_)) => _ = self.value(id),
            (_, None) => _ = self.place(id),
        }
    }
}
