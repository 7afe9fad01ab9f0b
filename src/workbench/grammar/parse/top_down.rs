//! Three views of predictive parsing: the LL(1) parser with panic-mode recovery, the stack machine,
//! and the calls of recursive descent.

use serde_json::Value as Json;

use super::tree::MAX_DEPTH;
use super::{Run, Task, Tree};
use crate::grammar::{Nonterminal, Symbol, Table, Terminal};
use crate::workbench::document::Document;
use crate::workbench::grammar::descent::procedure_names;
use crate::workbench::grammar::machine::{BOTTOM, Entry, Machine, entries};
use crate::workbench::grammar::report::numbered;
use crate::workbench::grammar::scheme::Scheme;
use crate::workbench::grammar::{nonterminal_name, terminal_name};
use crate::workbench::{Error, braces, within_limit};

const START: Symbol = Symbol::Nonterminal(Nonterminal::START);

impl Task<'_> {
    /// The error where `top` has no move.
    fn expected(&self, table: &Table, top: Symbol, position: usize) -> String {
        let fits = |&next: &Terminal| match top {
            Symbol::Terminal(terminal) => terminal == next,
            Symbol::Nonterminal(head) => !table.cell(head, next).is_empty(),
        };
        let terminals = self.grammar.terminals().filter(fits);
        let names: Vec<_> =
            terminals.map(|terminal| terminal_name(self.grammar, terminal)).collect();
        format!("{}: expected {}", self.input.place(position), names.join(" or "))
    }

    fn synchronises(&self, head: Nonterminal, next: Terminal) -> bool {
        next == Terminal::END || self.sets.follow(head).contains(next)
    }

    pub(super) fn synchronising_sets(&self, document: &mut Document) -> Json {
        let grammar = self.grammar;
        let set = |head| -> Vec<&str> {
            let terminals = grammar.terminals().skip(1).chain([Terminal::END]);
            terminals
                .filter(|&it| self.synchronises(head, it))
                .map(|it| terminal_name(grammar, it))
                .collect()
        };
        let sets =
            || grammar.nonterminals().map(|head| (nonterminal_name(grammar, head), set(head)));
        document.heading("Panic mode");
        document.table(
            ["", "synchronising set"],
            sets().map(|(name, set)| vec![name.into(), braces(set)]),
        );
        document.say(
            "At an empty cell, input is skipped until it fits the nonterminal, or is in its set and the \
             nonterminal is popped. The last nonterminal on the stack is popped only at $.",
        );
        sets().collect()
    }

    pub(super) fn predict(&self, table: &Table) -> Result<Run, Error> {
        let Task { grammar, input, .. } = *self;
        let scheme = if self.shows_steps { self.scheme } else { &Scheme::default() };
        let mut run = Run::tracing(scheme.has_output());
        let (mut stack, mut rules) = (vec![BOTTOM, Entry::Symbol(START)], Vec::new());
        // Only the first error since the last match is reported.
        let (mut position, mut is_recovering) = (0, false);
        while let Some(top) = stack.pop() {
            let (next, here, height) = (input.at(position), position, stack.len());
            let action = match top {
                Entry::Output(text) => {
                    run.write([text]);
                    format!("output {text}")
                }
                BOTTOM if next == Terminal::END => {
                    if run.errors.is_empty() { "accept" } else { "stop" }.into()
                }
                Entry::Symbol(symbol) if symbol == Symbol::Terminal(next) => {
                    (position, is_recovering) = (position + 1, false);
                    format!("match {}", grammar.name(symbol))
                }
                Entry::Symbol(Symbol::Nonterminal(head))
                    if let Some(&rule) = table.cell(head, next).first() =>
                {
                    stack.extend(entries(grammar, scheme, rule).into_iter().rev());
                    rules.push(rule);
                    numbered(grammar, rule)
                }
                // Panic mode: skip input up to something that can follow this symbol, and give the
                // symbol up. The last one on the stack is kept, or all the rest would be skipped.
                Entry::Symbol(symbol) => {
                    if !std::mem::replace(&mut is_recovering, true) {
                        run.errors.push(self.expected(table, symbol, position));
                    }
                    let is_last =
                        !stack.iter().skip(1).any(|below| matches!(below, Entry::Symbol(_)));
                    let gives_up = match symbol {
                        Symbol::Terminal(_) => top != BOTTOM,
                        Symbol::Nonterminal(head) => {
                            next == Terminal::END || (self.synchronises(head, next) && !is_last)
                        }
                    };
                    if gives_up {
                        format!("error: pop {}", grammar.name(symbol))
                    } else {
                        stack.push(top);
                        position += 1;
                        format!("error: skip {}", input.text(here))
                    }
                }
            };
            run.step(|| {
                let shown: Vec<_> =
                    stack[..height].iter().chain([&top]).map(|it| it.show(grammar)).collect();
                vec![shown.join(" "), input.rest(here), action]
            })?;
        }
        if run.errors.is_empty() {
            run.trees.push(Tree::new(grammar, input, rules, true)?);
        }
        Ok(run)
    }

    pub(super) fn run_machine(&self, table: &Table) -> Result<Run, Error> {
        let Task { grammar, scheme, input, .. } = *self;
        let (machine, mut run) =
            (Machine { grammar, scheme, table }, Run::tracing(scheme.has_output()));
        let (mut stack, mut rules, mut position) =
            (vec![BOTTOM, Entry::Symbol(START)], Vec::new(), 0);
        while let Some(&top) = stack.last() {
            let step = machine.step(top, input.at(position));
            let accepts = top == BOTTOM && position == input.len();
            run.write(step.iter().flat_map(|step| step.output.clone()));
            run.step(|| {
                let shown: Vec<_> = stack.iter().map(|entry| entry.show_marked(grammar)).collect();
                let end = || if accepts { "accept" } else { "reject" }.into();
                vec![
                    shown.join(" "),
                    input.rest(position),
                    step.as_ref().map_or_else(end, |it| it.show(grammar)),
                ]
            })?;
            let Some(step) = step else {
                match top {
                    Entry::Symbol(top) if !accepts => {
                        run.errors.push(self.expected(table, top, position))
                    }
                    _ => run.trees.push(Tree::new(grammar, input, rules, true)?),
                }
                break;
            };
            stack.pop();
            stack.extend(step.pushed);
            rules.extend(step.rule);
            position += usize::from(step.advances);
        }
        Ok(run)
    }

    /// The calls that the program of `--recursive-descent` makes, each indented under its caller.
    pub(super) fn descend(&self, table: &Table) -> Result<Run, Error> {
        let Task { grammar, input, .. } = *self;
        let (names, mut run) = (procedure_names(grammar), Run::new(["call", "input", "action"]));
        let (mut rules, mut position) = (Vec::new(), 0);
        let mut calls = vec![(Symbol::Terminal(Terminal::END), 0), (START, 0)];
        while let Some((symbol, depth)) = calls.pop() {
            within_limit(depth, MAX_DEPTH, "the tree's depth")?;
            let (next, here) = (input.at(position), position);
            let action = match symbol {
                Symbol::Terminal(terminal) if terminal == next => {
                    position += 1;
                    if next == Terminal::END { "accept" } else { "advance" }.into()
                }
                Symbol::Nonterminal(head) if let Some(&rule) = table.cell(head, next).first() => {
                    calls.extend(
                        grammar.rule(rule).body.iter().rev().map(|&inner| (inner, depth + 1)),
                    );
                    rules.push(rule);
                    numbered(grammar, rule)
                }
                _ => {
                    run.errors.push(self.expected(table, symbol, position));
                    calls.clear();
                    "reject".into()
                }
            };
            let call = match symbol {
                Symbol::Terminal(_) => format!("Expect {}", grammar.name(symbol)),
                Symbol::Nonterminal(head) => names[head.0].clone(),
            };
            run.step(|| vec!["│ ".repeat(depth) + &call, input.rest(here), action])?;
        }
        if run.errors.is_empty() {
            run.trees.push(Tree::new(grammar, input, rules, true)?);
        }
        Ok(run)
    }
}
