//! Top-down parsing with backtracking: a nonterminal's rules are tried in their order.
//!
//! By hand one backs up only at a mismatch, and so does `--steps`. Otherwise a stack that needs more
//! input than is left is a dead end too. That also ends left recursion, unless it can go round
//! without growing.

use super::tree::MAX_NODES;
use super::{Run, Task, Tree};
use crate::grammar::{Nonterminal, RuleId, Symbol, Terminal};
use crate::workbench::grammar::analysis::left_recursive;
use crate::workbench::grammar::examples::Examples;
use crate::workbench::grammar::report::numbered;
use crate::workbench::grammar::{nonterminal_name, spell};
use crate::workbench::{Error, within_limit};

/// A step that may have to be taken back.
enum Move {
    Matched(Terminal),
    Expanded(RuleId),
}

impl Task<'_> {
    pub(super) fn backtrack(&self) -> Result<Run, Error> {
        let Task { grammar, sets, input, shows_steps, .. } = *self;
        let (mut run, examples) = (Run::tracing(false), Examples::new(grammar));
        let recursive = left_recursive(grammar, sets).first().copied();
        let prunes = !shows_steps || recursive.is_some();
        run.remark = recursive.filter(|_| shows_steps).map(|head| {
            let name = nonterminal_name(grammar, head);
            format!("{name} is left-recursive, so by hand this could go on for ever. Here it also backs up when too little input is left.")
        });
        let mut stack =
            vec![Symbol::Terminal(Terminal::END), Symbol::Nonterminal(Nonterminal::START)];
        let (mut moves, mut position) = (Vec::new(), 0);
        // After backing up, the rule that has just failed.
        let mut failed = None;
        while let Some(&top) = stack.last() {
            let name = grammar.name(top);
            let fits = !prunes
                || examples
                    .length(&stack[1..])
                    .is_some_and(|needed| needed <= input.len() - position);
            let untried =
                |head| grammar.rules().find(|&(id, rule)| rule.head == head && Some(id) > failed);
            let row =
                |action| vec![spell(grammar, stack.iter().copied()), input.rest(position), action];
            match top {
                Symbol::Terminal(terminal) if terminal == input.at(position) && fits => {
                    run.step(|| {
                        row(if terminal == Terminal::END {
                            "accept".into()
                        } else {
                            format!("match {name}")
                        })
                    })?;
                    stack.pop();
                    moves.push(Move::Matched(terminal));
                    position += 1;
                }
                Symbol::Nonterminal(head)
                    if let Some((id, rule)) = untried(head).filter(|_| fits) =>
                {
                    run.step(|| row(format!("try {}", numbered(grammar, id))))?;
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
                    run.step(|| {
                        row(match top {
                            _ if !shows_steps => "back up".into(),
                            _ if !fits => "back up: the stack needs more input than is left".into(),
                            Symbol::Terminal(Terminal::END) => {
                                "back up: the stack is empty, but input is left".into()
                            }
                            Symbol::Terminal(_) => {
                                format!("back up: {name} does not match {}", input.text(position))
                            }
                            Symbol::Nonterminal(_) => format!("back up: {name} has no other rule"),
                        })
                    })?;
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
        let expanded =
            |step: &Move| if let Move::Expanded(rule) = *step { Some(rule) } else { None };
        run.trees.push(Tree::new(
            grammar,
            input,
            moves.iter().filter_map(expanded).collect(),
            true,
        )?);
        Ok(run)
    }
}
