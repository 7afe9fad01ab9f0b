//! Parse trees, and the derivations that they stand for.

use serde_json::{Value as Json, json};

use super::{Input, Task};
use crate::grammar::{Grammar, Nonterminal, RuleId, Symbol};
use crate::workbench::document::Document;
use crate::workbench::drawing::Outline;
use crate::workbench::grammar::attributes::{self, Value};
use crate::workbench::grammar::scheme::Scheme;
use crate::workbench::grammar::spell;
use crate::workbench::{Error, within_limit};

pub const MAX_NODES: usize = 20_000;
pub const MAX_DEPTH: usize = 1_200;
const MAX_SHOWN_FORMS: usize = 500;

pub struct Tree {
    pub symbol: Symbol,
    /// `None` at a terminal.
    pub rule: Option<RuleId>,
    pub children: Vec<Tree>,
    /// Where it starts in the input.
    pub position: usize,
    /// `$$`.
    pub value: Option<f64>,
    attributes: Vec<(String, Value)>,
}

/// Follows a derivation, to make its tree.
struct Replay<'r, Rules> {
    grammar: &'r Grammar,
    input: &'r Input,
    rules: Rules,
    /// The next terminal's place, or from the right, the place after it.
    position: usize,
    from_left: bool,
}

impl<Rules: Iterator<Item = RuleId>> Replay<'_, Rules> {
    fn grow(&mut self, symbol: Symbol, depth: usize) -> Result<Tree, Error> {
        within_limit(depth, MAX_DEPTH, "the tree's depth")?;
        let (start, mut tree) = (
            self.position,
            Tree {
                symbol,
                rule: None,
                children: Vec::new(),
                position: 0,
                value: None,
                attributes: Vec::new(),
            },
        );
        if let Symbol::Terminal(_) = symbol {
            self.position = if self.from_left { start + 1 } else { start - 1 };
            tree.value = self
                .input
                .text(start.min(self.position))
                .parse()
                .ok()
                .filter(|value: &f64| value.is_finite());
        } else {
            let rule = self.rules.next().expect("a parse has a rule for each nonterminal");
            let body = &self.grammar.rule(rule).body;
            for number in 0..body.len() {
                tree.children.push(self.grow(
                    body[if self.from_left { number } else { body.len() - 1 - number }],
                    depth + 1,
                )?);
            }
            if !self.from_left {
                tree.children.reverse();
            }
            tree.rule = Some(rule);
        }
        Ok(Tree { position: start.min(self.position), ..tree })
    }
}

impl Tree {
    /// From the rules of a leftmost derivation, or of a rightmost one.
    pub fn new(
        grammar: &Grammar,
        input: &Input,
        rules: Vec<RuleId>,
        from_left: bool,
    ) -> Result<Tree, Error> {
        within_limit(rules.len(), MAX_NODES, "the tree's nodes")?;
        let position = if from_left { 0 } else { input.len() };
        Replay { grammar, input, rules: rules.into_iter(), position, from_left }
            .grow(Symbol::Nonterminal(Nonterminal::START), 0)
    }

    /// The rules' numbers in the order of a leftmost or a rightmost derivation.
    fn derivation(&self, from_left: bool) -> Vec<usize> {
        let (mut rules, mut pending) = (Vec::new(), vec![self]);
        while let Some(tree) = pending.pop() {
            rules.extend(tree.rule.map(|rule| rule.0 + 1));
            if from_left {
                pending.extend(tree.children.iter().rev())
            } else {
                pending.extend(&tree.children)
            }
        }
        rules
    }

    /// The rule applied, and the sentential form that it gives, step by step.
    fn forms(&self, grammar: &Grammar, from_left: bool) -> Vec<Vec<String>> {
        let mut form = vec![self];
        let mut rows = vec![vec![String::new(), format!("  {}", grammar.name(self.symbol))]];
        let is_open = |tree: &&Tree| tree.rule.is_some();
        while let Some(place) =
            if from_left { form.iter().position(is_open) } else { form.iter().rposition(is_open) }
        {
            if rows.len() > MAX_SHOWN_FORMS {
                rows.push(vec![String::new(), "…".into()]);
                break;
            }
            let tree = form[place];
            form.splice(place..=place, &tree.children);
            let text = if form.is_empty() {
                "ε".into()
            } else {
                spell(grammar, form.iter().map(|tree| tree.symbol))
            };
            rows.push(vec![
                tree.rule.map_or(String::new(), |rule| (rule.0 + 1).to_string()),
                format!("⇒ {text}"),
            ]);
        }
        rows
    }

    fn outline(&self, grammar: &Grammar, scheme: &Scheme, input: &Input) -> Outline {
        let leaf = |label| Outline { label, children: Vec::new() };
        let mut children = Vec::new();
        for position in 0..=self.children.len() {
            children.extend(
                scheme.output_at(self.rule, position).map(|text| leaf(format!("{{{text}}}"))),
            );
            children.extend(
                self.children.get(position).map(|child| child.outline(grammar, scheme, input)),
            );
        }
        children.extend((self.rule.is_some() && children.is_empty()).then(|| leaf("ε".into())));
        let name = grammar.name(self.symbol);
        let named = self
            .attributes
            .iter()
            .map(|(attribute, value)| format!("{name}.{attribute} = {value}"));
        let label = match self.value {
            _ if !self.attributes.is_empty() => named.collect::<Vec<_>>().join(", "),
            Some(value) if self.rule.is_some() && scheme.has_values() => {
                format!("{name} = {value}")
            }
            Some(_) if self.rule.is_none() && input.text(self.position) != name => {
                format!("{name} = {}", input.text(self.position))
            }
            _ => name.into(),
        };
        Outline { label, children }
    }

    fn json(&self, grammar: &Grammar, scheme: &Scheme) -> Json {
        let mut node = json!({ "symbol": grammar.name(self.symbol) });
        if let Some(rule) = self.rule {
            node["rule"] = (rule.0 + 1).into();
            node["children"] =
                self.children.iter().map(|child| child.json(grammar, scheme)).collect();
        }
        if let Some(value) = self.value.filter(|_| scheme.has_values()) {
            node["value"] = Value::Number(value).json();
        }
        if !self.attributes.is_empty() {
            node["attributes"] =
                self.attributes.iter().map(|(name, it)| (name.clone(), it.json())).collect();
        }
        node
    }

    /// Gives each node its attributes, which come in preorder.
    fn annotate(&mut self, attributes: &mut impl Iterator<Item = Vec<(String, Value)>>) {
        self.attributes = attributes.next().unwrap_or_default();
        self.children.iter_mut().for_each(|child| child.annotate(attributes));
    }

    /// Shows the derivation, the tree and the translation, and gives the same as JSON.
    pub(super) fn describe(
        &mut self,
        task: &Task,
        is_top_down: bool,
        document: &mut Document,
    ) -> Result<Json, Error> {
        let Task { grammar, scheme, input, shows_steps, .. } = *task;
        let mut output = Vec::new();
        scheme.translate(self, &mut output);
        let mut output = output.join(" ");
        let evaluation = scheme
            .has_equations()
            .then(|| attributes::evaluate(grammar, scheme, input, self))
            .transpose()?;
        if let Some(evaluation) = &evaluation {
            self.annotate(&mut evaluation.attributes.iter().cloned());
            output = evaluation.output.join(" ");
        }
        let (left, mut right) = (self.derivation(true), self.derivation(false));
        right.reverse();
        for from_left in [is_top_down].into_iter().chain(shows_steps.then_some(!is_top_down)) {
            document.heading(format!(
                "The {}most derivation",
                if from_left { "left" } else { "right" }
            ));
            document.table(["rule", "  sentential form"], self.forms(grammar, from_left));
        }
        let numbers =
            |rules: &[usize]| rules.iter().map(usize::to_string).collect::<Vec<_>>().join(" ");
        document.verbatim(format!(
            "Left parse:  {}\nRight parse: {}\n",
            numbers(&left),
            numbers(&right)
        ));
        document.heading(if evaluation.is_some() { "The annotated tree" } else { "The tree" });
        document.tree(self.outline(grammar, scheme, input));
        let tree = self.json(grammar, scheme);
        let mut json = json!({ "rules": if is_top_down { &left } else { &right }, "left_parse": left, "right_parse": right });
        evaluation.into_iter().for_each(|evaluation| evaluation.describe(document, &mut json));
        if scheme.has_output() || !output.is_empty() {
            document.say(format!("Output: {output}"));
            json["output"] = output.into();
        }
        if scheme.has_values() {
            document.say(format!(
                "Value: {}",
                self.value
                    .map_or("none, as a symbol that a formula uses has none".into(), |value| value
                        .to_string())
            ));
            json["value"] = tree["value"].clone();
        }
        json["tree"] = tree;
        Ok(json)
    }
}
