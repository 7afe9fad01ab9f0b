//! Transforms that keep a grammar's language. Each writes its working to a document.

use rustc_hash::FxHashSet;

use super::analysis::{self, nonterminals_in};
use super::read::{MAX_NAMES, MAX_SYMBOLS, quoted, without_sentence};
use super::{nonterminal_name, terminal_name, working};
use crate::grammar::{Grammar, Nonterminal, Sets, Symbol};
use crate::workbench::document::Document;
use crate::workbench::{Error, braces, within_limit};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Transform {
    /// Remove dead symbols, then unreachable ones
    Useless,
    /// Remove left recursion: immediate, indirect, or hidden behind empty rules
    LeftRecursion,
    /// Take the common beginnings out of a symbol's rules
    LeftFactor,
}

type Body = Vec<Symbol>;

/// A grammar being changed.
#[derive(Clone)]
struct Draft {
    /// Only its symbols' names count.
    names: Grammar,
    /// By nonterminal. One without bodies has been removed.
    bodies: Vec<Vec<Body>>,
    /// As they are printed; the first is the start.
    order: Vec<Nonterminal>,
}

/// Gives the new grammar in the form that is read back.
pub fn apply(
    grammar: &Grammar,
    transforms: &[Transform],
    steps: &mut Document,
) -> Result<String, Error> {
    let mut draft = Draft::new(grammar);
    for transform in transforms {
        match transform {
            Transform::Useless => draft.remove_useless(steps),
            Transform::LeftRecursion => draft.remove_left_recursion(steps)?,
            Transform::LeftFactor => draft.left_factor(steps)?,
        }
        draft = Draft::new(&draft.grammar());
    }
    draft.text()
}

impl Draft {
    fn new(grammar: &Grammar) -> Draft {
        let mut draft = Draft {
            names: grammar.clone(),
            bodies: vec![Vec::new(); grammar.nonterminals().len()],
            order: grammar.nonterminals().collect(),
        };
        grammar.rules().for_each(|(_, rule)| draft.bodies[rule.head.0].push(rule.body.clone()));
        draft
    }

    /// Numbers the nonterminals in the order of `order`.
    fn grammar(&self) -> Grammar {
        let mut grammar = Grammar::default();
        let heads: Vec<_> = self
            .order
            .iter()
            .map(|&head| grammar.nonterminal(nonterminal_name(&self.names, head)))
            .collect();
        for (&old, new) in self.order.iter().zip(heads) {
            for body in &self.bodies[old.0] {
                let renumber = |&symbol: &Symbol| match symbol {
                    Symbol::Terminal(_) => {
                        Symbol::Terminal(grammar.terminal(self.names.name(symbol)))
                    }
                    Symbol::Nonterminal(_) => {
                        Symbol::Nonterminal(grammar.nonterminal(self.names.name(symbol)))
                    }
                };
                let body = body.iter().map(renumber).collect();
                grammar.add_rule(new, body);
            }
        }
        grammar
    }

    fn text(&self) -> Result<String, Error> {
        if self.bodies[self.order[0].0].is_empty() {
            return Err(Error::Unsuitable(
                "the grammar derives no sentence, so no rule is left".into(),
            ));
        }
        Ok(self.lines())
    }

    fn lines(&self) -> String {
        let used: FxHashSet<_> =
            self.bodies.iter().flatten().flat_map(|body| nonterminals_in(body)).collect();
        let line = |&head: &Nonterminal| match &self.bodies[head.0][..] {
            [] if used.contains(&head) => without_sentence(self.name(head)),
            [] => String::new(),
            _ => self.line(head),
        };
        self.order.iter().map(line).collect()
    }

    fn name(&self, head: Nonterminal) -> &str {
        nonterminal_name(&self.names, head)
    }

    fn line(&self, head: Nonterminal) -> String {
        format!("{} -> {}\n", self.name(head), self.choice(&self.bodies[head.0]))
    }

    /// Such as `+ T | ε`.
    fn choice(&self, bodies: impl IntoIterator<Item = impl AsRef<[Symbol]>>) -> String {
        let word = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) => quoted(terminal_name(&self.names, terminal)),
            Symbol::Nonterminal(_) => self.names.name(symbol).into(),
        };
        let body = |body: &[Symbol]| match body {
            [] => "ε".into(),
            _ => body.iter().map(word).collect::<Vec<_>>().join(" "),
        };
        bodies.into_iter().map(|it| body(it.as_ref())).collect::<Vec<_>>().join(" | ")
    }

    /// A step of the working: what is done, and the rules that it gives.
    fn step(&self, what: String, heads: &[Nonterminal]) -> String {
        heads.iter().fold(what + "\n", |text, &head| text + "  " + &self.line(head))
    }

    /// A new nonterminal such as `E'`, printed after `after`.
    fn fresh(&mut self, after: Nonterminal) -> Nonterminal {
        let mut name = nonterminal_name(&self.names, after).to_owned();
        let all = self
            .names
            .terminals()
            .map(Symbol::Terminal)
            .chain(self.names.nonterminals().map(Symbol::Nonterminal));
        let taken: FxHashSet<_> = all.map(|symbol| self.names.name(symbol).to_owned()).collect();
        while taken.contains(&name) {
            // Only angle brackets hold a name with blanks together, so its prime goes inside them.
            let last = name.char_indices().last().filter(|_| name.contains(' '));
            name.insert(last.map_or(name.len(), |(at, _)| at), '\'');
        }
        let new = self.names.nonterminal(&name);
        self.bodies.push(Vec::new());
        self.order.insert(
            self.order.iter().position(|&head| head == after).map_or(0, |place| place + 1),
            new,
        );
        new
    }

    fn set(&mut self, head: Nonterminal, mut bodies: Vec<Body>) -> Result<(), Error> {
        let mut seen = FxHashSet::default();
        bodies.retain(|body| *body != [Symbol::Nonterminal(head)] && seen.insert(body.clone()));
        self.bodies[head.0] = bodies;
        within_limit(
            self.bodies.iter().flatten().map(|body| body.len() + 1).sum(),
            MAX_SYMBOLS,
            "the new grammar's symbols",
        )
    }

    /// Drops the nonterminals for which `keeps`, given the present grammar, is false, and each rule
    /// that mentions one. The start symbol stays, if need be without rules.
    fn keep(&mut self, keeps: impl Fn(&Grammar) -> Vec<bool>) {
        *self = Draft::new(&self.grammar());
        let kept = keeps(&self.names);
        for (bodies, &is_kept) in self.bodies.iter_mut().zip(&kept) {
            bodies.retain(|body| is_kept && nonterminals_in(body).all(|inner| kept[inner.0]));
        }
        self.order.retain(|&head| kept[head.0] || head == Nonterminal::START);
        *self = Draft::new(&self.grammar());
    }

    fn remove_dead(&mut self) {
        self.keep(|grammar| grammar.shortest_rules().iter().map(Option::is_some).collect());
    }

    fn remove_useless(&mut self, steps: &mut Document) {
        working::live_rounds(&self.names, steps);
        self.removing("dead", Draft::remove_dead, steps);
        working::reachable_rounds(&self.names, steps);
        self.removing("unreachable", |draft| draft.keep(analysis::reachable), steps);
    }

    /// Says which nonterminals `remove` takes away.
    fn removing(&mut self, kind: &str, remove: fn(&mut Draft), steps: &mut Document) {
        let mut gone: Vec<_> = self.order.iter().map(|&head| self.name(head).to_owned()).collect();
        remove(self);
        gone.retain(|name| self.order.iter().all(|&head| self.name(head) != name));
        if gone.is_empty() {
            return steps.say(format!("No nonterminal is {kind}."));
        }
        steps.say(format!(
            "The {kind} nonterminals {} go, with each rule that has one:",
            braces(gone)
        ));
        steps.verbatim(self.lines());
    }

    fn is_left_recursive(&self) -> bool {
        let grammar = self.grammar();
        !analysis::left_recursive(&grammar, &Sets::new(&grammar)).is_empty()
    }

    /// The textbook's algorithm is sure to work only without empty rules and cycles. It is tried
    /// as the grammar stands first, since that changes the least.
    fn remove_left_recursion(&mut self, steps: &mut Document) -> Result<(), Error> {
        steps.heading("Removing left recursion");
        if !self.is_left_recursive() {
            steps.say("No nonterminal is left-recursive.");
            return Ok(());
        }
        if self.names.shortest_rules().contains(&None) {
            self.removing("dead", Draft::remove_dead, steps);
        }
        let mut attempt = self.clone();
        if let Ok(working) = attempt.order_left_corners()
            && !attempt.is_left_recursive()
        {
            working.into_iter().for_each(|step| steps.verbatim(step));
            *self = attempt;
            return Ok(());
        }
        let accepts_empty = Sets::new(&self.names).nullable(Nonterminal::START);
        self.remove_empty_rules()?;
        steps.say("Empty rules or cycles hide the recursion. Each rule is written with and without each nullable symbol:");
        steps.verbatim(self.lines());
        let before = self.lines();
        self.remove_cycles()?;
        if self.lines() != before {
            steps.say("Nonterminals that derive one another become one:");
            steps.verbatim(self.lines());
        }
        self.order_left_corners()?.into_iter().for_each(|step| steps.verbatim(step));
        if accepts_empty {
            let (old, new) = (Nonterminal::START, self.fresh(Nonterminal::START));
            self.bodies[new.0] = vec![vec![Symbol::Nonterminal(old)], Vec::new()];
            self.order.swap(0, 1);
            steps.verbatim(
                self.step("A new start symbol gives back the empty sentence:".into(), &[new]),
            );
        }
        self.remove_dead();
        self.removing("unreachable", |draft| draft.keep(analysis::reachable), steps);
        Ok(())
    }

    /// Substitutes until no nonterminal starts with an earlier one of its own cycle, and turns
    /// `A → A α | β` into `A → β A'`, `A' → α A' | ε`. Gives the working.
    fn order_left_corners(&mut self) -> Result<Vec<String>, Error> {
        let order: Vec<_> = self.order.iter().map(|&head| self.name(head)).collect();
        let mut working = vec![format!("The order of the nonterminals: {}\n", order.join(", "))];
        let corners = analysis::left_corners(&self.names, &Sets::new(&self.names));
        for head in self.names.nonterminals() {
            for earlier in (0..head.0).map(Nonterminal).filter(|earlier| corners[earlier.0][head.0])
            {
                let mut substituted = Vec::new();
                for body in &self.bodies[head.0] {
                    match body.strip_prefix(&[Symbol::Nonterminal(earlier)]) {
                        Some(rest) => substituted.extend(
                            self.bodies[earlier.0].iter().map(|start| [start, rest].concat()),
                        ),
                        None => substituted.push(body.clone()),
                    }
                    within_limit(substituted.len(), MAX_SYMBOLS, "the new grammar's symbols")?;
                }
                if substituted != self.bodies[head.0] {
                    self.set(head, substituted)?;
                    let (name, other) = (self.name(head), self.name(earlier));
                    let bodies = self.choice(&self.bodies[earlier.0]);
                    working.push(self.step(
                        format!("Where {name} starts with {other}, substitute {bodies}:"),
                        &[head],
                    ));
                }
            }
            self.set(head, self.bodies[head.0].clone())?;
            let (recursive, others): (Vec<_>, Vec<_>) = self.bodies[head.0]
                .iter()
                .cloned()
                .partition(|body| body.first() == Some(&Symbol::Nonterminal(head)));
            if !recursive.is_empty() {
                let tail = self.fresh(head);
                let ended = |body: &[Symbol]| [body, &[Symbol::Nonterminal(tail)]].concat();
                self.set(head, others.iter().map(|body| ended(body)).collect())?;
                self.set(
                    tail,
                    recursive.iter().map(|body| ended(&body[1..])).chain([Vec::new()]).collect(),
                )?;
                let (alphas, betas) =
                    (self.choice(recursive.iter().map(|it| &it[1..])), self.choice(&others));
                let name = self.name(head);
                let what =
                    format!("{name} → {name} α | β, with α = {alphas} and β = {betas}, becomes:");
                working.push(self.step(what, &[head, tail]));
            }
        }
        Ok(working)
    }

    /// Writes each rule with and without each nullable symbol. The empty sentence is lost.
    fn remove_empty_rules(&mut self) -> Result<(), Error> {
        let sets = Sets::new(&self.names);
        for head in self.names.nonterminals() {
            let mut all = Vec::new();
            for body in &self.bodies[head.0] {
                let mut forms = vec![Body::new()];
                for &symbol in body {
                    let without = if matches!(symbol, Symbol::Nonterminal(inner) if sets.nullable(inner))
                    {
                        forms.clone()
                    } else {
                        Vec::new()
                    };
                    forms.iter_mut().for_each(|form| form.push(symbol));
                    forms.extend(without);
                    within_limit(
                        all.len() + forms.len(),
                        MAX_SYMBOLS,
                        "the new grammar's symbols",
                    )?;
                }
                all.extend(forms.into_iter().filter(|form| !form.is_empty()));
            }
            self.set(head, all)?;
        }
        self.remove_dead();
        Ok(())
    }

    /// Nonterminals that derive one another have one language, so the first stands for them all.
    fn remove_cycles(&mut self) -> Result<(), Error> {
        let derives = analysis::closure(&self.names, |rule| {
            nonterminals_in(&rule.body).filter(|_| rule.body.len() == 1).collect()
        });
        let leader = |own: usize| {
            Nonterminal(
                (0..own).find(|&other| derives[own][other] && derives[other][own]).unwrap_or(own),
            )
        };
        let leaders: Vec<_> = (0..derives.len()).map(leader).collect();
        let mut merged = vec![Vec::new(); leaders.len()];
        for (bodies, head) in self.bodies.iter().zip(&leaders) {
            let rename = |&symbol: &Symbol| {
                if let Symbol::Nonterminal(inner) = symbol {
                    Symbol::Nonterminal(leaders[inner.0])
                } else {
                    symbol
                }
            };
            merged[head.0].extend(bodies.iter().map(|body| body.iter().map(rename).collect()));
        }
        merged
            .into_iter()
            .enumerate()
            .rev()
            .try_for_each(|(head, bodies)| self.set(Nonterminal(head), bodies))?;
        self.remove_dead();
        Ok(())
    }

    /// Turns `A → α β | α γ` into `A → α A'`, `A' → β | γ`, until no two bodies start alike.
    fn left_factor(&mut self, steps: &mut Document) -> Result<(), Error> {
        steps.heading("Left factoring");
        let count = self.order.len();
        let mut pending: Vec<_> = self.order.iter().rev().copied().collect();
        while let Some(head) = pending.pop() {
            let mut groups: Vec<Vec<Body>> = Vec::new();
            for body in std::mem::take(&mut self.bodies[head.0]) {
                match groups.iter_mut().find(|group| group[0].first() == body.first()) {
                    Some(group) if group.contains(&body) => {}
                    Some(group) => group.push(body),
                    None => groups.push(vec![body]),
                }
            }
            for group in groups {
                let common = (0..group[0].len())
                    .take_while(|&place| {
                        group.iter().all(|body| body.get(place) == group[0].get(place))
                    })
                    .count();
                let mut body = group[0][..common].to_vec();
                if group.len() > 1 {
                    let tail = self.fresh(head);
                    self.bodies[tail.0] =
                        group.iter().map(|body| body[common..].to_vec()).collect();
                    body.push(Symbol::Nonterminal(tail));
                    pending.push(tail);
                    within_limit(self.order.len(), MAX_NAMES, "the new grammar's nonterminals")?;
                    let (name, prefix) = (self.name(head), self.choice([&body[..common]]));
                    steps.verbatim(format!(
                        "{name} -> {} has the common prefix {prefix}:\n  {name} -> {}\n  {}",
                        self.choice(&group),
                        self.choice([&body]),
                        self.line(tail)
                    ));
                }
                self.bodies[head.0].push(body);
            }
        }
        if self.order.len() == count {
            steps.say("No two bodies of a nonterminal start alike.");
        }
        Ok(())
    }
}
