//! The LL(1) machine with panic-mode recovery, and the same machine with backtracking in place of
//! a table.

use super::tree::MAX_NODES;
use super::{Run, Task, Tree};
use crate::grammar::{Nonterminal, RuleId, Symbol, Table, Terminal};
use crate::workbench::grammar::analysis::left_recursive;
use crate::workbench::grammar::examples::Examples;
use crate::workbench::grammar::report::numbered;
use crate::workbench::grammar::{nonterminal_name, spell, terminal_name};
use crate::workbench::{Error, within_limit};

const HEADER: [&str; 3] = ["stack", "input", "action"];
const BOTTOM: [Symbol; 2] =
    [Symbol::Terminal(Terminal::END), Symbol::Nonterminal(Nonterminal::START)];

/// A step that the backtracking parser may have to take back.
enum Move {
    Matched(Terminal),
    Expanded(RuleId),
}

impl Task<'_> {
    fn row(&self, stack: &[Symbol], position: usize, action: String) -> Vec<String> {
        vec![spell(self.grammar, stack.iter().copied()), self.input.rest(position), action]
    }

    pub(super) fn predict(&self, table: &Table) -> Result<Run, Error> {
        let Task { grammar, sets, input } = *self;
        if let Some(&head) =
            left_recursive(grammar, sets).first().filter(|_| table.conflicts().next().is_some())
        {
            let name = nonterminal_name(grammar, head);
            return Err(Error::Unsuitable(format!(
                "`{name}` is left-recursive, so an LL(1) parser would never end; see --transform left-recursion"
            )));
        }
        let (mut run, mut stack, mut rules) = (Run::new(HEADER), BOTTOM.to_vec(), Vec::new());
        // Only the first error since the last match is reported.
        let (mut position, mut is_recovering) = (0, false);
        while let Some(&top) = stack.last() {
            let (next, name) = (input.at(position), grammar.name(top));
            let (skips, expected) = match top {
                Symbol::Terminal(terminal) if terminal == next => {
                    let end = if run.errors.is_empty() { "accept" } else { "stop" };
                    run.step(|| {
                        self.row(
                            &stack,
                            position,
                            if next == Terminal::END {
                                end.into()
                            } else {
                                format!("match {name}")
                            },
                        )
                    })?;
                    stack.pop();
                    (position, is_recovering) = (position + 1, false);
                    continue;
                }
                Symbol::Nonterminal(head) if let Some(&rule) = table.cell(head, next).first() => {
                    run.step(|| self.row(&stack, position, numbered(grammar, rule)))?;
                    stack.pop();
                    stack.extend(grammar.rule(rule).body.iter().rev());
                    rules.push(rule);
                    continue;
                }
                Symbol::Terminal(terminal) => (terminal == Terminal::END, vec![terminal]),
                // Panic mode: skip input up to something that can follow this symbol, and give the
                // symbol up. The last one on the stack is kept, or all the rest would be skipped.
                Symbol::Nonterminal(head) => {
                    let synchronises = next == Terminal::END
                        || (sets.follow(head).contains(next) && stack.len() > BOTTOM.len());
                    (
                        !synchronises,
                        grammar
                            .terminals()
                            .filter(|&other| !table.cell(head, other).is_empty())
                            .collect(),
                    )
                }
            };
            if !std::mem::replace(&mut is_recovering, true) {
                let names: Vec<_> =
                    expected.into_iter().map(|terminal| terminal_name(grammar, terminal)).collect();
                run.errors.push(format!(
                    "{}: expected {}",
                    input.place(position),
                    names.join(" or ")
                ));
            }
            let action = if skips {
                format!("error: skip {}", input.text(position))
            } else {
                format!("error: pop {name}")
            };
            run.step(|| self.row(&stack, position, action))?;
            if skips { position += 1 } else { _ = stack.pop() }
        }
        if run.errors.is_empty() {
            run.trees.push(Tree::new(grammar, input, rules, true)?);
        }
        Ok(run)
    }

    /// Tries a nonterminal's rules in their order. A stack that needs more input than is left is a
    /// dead end, which also ends left recursion, unless that can go round without growing.
    pub(super) fn backtrack(&self) -> Result<Run, Error> {
        let Task { grammar, input, .. } = *self;
        let (mut run, examples) = (Run::new(HEADER), Examples::new(grammar));
        let (mut stack, mut moves, mut position) = (BOTTOM.to_vec(), Vec::new(), 0);
        // After backing up, the rule that has just failed.
        let mut failed = None;
        while let Some(&top) = stack.last() {
            let fits =
                examples.length(&stack[1..]).is_some_and(|needed| needed <= input.len() - position);
            let untried =
                |head| grammar.rules().find(|&(id, rule)| rule.head == head && Some(id) > failed);
            match top {
                Symbol::Terminal(terminal) if terminal == input.at(position) && fits => {
                    run.step(|| {
                        self.row(
                            &stack,
                            position,
                            if terminal == Terminal::END {
                                "accept".into()
                            } else {
                                format!("match {}", grammar.name(top))
                            },
                        )
                    })?;
                    stack.pop();
                    moves.push(Move::Matched(terminal));
                    position += 1;
                }
                Symbol::Nonterminal(head)
                    if let Some((id, rule)) = untried(head).filter(|_| fits) =>
                {
                    run.step(|| {
                        self.row(&stack, position, format!("try {}", numbered(grammar, id)))
                    })?;
                    stack.pop();
                    stack.extend(rule.body.iter().rev());
                    moves.push(Move::Expanded(id));
                    failed = None;
                    within_limit(
                        moves.len(),
                        MAX_NODES,
                        "this grammar's left recursion can go round without reading, so the derivation's length",
                    )?;
                }
                _ => {
                    run.step(|| self.row(&stack, position, "back up".into()))?;
                    while let Some(Move::Matched(terminal)) =
                        moves.pop_if(|last| matches!(last, Move::Matched(_)))
                    {
                        stack.push(Symbol::Terminal(terminal));
                        position -= 1;
                    }
                    let Some(Move::Expanded(id)) = moves.pop() else { return Ok(run) };
                    stack.truncate(stack.len() - grammar.rule(id).body.len());
                    stack.push(Symbol::Nonterminal(grammar.rule(id).head));
                    failed = Some(id);
                }
            }
        }
        let rules = moves
            .iter()
            .filter_map(|step| if let Move::Expanded(rule) = step { Some(*rule) } else { None })
            .collect();
        run.trees.push(Tree::new(grammar, input, rules, true)?);
        Ok(run)
    }
}
