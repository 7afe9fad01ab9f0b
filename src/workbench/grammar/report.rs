//! Everything that can be said of a grammar without an input.

use serde_json::{Map, Value as Json, json};

use super::examples::Examples;
use super::lr::{self, Action, Actions, Automaton, Lookahead};
use super::machine::Machine;
use super::scheme::Scheme;
use super::{analysis, attributes, diagrams, linear, nonterminal_name, terminal_name, working};
use crate::grammar::{
    Grammar, Nonterminal, Phase, RuleId, Sets, Symbol, Table, Terminal, TerminalSet,
};
use crate::workbench::document::Document;
use crate::workbench::drawing::{Graph, Shape};
use crate::workbench::regex::{graph_json, show_automaton};
use crate::workbench::{Answer, Error, braces};

/// Of each kind.
const MAX_EXPLAINED_CONFLICTS: usize = 25;
/// A table with more columns is shown as a list of its cells.
const MAX_COLUMNS: usize = 24;

struct Report<'g> {
    grammar: &'g Grammar,
    sets: &'g Sets,
    examples: Examples<'g>,
    document: Document,
    json: Json,
}

pub fn answer(
    grammar: &Grammar,
    scheme: &Scheme,
    shows_steps: bool,
    draws: bool,
    document: Document,
) -> Result<Answer, Error> {
    let sets = &Sets::new(grammar);
    let (table, automaton) = (Table::new(grammar, sets), Automaton::new(grammar, sets, false)?);
    let [slr, lalr] = [Lookahead::Follow, Lookahead::Own]
        .map(|lookahead| automaton.actions(grammar, sets, lookahead));
    let [is_slr, is_lalr] = [&slr, &lalr].map(|actions| lr::conflicts(actions).next().is_none());
    let is_lr = is_lalr || lr::is_lr1(grammar, sets)?;
    let [not_s, not_q] =
        [false, true].map(|may_be_empty| working::why_not_simple(grammar, &table, may_be_empty));
    let (is_ll, nfa) = (table.conflicts().next().is_none(), analysis::automaton(grammar));

    let mut report = Report {
        grammar,
        sets,
        examples: Examples::new(grammar),
        document,
        json: json!({ "conflicts": [] }),
    };
    report.rules();
    if draws {
        diagrams::add_diagrams(grammar, &mut report.document);
    }
    report.symbols();
    if shows_steps {
        working::live_rounds(grammar, &mut report.document);
        working::reachable_rounds(grammar, &mut report.document);
        working::additions(grammar, sets, &mut report.document, &mut report.json);
        report.rounds();
    }
    report.first_and_follow();
    report.ll1(&table);
    if is_ll {
        report.json["control_table"] =
            Machine { grammar, scheme, table: &table }.describe(&mut report.document);
    }
    report.item_sets(&automaton);
    report.slr_table(&automaton, &slr);
    report.lr_conflicts("SLR(1)", &automaton, &slr);
    report.lr_conflicts("LALR(1)", &automaton, &lalr);
    let classes = [
        ("right-linear", "right_linear", nfa.is_some()),
        ("S-grammar", "s_grammar", not_s.is_none()),
        ("Q-grammar", "q_grammar", not_q.is_none()),
        ("LL(1)", "ll1", is_ll),
        ("SLR(1)", "slr1", is_slr),
        ("LALR(1)", "lalr1", is_lalr),
        ("LR(1)", "lr1", is_lr),
    ];
    let Report { mut document, mut json, .. } = report;
    if let Some(graph) = nfa {
        document.heading("The automaton");
        json["automaton"] = graph_json(&graph);
        show_automaton(graph, &mut document);
        if shows_steps && let Err(limit) = linear::describe(grammar, &mut document, &mut json) {
            document.say(format!("The DFA is left out ({limit})."));
        }
    }
    if scheme.has_equations() {
        attributes::classify(grammar, scheme, &mut document, &mut json);
    }
    document.heading("Classes");
    document.table(
        ["class", ""],
        classes.map(|(name, _, holds)| vec![name.into(), if holds { "yes" } else { "no" }.into()]),
    );
    for (class, reason) in [("an S-grammar", not_s), ("a Q-grammar", not_q)] {
        reason.into_iter().for_each(|reason| document.say(format!("It is not {class}: {reason}.")));
    }
    classes.into_iter().for_each(|(_, key, holds)| json[key] = holds.into());
    Ok(Answer { document, json, is_yes: true })
}

/// Such as `3: T → T * F`.
pub fn numbered(grammar: &Grammar, rule: RuleId) -> String {
    format!("{}: {}", rule.0 + 1, grammar.show_rule(rule))
}

impl<'g> Report<'g> {
    /// The end of the input comes last.
    fn terminals(&self) -> impl Iterator<Item = Terminal> + use<> {
        self.grammar.terminals().skip(1).chain([Terminal::END])
    }

    fn names(&self, set: &TerminalSet) -> Vec<&'g str> {
        self.terminals()
            .filter(|&terminal| set.contains(terminal))
            .map(|terminal| terminal_name(self.grammar, terminal))
            .collect()
    }

    fn set_of(&self, sets: &Sets, phase: Phase, head: Nonterminal) -> Vec<&'g str> {
        match phase {
            Phase::First => self
                .names(sets.first(head))
                .into_iter()
                .chain(sets.nullable(head).then_some("ε"))
                .collect(),
            Phase::Follow => self.names(sets.follow(head)),
        }
    }

    fn rules(&mut self) {
        let grammar = self.grammar;
        let directors: Vec<_> =
            grammar.rules().map(|(_, rule)| self.names(&self.sets.director_set(rule))).collect();
        self.document.heading("Rules");
        let rows = grammar
            .rules()
            .zip(&directors)
            .map(|((id, _), set)| vec![(id.0 + 1).to_string(), grammar.show_rule(id), braces(set)]);
        self.document.table(["", "rule", "director set"], rows);
        self.json["start"] = nonterminal_name(grammar, Nonterminal::START).into();
        self.json["productions"] = grammar.rules().map(|(id, _)| grammar.show_rule(id)).collect();
        self.json["director_sets"] = directors.into();
    }

    fn symbols(&mut self) {
        let Report { grammar, sets, .. } = *self;
        let (shortest, reachable) = (grammar.shortest_rules(), analysis::reachable(grammar));
        let such_that = |holds: &dyn Fn(Nonterminal) -> bool| -> Vec<&str> {
            grammar
                .nonterminals()
                .filter(|&head| holds(head))
                .map(|head| nonterminal_name(grammar, head))
                .collect()
        };
        let recursive = analysis::left_recursive(grammar, sets);
        let kinds = [
            ("nonterminals", such_that(&|_| true)),
            (
                "terminals",
                grammar
                    .terminals()
                    .skip(1)
                    .map(|terminal| terminal_name(grammar, terminal))
                    .collect(),
            ),
            ("nullable", such_that(&|head| sets.nullable(head))),
            ("dead", such_that(&|head| shortest[head.0].is_none())),
            ("unreachable", such_that(&|head| !reachable[head.0])),
            ("left_recursive", such_that(&|head| recursive.contains(&head))),
        ];
        self.document.heading("Symbols");
        self.document.table(
            ["kind", "symbols"],
            kinds.iter().map(|(kind, names)| vec![kind.replace('_', "-"), braces(names)]),
        );
        kinds.into_iter().for_each(|(kind, names)| self.json[kind] = names.into());
    }

    fn by_name(&self, sets: &Sets, phase: Phase) -> Json {
        let entry = |head| {
            (nonterminal_name(self.grammar, head).to_owned(), self.set_of(sets, phase, head).into())
        };
        self.grammar.nonterminals().map(entry).collect::<Map<_, _>>().into()
    }

    fn rounds(&mut self) {
        let grammar = self.grammar;
        for (wanted, title, key) in
            [(Phase::First, "FIRST", "first_rounds"), (Phase::Follow, "FOLLOW", "follow_rounds")]
        {
            let mut rounds = Vec::new();
            Sets::round_by_round(grammar, |phase, sets| {
                rounds.extend((phase == wanted).then(|| sets.clone()))
            });
            self.document.heading(format!("{title}, round by round"));
            let row = |head| {
                [nonterminal_name(grammar, head).into()]
                    .into_iter()
                    .chain(rounds.iter().map(|sets| braces(self.set_of(sets, wanted, head))))
                    .collect()
            };
            let rows: Vec<_> = grammar.nonterminals().map(row).collect();
            self.document.table(
                [String::new()]
                    .into_iter()
                    .chain((1..=rounds.len()).map(|round| format!("round {round}"))),
                rows,
            );
            self.json[key] = rounds.iter().map(|sets| self.by_name(sets, wanted)).collect();
        }
    }

    fn first_and_follow(&mut self) {
        let Report { grammar, sets, .. } = *self;
        let set = |phase, head| braces(self.set_of(sets, phase, head));
        let rows: Vec<_> = grammar
            .nonterminals()
            .map(|head| {
                vec![
                    nonterminal_name(grammar, head).into(),
                    set(Phase::First, head),
                    set(Phase::Follow, head),
                ]
            })
            .collect();
        self.document.heading("FIRST and FOLLOW");
        self.document.table(["", "FIRST", "FOLLOW"], rows);
        (self.json["first"], self.json["follow"]) =
            (self.by_name(sets, Phase::First), self.by_name(sets, Phase::Follow));
    }

    fn grid(
        &mut self,
        title: &str,
        key: &str,
        columns: &[Symbol],
        rows: Vec<(String, Vec<String>)>,
    ) {
        let names: Vec<_> = columns.iter().map(|&column| self.grammar.name(column)).collect();
        let filled = |cells: &[String]| -> Vec<(String, String)> {
            names
                .iter()
                .zip(cells)
                .filter(|(_, cell)| !cell.is_empty())
                .map(|(&name, cell)| (name.into(), cell.clone()))
                .collect()
        };
        self.json[key] = rows
            .iter()
            .map(|(label, cells)| (label.clone(), filled(cells).into_iter().collect::<Json>()))
            .collect();
        self.document.heading(title);
        if columns.len() <= MAX_COLUMNS {
            return self.document.table(
                [""].into_iter().chain(names.iter().copied()),
                rows.into_iter().map(|(label, cells)| [vec![label], cells].concat()),
            );
        }
        let list = |cells: &[String]| {
            filled(cells)
                .iter()
                .map(|(name, cell)| format!("{name} ↦ {cell}"))
                .collect::<Vec<_>>()
                .join("   ")
        };
        self.document.table(
            ["", "entries"],
            rows.into_iter().map(|(label, cells)| vec![label, list(&cells)]),
        );
    }

    fn explain(
        &mut self,
        class: &str,
        count: usize,
        conflicts: Vec<(String, Vec<String>, Option<String>)>,
    ) {
        if count > 0 {
            self.document.heading(format!("{class} conflicts: {count}"));
        }
        for (place, choices, example) in &conflicts {
            let reach = example.as_ref().map_or("No input reaches it.".into(), |example| {
                format!("A shortest input that reaches it: {example}")
            });
            self.document.verbatim(format!(
                "{place} the parser could\n  {}\n{reach}\n",
                choices.join("\n  ")
            ));
            let entry = json!({ "class": class, "place": place.trim_end_matches(','), "choices": choices, "example": example });
            self.json["conflicts"]
                .as_array_mut()
                .into_iter()
                .for_each(|all| all.push(entry.clone()));
        }
        if count > conflicts.len() {
            self.document.say(format!("The other {} are left out.", count - conflicts.len()));
        }
    }

    fn ll1(&mut self, table: &Table) {
        let Report { grammar, sets, .. } = *self;
        let cell = |head, terminal| {
            table
                .cell(head, terminal)
                .iter()
                .map(|rule| (rule.0 + 1).to_string())
                .collect::<Vec<_>>()
                .join("/")
        };
        let rows = grammar
            .nonterminals()
            .map(|head| {
                (
                    nonterminal_name(grammar, head).into(),
                    self.terminals().map(|terminal| cell(head, terminal)).collect(),
                )
            })
            .collect();
        self.grid(
            "The LL(1) table",
            "ll1_table",
            &self.terminals().map(Symbol::Terminal).collect::<Vec<_>>(),
            rows,
        );
        let conflicts = table.conflicts().take(MAX_EXPLAINED_CONFLICTS).map(|conflict| {
            let (head, next) = (
                nonterminal_name(grammar, conflict.nonterminal),
                terminal_name(grammar, conflict.terminal),
            );
            let choice = |&rule: &RuleId| match sets
                .first_of(&grammar.rule(rule).body)
                .0
                .contains(conflict.terminal)
            {
                true => format!("take {}, which can start with {next}", numbered(grammar, rule)),
                false => format!(
                    "take {}, which can be empty, and {next} can follow {head}",
                    numbered(grammar, rule)
                ),
            };
            (
                format!("With {head} on the stack and {next} next,"),
                conflict.rules.iter().map(choice).collect(),
                self.examples.for_ll1(sets, &conflict),
            )
        });
        self.explain("LL(1)", table.conflicts().count(), conflicts.collect());
    }

    fn item_sets(&mut self, automaton: &Automaton) {
        let grammar = self.grammar;
        let mut graph = Graph { name: "lr0", nodes: Vec::new(), edges: Vec::new(), start: Some(0) };
        let mut rows = Vec::new();
        for (number, state) in automaton.0.iter().enumerate() {
            let mut label = format!("I{number}\n");
            for (position, &(item, _)) in state.items.iter().enumerate() {
                let goto = item
                    .next(grammar)
                    .and_then(|symbol| automaton.goto(number, symbol))
                    .map_or(String::new(), |target| format!("I{target}"));
                rows.push(vec![
                    if position == 0 { format!("I{number}") } else { String::new() },
                    item.show(grammar),
                    goto,
                ]);
                label += &(item.show(grammar) + "\n");
            }
            graph.nodes.push((label, Shape::Box));
            graph.edges.extend(
                state
                    .gotos
                    .iter()
                    .map(|&(symbol, target)| (number, grammar.name(symbol).into(), target)),
            );
        }
        self.document.heading(format!("The LR(0) item sets: {}", automaton.0.len()));
        self.document.table(["state", "item", "goes to"], rows);
        self.json["lr0_states"] = automaton.0.len().into();
        self.json["lr0_items"] =
            graph.nodes.iter().map(|(label, _)| label.lines().skip(1).collect::<Json>()).collect();
        self.document.graph(graph);
    }

    fn slr_table(&mut self, automaton: &Automaton, actions: &Actions) {
        let columns: Vec<_> = self
            .terminals()
            .map(Symbol::Terminal)
            .chain(self.grammar.nonterminals().map(Symbol::Nonterminal))
            .collect();
        let brief = |action: &Action| match action {
            Action::Shift(state) => format!("s{state}"),
            Action::Reduce(rule) => format!("r{}", rule.0 + 1),
            Action::Accept => "acc".into(),
        };
        let cell = |state: usize, column| match column {
            Symbol::Terminal(terminal) => actions[state]
                .get(&terminal)
                .into_iter()
                .flatten()
                .map(brief)
                .collect::<Vec<_>>()
                .join("/"),
            Symbol::Nonterminal(_) => {
                automaton.goto(state, column).map_or(String::new(), |target| target.to_string())
            }
        };
        let rows = (0..actions.len())
            .map(|state| {
                (state.to_string(), columns.iter().map(|&column| cell(state, column)).collect())
            })
            .collect();
        self.grid("The SLR(1) table", "slr1_table", &columns, rows);
    }

    fn lr_conflicts(&mut self, class: &str, automaton: &'g Automaton, actions: &Actions) {
        let grammar = self.grammar;
        let conflicts =
            lr::conflicts(actions).take(MAX_EXPLAINED_CONFLICTS).map(|(state, terminal, cell)| {
                let shifting = automaton.0[state]
                    .items
                    .iter()
                    .find(|(item, _)| item.next(grammar) == Some(Symbol::Terminal(terminal)));
                let choice = |action: &Action| match action {
                    Action::Shift(_) => format!(
                        "shift, for {}",
                        shifting.map_or(String::new(), |(item, _)| item.show(grammar))
                    ),
                    &Action::Reduce(rule) => format!("reduce by {}", numbered(grammar, rule)),
                    Action::Accept => "accept".into(),
                };
                let place =
                    format!("In state I{state} with {} next,", terminal_name(grammar, terminal));
                (
                    place,
                    cell.iter().map(choice).collect(),
                    self.examples.for_lr(automaton, state, terminal),
                )
            });
        self.explain(class, lr::conflicts(actions).count(), conflicts.collect());
    }
}
