//! Landing pads: what runs when an exception, or a `goto` out of a nested routine, passes through.
//!
//! A block only names its pad, so entering a `try` costs nothing. A program that can never unwind
//! gets no pads at all.

use super::builder::Builder;
use crate::desugar::tree::Stmt;
use crate::ir::{Address, BlockId, Case, Cell, Condition, Terminator};

/// A `finally` part. Whatever enters it first writes down which of `routes` to take afterwards.
pub struct Cleanup {
    entry: BlockId,
    route: Address,
    /// A block, and how many `finally` parts lie outside that block.
    routes: Vec<(BlockId, usize)>,
}

/// The route of a `finally` part that was entered by unwinding.
const UNWINDING: i64 = -1;

impl Builder<'_, '_> {
    /// Jumps to `target`, which has `depth` `finally` parts around it, through those in between.
    pub fn leave(&mut self, target: BlockId, depth: usize) {
        self.route_to(target, depth);
        self.begin_unreachable();
    }

    fn route_to(&mut self, target: BlockId, depth: usize) {
        let Some(cleanup) = self.cleanups[depth..].last_mut() else { return self.jump(target) };
        let number =
            cleanup.routes.iter().position(|&route| route == (target, depth)).unwrap_or_else(
                || {
                    cleanup.routes.push((target, depth));
                    cleanup.routes.len() - 1
                },
            );
        let Cleanup { entry, route, .. } = *cleanup;
        self.store_int(Cell::I32, route, number as i64);
        self.jump(entry);
    }

    /// Lowers `body` with a landing pad of its own, if the program unwinds, and gives that pad.
    pub fn protect(&mut self, body: impl FnOnce(&mut Self)) -> Option<BlockId> {
        let Some(pad) = self.tree.unwinding.map(|_| self.new_block()) else {
            body(self);
            return None;
        };
        let outer = self.pad.replace(pad);
        self.enter_new();
        body(self);
        self.pad = outer;
        self.enter_new();
        Some(pad)
    }

    /// Fills in a pad that tidies up and lets the unwinding go on.
    pub fn pass_through(&mut self, pad: Option<BlockId>, tidy: impl FnOnce(&mut Self)) {
        let Some(pad) = pad else { return };
        let after = self.new_block();
        self.jump(after);
        self.begin(pad);
        tidy(self);
        self.resume();
        self.begin(after);
    }

    pub fn resume(&mut self) {
        if let Some(unwinding) = self.tree.unwinding {
            self.call_hook(unwinding.resume, &[]);
        }
        self.end(Terminator::Unreachable);
    }

    pub fn try_catch(&mut self, body: &Stmt, handler: &Stmt) {
        let Some(pad) = self.protect(|builder| builder.statement(body)) else { return };
        let done = self.new_block();
        self.jump(done);
        self.begin(pad);
        self.statement(handler);
        self.enter(done);
    }

    pub fn try_finally(&mut self, body: &Stmt, cleanup: &Stmt) {
        let (entry, done, route) = (self.new_block(), self.new_block(), self.scratch(4, 4));
        let depth = self.cleanups.len();
        self.cleanups.push(Cleanup { entry, route, routes: Vec::new() });
        let pad = self.protect(|builder| builder.statement(body));
        self.route_to(done, depth);
        let routes = self.cleanups.pop().expect("it was pushed above").routes;
        if let Some(pad) = pad {
            self.begin(pad);
            self.store_int(Cell::I32, route, UNWINDING);
            self.jump(entry);
        }

        self.begin(entry);
        let overtaken = self.protect(|builder| builder.statement(cleanup));
        self.pass_through(overtaken, |builder| {
            let taken = builder.load(Cell::I32, route);
            let was_unwinding = builder.compare_with(Condition::Eq, taken, UNWINDING);
            let abandon = builder.tree.unwinding.expect("only then is there a pad").abandon;
            builder.when(was_unwinding, |builder| _ = builder.call_hook(abandon, &[]));
        });

        let (value, default) = (self.load(Cell::I32, route), self.new_block());
        let cases: Vec<_> = (0..routes.len() as i64)
            .map(|number| Case { low: number, high: number, target: self.new_block() })
            .collect();
        self.end(Terminator::Switch { value, cases: cases.clone(), default });
        for (case, (target, depth)) in cases.into_iter().zip(routes) {
            self.begin(case.target);
            self.route_to(target, depth);
        }
        self.begin(default);
        self.resume();
        self.begin(done);
    }

    /// Gives the routine's statements, at these places of the layout, a pad that releases what the
    /// routine holds.
    pub fn release_when_unwinding(&mut self, body: std::ops::Range<usize>) {
        if self.tree.unwinding.is_none() || self.holders.is_empty() {
            return;
        }
        let pad = self.new_block();
        self.function.releasing_pad = Some(pad);
        for &block in &self.function.layout[body] {
            self.function.blocks[block].pad.get_or_insert(pad);
        }
        self.begin(pad);
        self.release_holders();
        self.resume();
    }
}
