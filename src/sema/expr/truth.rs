//! Truth values other than 0 and 1, as casts and `FillChar` make them.
//!
//! As in fpc, a `boolean` keeps its byte, and two of them are compared as bytes. The C-like types
//! `bytebool`, `wordbool` and `longbool` become 0 or 1 wherever they are used as a truth.

use crate::sema::Checker;
use crate::sema::tree::*;
use crate::sema::types::{self, Ordinal};

impl Checker<'_> {
    /// A C-like boolean as 0 or 1, and any other value as it is.
    pub(in crate::sema) fn plain_truth(&mut self, value: ExprId) -> ExprId {
        if self.types.is_c_boolean(self.ty(value)) {
            self.compare_to(Relation::Ne, value, 0)
        } else {
            value
        }
    }

    /// A C-like boolean as the signed integer with its bits, and any other value as it is.
    pub(in crate::sema) fn truth_bits(&mut self, value: ExprId) -> ExprId {
        if !self.types.is_c_boolean(self.ty(value)) {
            return value;
        }
        let bits = Ordinal::integer(self.types.range(self.ty(value)).size, true);
        self.wrap(value, self.types.narrowest_integer(bits.low, bits.high))
    }

    /// Against a constant only the truth counts: `b = true` is `b`.
    pub(super) fn compare_truths(&mut self, relation: Relation, a: ExprId, b: ExprId) -> ExprId {
        let span = self.span(a).to(self.span(b));
        let (a, b) = (self.plain_truth(a), self.plain_truth(b));
        let known = self.integer_of(a).zip(Some(b)).or(self.integer_of(b).zip(Some(a)));
        let (Some((constant, other)), Relation::Eq | Relation::Ne, false) =
            (known, relation, self.switches(span).complete_booleans)
        else {
            return self.compare(relation, a, b);
        };
        if (constant != 0) != (relation == Relation::Eq) {
            return self.apply(UnaryOp::Not, other, types::BOOLEAN, span);
        }
        let same = self.wrap(other, types::BOOLEAN);
        self.relocate(same, span)
    }
}
