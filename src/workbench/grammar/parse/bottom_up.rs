//! The shift-reduce machine, driven by an SLR(1) or LALR(1) table.

use super::tree::MAX_NODES;
use super::{Run, Task, Tree};
use crate::grammar::Symbol;
use crate::workbench::grammar::lr::{Action, Actions, Automaton};
use crate::workbench::grammar::report::numbered;
use crate::workbench::grammar::terminal_name;
use crate::workbench::{Error, within_limit};

impl Task<'_> {
    pub(super) fn shift_reduce(
        &self,
        automaton: &Automaton,
        actions: &Actions,
    ) -> Result<Run, Error> {
        let Task { grammar, scheme, input, shows_steps, .. } = *self;
        // A reduction can carry out only the actions at the end of its rule.
        let is_postfix = grammar.rules().all(|(id, rule)| {
            (0..rule.body.len())
                .all(|position| scheme.output_at(Some(id), position).next().is_none())
        });
        let mut run = Run::tracing(shows_steps && scheme.has_output() && is_postfix);
        let (mut reductions, mut position) = (Vec::new(), 0);
        // State 0 lies beneath these.
        let mut stack: Vec<(Symbol, usize)> = Vec::new();
        let top = |stack: &[(Symbol, usize)]| stack.last().map_or(0, |entry| entry.1);
        loop {
            let action = actions[top(&stack)].get(&input.at(position)).map(|cell| cell[0]);
            if let Some(Action::Reduce(id)) = action {
                run.write(scheme.output_at(Some(id), grammar.rule(id).body.len()));
            }
            run.step(|| {
                let shown = stack.iter().fold("0".to_owned(), |shown, &(symbol, state)| {
                    shown + " " + grammar.name(symbol) + " " + itoa::Buffer::new().format(state)
                });
                let action = match action {
                    Some(Action::Shift(state)) => format!("shift {state}"),
                    Some(Action::Reduce(rule)) => format!("reduce {}", numbered(grammar, rule)),
                    Some(Action::Accept) => "accept".into(),
                    None => "error".into(),
                };
                vec![shown, input.rest(position), action]
            })?;
            match action {
                Some(Action::Shift(state)) => {
                    stack.push((Symbol::Terminal(input.at(position)), state));
                    position += 1;
                }
                Some(Action::Reduce(id)) => {
                    let (rule, head) =
                        (grammar.rule(id), Symbol::Nonterminal(grammar.rule(id).head));
                    stack.truncate(stack.len() - rule.body.len());
                    stack.push((
                        head,
                        automaton
                            .goto(top(&stack), head)
                            .expect("the state that predicted a rule can pass its head"),
                    ));
                    reductions.push(id);
                    within_limit(reductions.len(), MAX_NODES, "the reductions")?;
                }
                Some(Action::Accept) => {
                    reductions.reverse();
                    run.trees.push(Tree::new(grammar, input, reductions, false)?);
                    return Ok(run);
                }
                None => {
                    let expected: Vec<_> = actions[top(&stack)]
                        .keys()
                        .map(|&terminal| terminal_name(grammar, terminal))
                        .collect();
                    run.errors.push(format!(
                        "{}: expected {}",
                        input.place(position),
                        expected.join(" or ")
                    ));
                    return Ok(run);
                }
            }
        }
    }
}
