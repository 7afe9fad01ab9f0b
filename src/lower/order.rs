//! The order in which operands are evaluated. Pascal leaves it open, but programs rely on fpc's.
//!
//! That order is a by-product of how fpc saves registers, so its rules ask how *heavy* an operand is
//! there. `docs/language.md` states them, and `early.rs` carries them out.

use super::builder::Builder;
use super::early::{Plan, Turn};
use super::routine::fits_registers;
use super::values::Step;
use crate::desugar::tree::{
    BinaryOp, Callee, Conversion, ExprId, ExprKind, Relation, TypeId, UnaryOp,
};
use crate::parse::ast::ParamMode;
use crate::sema::types::{self, Param, Real, Type};

/// A call may need all registers of the x87 unit.
const X87_REGISTERS: u32 = 8;
const INTEGER_ARGUMENT_REGISTERS: u64 = 6;
const REAL_ARGUMENT_REGISTERS: u64 = 8;

/// The library's functions that are instructions of the x87 unit in fpc.
const X87_FUNCTIONS: [&str; 7] =
    ["Sin", "Cos", "ArcTan", "Ln", "SinAsDouble", "CosAsDouble", "LnAsDouble"];

/// What fpc's code generator makes of an expression.
#[derive(Clone, Copy, Default)]
pub struct Weight {
    /// It has a call, of fpc's own library too, or something else whose cost fpc does not estimate.
    is_heavy: bool,
    /// The registers for reals that fpc reckons it needs.
    registers: u32,
    /// It calls a routine that takes an argument on the stack, or an open array.
    uses_stack: bool,
    /// As integer arithmetic: it has an operand of 64 bits, a division, anything signed.
    is_wide: bool,
    divides: bool,
    is_signed: bool,
}

impl Builder<'_, '_> {
    fn weight(&mut self, id: ExprId) -> Weight {
        // A chain is weighed from its first operand on, so as not to recurse along it.
        let mut chain = vec![id];
        while let Some(&last) = chain.last().filter(|last| !self.weights.contains_key(last))
            && let ExprKind::Binary { left, .. } = self.tree.exprs[last].kind
        {
            chain.push(left);
        }
        for link in chain.into_iter().rev() {
            if !self.weights.contains_key(&link) {
                let weight = self.weigh(link);
                self.weights.insert(link, weight);
            }
        }
        self.weights[&id]
    }

    fn weigh(&mut self, id: ExprId) -> Weight {
        use ExprKind::*;
        let (expr, types) = (&self.tree.exprs[id], self.types);
        let is_real = types.is_real(expr.ty);
        let mut own = Weight {
            is_wide: types.size(expr.ty) > 4,
            is_signed: types.ordinal(expr.ty).is_some_and(|range| range.is_signed()),
            ..Weight::default()
        };
        let mut inner = Weight::default();
        expr.kind.for_each_operand(|operand| {
            let weight = self.weight(operand);
            own.is_heavy |= weight.is_heavy;
            own.uses_stack |= weight.uses_stack;
            own.registers = own.registers.max(weight.registers);
            inner.is_wide |= weight.is_wide;
            inner.divides |= weight.divides;
            inner.is_signed |= weight.is_signed;
        });
        let call = Weight { is_heavy: true, registers: X87_REGISTERS, ..own };
        let in_x87 = Weight { registers: own.registers.max(1), ..own };
        let type_of = |id: ExprId| self.tree.exprs[id].ty;
        match expr.kind {
            Convert(Conversion::RealToReal | Conversion::IntegerToReal, _)
                if self.is_extended(id) && self.in_memory(id).is_none() =>
            {
                in_x87
            }
            Call(Callee::Direct(routine), _)
                if let routine = &self.tree.routines[routine]
                    && routine.in_library
                    && X87_FUNCTIONS.contains(&&*routine.name) =>
            {
                in_x87
            }
            Call(callee, _) | Construct { constructor: callee, .. } => Weight {
                uses_stack: own.uses_stack
                    || self.on_stack(callee).contains(&true)
                    || self.takes_open_array(callee),
                ..call
            },
            Concat(ref operands) => {
                let joined = operands.len() - self.short_beginning(operands, expr.ty).max(1) + 1;
                Weight { uses_stack: own.uses_stack || operands.len() > 3 || joined > 2, ..call }
            }
            Sequence(..) | Allocate { .. } | Part { .. } => call,
            Convert(Conversion::Text, text) if types[expr.ty] != Type::StringView => {
                let is_direct = types.is_char(type_of(text)) && types[expr.ty] != Type::AnsiString;
                if is_direct { own } else { call }
            }
            Compare(_, left, _) if types.is_string(type_of(left)) || self.is_large_set(left) => {
                call
            }
            Binary { .. } | Brackets(_) if self.is_large_set(id) => call,
            Binary { left, right, .. } | Compare(_, left, right)
                if types.is_real(type_of(left)) =>
            {
                let is_computed = |id: ExprId| matches!(self.tree.exprs[id].kind, Binary { .. });
                let is_stacked = self.is_extended(left) || is_computed(left) || is_computed(right);
                Weight {
                    is_heavy: own.is_heavy || matches!(expr.kind, Binary { op: BinaryOp::Div, .. }),
                    registers: own.registers.max(if is_stacked { 2 } else { 0 })
                        + u32::from(is_real),
                    ..own
                }
            }
            Binary { op: BinaryOp::Shl | BinaryOp::Shr, .. } => own,
            Binary { op, .. } => Weight {
                is_wide: inner.is_wide,
                divides: inner.divides
                    || matches!(op, BinaryOp::Div | BinaryOp::Rem | BinaryOp::Modulo),
                is_signed: inner.is_signed || op == BinaryOp::Sub,
                ..own
            },
            Unary(UnaryOp::Neg, _) => Weight { is_heavy: true, ..own },
            In(..) | Elements(_) | Fields(_) | Brackets(_) => Weight { is_heavy: true, ..own },
            _ => own,
        }
    }

    fn is_extended(&self, id: ExprId) -> bool {
        self.types[self.tree.exprs[id].ty] == Type::Real(Real::Extended)
    }

    /// fpc calls its library for a set that does not fit in a register.
    fn is_large_set(&self, id: ExprId) -> bool {
        let Type::Set { element, .. } = self.types[self.tree.exprs[id].ty] else { return false };
        self.types.ordinal(element).is_some_and(|range| range.high >= 32)
    }

    /// An operand that needs no conversion for an operation of `width` bytes stays in memory.
    fn turn_at(&self, id: ExprId, width: u64) -> (ExprId, Turn) {
        let is_unconverted =
            self.types.size(self.expr(id).ty) == width && self.in_memory(id).is_some();
        (id, if is_unconverted { Turn::Locate } else { Turn::Read })
    }

    /// The variable whose bytes are this value.
    pub fn in_memory(&self, id: ExprId) -> Option<ExprId> {
        let size = |id| self.types.size(self.expr(id).ty);
        match self.expr(id).kind {
            ExprKind::Convert(
                Conversion::Wrap | Conversion::RealToReal | Conversion::Set,
                inner,
            ) if size(inner) == size(id) => self.in_memory(inner),
            // For fpc, a `currency` is a real already.
            ExprKind::Convert(Conversion::IntegerToReal, count)
                if self.type_of(count) == Type::Real(Real::Currency) =>
            {
                self.in_memory(count)
            }
            ref kind => kind.is_place().then_some(id),
        }
    }

    /// The left goes first, unless both need registers for reals and the right needs more.
    fn operator_order(&mut self, left: ExprId, right: ExprId, width: u64) -> [(ExprId, Turn); 2] {
        let (first, second) = (self.weight(left), self.weight(right));
        if self.is_large_set(left) || self.is_large_set(right) {
            let [left, right] = [left, right].map(|side| (side, Turn::Locate));
            return if second.is_heavy || !first.is_heavy { [right, left] } else { [left, right] };
        }
        let (needs, other_needs) = (first.registers, second.registers);
        let [left, right] = [left, right].map(|side| self.turn_at(side, width));
        let is_heavier = second.is_heavy && !first.is_heavy;
        let swaps = (other_needs > needs && needs > 0)
            || (is_heavier && (other_needs == needs || other_needs == 0));
        if swaps { [right, left] } else { [left, right] }
    }

    /// The bytes in which fpc computes an integer expression of which `kept` bytes are stored.
    pub fn working_width(&mut self, id: ExprId, kept: u64) -> u64 {
        let is_narrow = |weight: Weight| !(weight.is_wide || (weight.divides && weight.is_signed));
        if kept <= 4 && self.expr(id).has_effects && is_narrow(self.weight(id)) { 4 } else { 8 }
    }

    pub fn step_order(&mut self, step: &Step, width: u64) -> [(ExprId, Turn); 2] {
        use BinaryOp::*;
        let ty = self.expr(step.node).ty;
        let own = self.types.size(ty);
        let width = if self.types.is_integer(ty) && own == 8 { width } else { own };
        match step.op {
            Div | Rem | Modulo | Shl | Shr if self.types.is_integer(ty) => {
                [self.turn_at(step.left, width), (step.right, Turn::Read)]
            }
            _ if matches!(self.types[ty], Type::Set { .. }) => {
                self.operator_order(step.left, step.right, self.types.size(self.expr(step.left).ty))
            }
            _ => self.operator_order(step.left, step.right, width),
        }
    }

    pub fn comparison_order(&mut self, relation: Relation, left: ExprId, right: ExprId) -> Plan {
        let [a, b] = [left, right].map(|side| self.expr(side).ty);
        if !self.any_effects(&[left, right]) {
            return Plan::new();
        }
        if self.types.is_string(a) {
            let sides = [left, right].map(|side| self.uncut(side));
            let is_long = sides.iter().any(|&side| self.is_long_text(side));
            return self.helper_order(&sides, is_long);
        }
        if relation == Relation::Ge && self.is_large_set(left) {
            return self.comparison_order(Relation::Le, right, left);
        }
        let width = match self.types.ordinal(a).zip(self.types.ordinal(b)) {
            Some((a, b)) if a.is_signed() != b.is_signed() => 8,
            _ => self.types.size(a).max(self.types.size(b)),
        };
        Plan::from_slice(&self.operator_order(left, right, width))
    }

    pub fn membership_order(&mut self, member: ExprId, set: ExprId) -> Plan {
        if !self.any_effects(&[member, set]) {
            return Plan::new();
        }
        let (first, second) = (self.weight(member), self.weight(set));
        let swaps = (second.registers > first.registers && first.registers > 0)
            || (second.is_heavy && !first.is_heavy && second.registers == 0);
        let (member, set) =
            (self.turn_at(member, self.types.size(self.expr(member).ty)), (set, Turn::Locate));
        Plan::from_slice(&if swaps { [set, member] } else { [member, set] })
    }

    fn any_effects(&self, operands: &[ExprId]) -> bool {
        operands.iter().any(|&operand| self.expr(operand).has_effects)
    }

    fn is_long_text(&self, id: ExprId) -> bool {
        matches!(self.type_of(id), Type::AnsiString | Type::Pointer(_))
    }

    /// A short string is passed by its address. Any other text is read, and converted, at its turn.
    fn text_turn(&self, id: ExprId, is_long: bool) -> (ExprId, Turn) {
        let is_short = matches!(self.type_of(id), Type::ShortString { .. } | Type::OpenString);
        (id, if is_short && !is_long { Turn::Locate } else { Turn::Read })
    }

    /// Of the operands that fpc passes to a routine of its own library. To make a long string of
    /// another text is heavy.
    fn helper_order(&mut self, operands: &[ExprId], is_long: bool) -> Plan {
        let argument = |&id: &ExprId| {
            let is_converted = is_long
                && self.types.is_text(self.expr(id).ty)
                && self.type_of(id) != Type::AnsiString;
            let weight = self.weight(id);
            (
                self.text_turn(id, is_long),
                Weight { is_heavy: weight.is_heavy || is_converted, ..weight },
                false,
            )
        };
        call_order(operands.iter().map(argument).collect())
    }

    /// How many operands at the start of a long string's concatenation make a short string first.
    fn short_beginning(&self, operands: &[ExprId], ty: TypeId) -> usize {
        let is_short = |id: &&ExprId| {
            matches!(
                self.type_of(**id),
                Type::Ordinal(_) | Type::ShortString { .. } | Type::OpenString
            )
        };
        if self.types[ty] == Type::AnsiString {
            operands.iter().take_while(is_short).count()
        } else {
            0
        }
    }

    /// Two operands are arguments, and more are a list. A short beginning counts as one operand.
    pub fn concatenation_order(&mut self, operands: &[ExprId], ty: TypeId) -> Plan {
        if !self.any_effects(operands) {
            return Plan::new();
        }
        let is_long = self.types[ty] == Type::AnsiString;
        let read = |&id: &ExprId| (id, Turn::Read);
        match operands.split_at(self.short_beginning(operands, ty)) {
            (head @ [_, _, ..], rest) => {
                let mut plan = self.concatenation_order(head, types::SHORTSTRING);
                plan.extend(head.iter().map(read));
                let goes_first =
                    matches!((head, rest), ([_, _], &[last]) if self.weight(last).is_heavy);
                plan.insert_many(if goes_first { 0 } else { plan.len() }, rest.iter().map(read));
                plan
            }
            _ if operands.len() == 2 => self.helper_order(operands, is_long),
            _ => operands.iter().map(|&id| self.text_turn(id, is_long)).collect(),
        }
    }

    pub fn order_of_parts(&mut self, id: ExprId) -> Plan {
        match (&self.expr(id).kind, self.type_of(id)) {
            (&ExprKind::Part { whole, count, .. }, Type::OpenArray(_)) => {
                Plan::from_slice(&[(whole, Turn::Locate), (count, Turn::Read)])
            }
            (&ExprKind::Part { whole, from, count }, ty) => {
                self.helper_order(&[whole, from, count], ty == Type::AnsiString)
            }
            (&ExprKind::Element { array, index, .. }, _) => {
                let is_pointer = matches!(self.type_of(array), Type::Pointer(_));
                let turn = if is_pointer { Turn::Read } else { Turn::Locate };
                Plan::from_slice(&[(array, turn), (index, Turn::Read)])
            }
            _ => self.list_order(id),
        }
    }

    /// Of `SetLength`, `Insert` and `Delete` on a dynamic array.
    pub fn change_order(
        &self,
        array: ExprId,
        elements: Option<ExprId>,
        numbers: &[ExprId],
    ) -> Plan {
        let values = elements.iter().chain(numbers.iter().rev()).map(|&id| (id, Turn::Read));
        values.chain([(array, Turn::Locate)]).collect()
    }

    /// The items of a list go from the left. fpc adds each range, and each member of a large set, by a
    /// call that takes the members before it as an argument.
    fn list_order(&mut self, id: ExprId) -> Plan {
        let (mut plan, kind) = (Plan::new(), &self.expr(id).kind);
        let ExprKind::Brackets(items) = kind else {
            kind.for_each_operand(|item| plan.push((item, Turn::Read)));
            return plan;
        };
        let (is_large, mut ahead) = (self.is_large_set(id), Vec::new());
        for &(low, high) in items {
            let bounds = self.helper_order(&Vec::from_iter([low].into_iter().chain(high)), false);
            let (heavy, light): (Plan, Plan) =
                bounds.into_iter().partition(|&(bound, _)| is_large && self.weight(bound).is_heavy);
            ahead.push(heavy);
            plan.extend(light);
        }
        ahead.into_iter().rev().flatten().chain(plan).collect()
    }

    /// The target of an assignment is located first, unless only the value is heavy. A comparison
    /// comes second even then, and a string or dynamic array is assigned by a call.
    pub fn target_goes_first(&mut self, target: ExprId, source: ExprId) -> bool {
        use ExprKind::*;
        let (first, second) = (self.weight(target), self.weight(source));
        let is_helped = self.types.is_string(self.expr(target).ty)
            || matches!(self.type_of(target), Type::DynamicArray(_) | Type::Interface(..));
        match self.expr(source).kind {
            Compare(..) | In(..) | All(_) | Any(_) => true,
            Unary(UnaryOp::Not, _) if self.types.is_boolean(self.expr(source).ty) => true,
            Concat(ref operands) if operands.len() == 2 && is_helped => {
                let plan = self.helper_order(
                    &[target, operands[0], operands[1]],
                    self.type_of(source) == Type::AnsiString,
                );
                plan[0].0 == target
            }
            _ if is_helped => !second.is_heavy,
            _ => first.is_heavy || !second.is_heavy,
        }
    }

    /// fpc passes the value itself, not its address.
    fn is_passed_whole(&self, param: Param) -> bool {
        let is_copied = param.mode == ParamMode::Value
            && matches!(self.types[param.ty], Type::Record(_))
            && !self.types.is_managed(param.ty)
            && self.types.size(param.ty) != 16;
        matches!(param.mode, ParamMode::Value | ParamMode::Const)
            && (is_copied || fits_registers(self.types, param.ty))
    }

    fn takes_open_array(&self, callee: Callee) -> bool {
        let params = &self.types.signatures[self.signature_of(callee)].params;
        params.iter().any(|param| matches!(self.types[param.ty], Type::OpenArray(_)))
    }

    /// Which of a routine's parameters fpc passes on the stack.
    fn on_stack(&self, callee: Callee) -> Vec<bool> {
        let signature = &self.types.signatures[self.signature_of(callee)];
        let has_context = match callee {
            Callee::Direct(routine) | Callee::Virtual(routine) => {
                let routine = &self.tree.routines[routine];
                routine.method.is_some()
                    || routine.parent.is_some_and(|parent| parent != self.tree.main)
            }
            Callee::Value(value) => self.types.size(self.expr(value).ty) > 8,
        };
        let result = signature.result;
        let has_area = self.types.is_managed(result)
            || (result != types::VOID && !fits_registers(self.types, result));
        let hidden = u64::from(has_context) + u64::from(has_area);
        let (mut integers, mut reals) =
            (INTEGER_ARGUMENT_REGISTERS - hidden, REAL_ARGUMENT_REGISTERS);
        let place = |&param: &Param| {
            let is_whole = self.is_passed_whole(param);
            let (free, needed) = match self.types[param.ty] {
                Type::OpenArray(_) | Type::OpenString => (&mut integers, 2),
                _ if !is_whole => (&mut integers, 1),
                Type::Real(Real::Extended) => return true,
                _ if !fits_registers(self.types, param.ty) => return true,
                Type::Real(Real::Single | Real::Double) => (&mut reals, 1),
                _ => (&mut integers, self.types.size(param.ty).div_ceil(8)),
            };
            free.checked_sub(needed).map(|left| *free = left).is_none()
        };
        signature.params.iter().map(place).collect()
    }

    /// An array with a call in it for an open array, and then such a `Self`, are put aside before all
    /// else. A plain procedural value, which stands in the place of `Self` here, comes last.
    pub fn argument_order(
        &mut self,
        callee: Callee,
        receiver: Option<ExprId>,
        args: &[ExprId],
    ) -> Plan {
        if !self.any_effects(args) && !self.any_effects(receiver.as_slice()) {
            return Plan::new();
        }
        let params = &self.types.signatures[self.signature_of(callee)].params;
        let (mut aside, mut all, mut last) = (Plan::new(), Vec::new(), None);
        match receiver.map(|id| (id, Turn::Read)) {
            code if matches!(callee, Callee::Value(_)) => last = code,
            Some(turn) if self.expr(turn.0).has_effects => aside.push(turn),
            Some(turn) => all.push((turn, self.weight(turn.0), false)),
            None => {}
        }
        for ((&id, &param), on_stack) in args.iter().zip(params).zip(self.on_stack(callee)) {
            let turn = if self.is_passed_whole(param) { Turn::Read } else { Turn::Locate };
            match self.expr(id).kind {
                ExprKind::Convert(Conversion::Array, array)
                    if self.expr(array).has_effects
                        && matches!(self.type_of(id), Type::OpenArray(_)) =>
                {
                    aside.push((id, turn))
                }
                _ => all.push(((id, turn), self.weight(id), on_stack)),
            }
        }
        aside.into_iter().rev().chain(call_order(all)).chain(last).collect()
    }
}

/// Each argument comes with its weight and whether it is passed on the stack. Those that need the
/// stack for a call of their own go first, from the left. The rest go from the right: those on the
/// stack, with the heavy ones last, and then the others, with the heavy ones first.
fn call_order(arguments: Vec<((ExprId, Turn), Weight, bool)>) -> Plan {
    let (first, mut rest): (Vec<_>, Vec<_>) =
        arguments.into_iter().partition(|(_, weight, _)| weight.uses_stack);
    rest.reverse();
    rest.sort_by_key(|&(_, weight, on_stack)| (!on_stack, weight.is_heavy == on_stack));
    first.into_iter().chain(rest).map(|(turn, ..)| turn).collect()
}
