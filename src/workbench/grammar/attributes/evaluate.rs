//! The dependency graph of a tree's attributes, and their values in a topological order.
//!
//! The order is that of a walk from left to right, except that whatever an attribute needs comes
//! before it. So effects happen as a translation scheme would have them.

use rustc_hash::FxHashMap;
use serde_json::{Value as Json, json};

use super::{Attribute, Equation, Expression, PRINTERS, Value};
use crate::grammar::{Grammar, RuleId};
use crate::workbench::document::Document;
use crate::workbench::drawing::{Graph, Shape};
use crate::workbench::grammar::parse::{Input, Tree};
use crate::workbench::grammar::report::numbered;
use crate::workbench::grammar::scheme::Scheme;
use crate::workbench::{Error, within_limit};

const MAX_INSTANCES: usize = 50_000;
/// In all values together.
const MAX_TEXT: usize = 5_000_000;

/// A node of the tree. They are numbered in preorder.
struct Node<'t> {
    tree: &'t Tree,
    /// Its own number, and then its children's: as `Attribute::place` counts.
    family: Vec<usize>,
    /// Where it ends in the input.
    end: usize,
}

enum Origin<'t> {
    /// An equation of the rule at that node.
    Equation(&'t Equation, usize),
    /// `{text}`.
    Output(&'t str),
    /// A terminal's attribute is its text. Any other has no value without an equation.
    Given,
}

/// An attribute of one node, or an effect.
struct Instance<'t> {
    node: usize,
    name: Option<&'t str>,
    origin: Origin<'t>,
    needs: Vec<usize>,
    value: Value,
}

struct Evaluator<'t> {
    grammar: &'t Grammar,
    scheme: &'t Scheme,
    input: &'t Input,
    nodes: Vec<Node<'t>>,
    instances: Vec<Instance<'t>>,
    numbers: FxHashMap<(usize, &'t str), usize>,
    output: Vec<String>,
    /// How many names each of `newtemp()` and `newlabel()` has made.
    made: FxHashMap<char, usize>,
    text_size: usize,
}

pub struct Evaluation {
    /// For each node in preorder.
    pub attributes: Vec<Vec<(String, Value)>>,
    pub output: Vec<String>,
    /// The calls that do not print.
    effects: Vec<String>,
    rows: Vec<Vec<String>>,
    graph: Graph,
    undefined: Option<String>,
}

pub fn evaluate(
    grammar: &Grammar,
    scheme: &Scheme,
    input: &Input,
    tree: &Tree,
) -> Result<Evaluation, Error> {
    let mut evaluator = Evaluator {
        grammar,
        scheme,
        input,
        nodes: Vec::new(),
        instances: Vec::new(),
        numbers: FxHashMap::default(),
        output: Vec::new(),
        made: FxHashMap::default(),
        text_size: 0,
    };
    evaluator.number(tree);
    evaluator.walk(0)?;
    let defined = evaluator.instances.len();
    evaluator.link()?;
    let order = evaluator.order(defined)?;
    for &instance in &order {
        evaluator.compute(instance)?;
    }
    Ok(evaluator.finish(&order))
}

impl<'t> Evaluator<'t> {
    fn number(&mut self, tree: &'t Tree) -> usize {
        let own = self.nodes.len();
        let end = tree.position + usize::from(tree.rule.is_none());
        self.nodes.push(Node { tree, family: vec![own], end });
        for child in &tree.children {
            let child = self.number(child);
            self.nodes[own].family.push(child);
            self.nodes[own].end = self.nodes[child].end;
        }
        own
    }

    fn add(&mut self, node: usize, name: Option<&'t str>, origin: Origin<'t>) -> Result<(), Error> {
        let number = self.instances.len();
        self.instances.push(Instance {
            node,
            name,
            origin,
            needs: Vec::new(),
            value: Value::Unknown,
        });
        if name.and_then(|name| self.numbers.insert((node, name), number)).is_some() {
            let twice = self.describe(number);
            return Err(Error::Unsuitable(format!("two equations define {twice}")));
        }
        within_limit(number, MAX_INSTANCES, "the tree's attributes")
    }

    /// A child's inherited attributes come just before it, and the head's after all children.
    fn walk(&mut self, node: usize) -> Result<(), Error> {
        let Some(rule) = self.nodes[node].tree.rule else { return Ok(()) };
        let (family, scheme) = (self.nodes[node].family.clone(), self.scheme);
        for passed in 0..family.len() {
            for (written, equation) in scheme.equations(rule) {
                let target = equation.target.as_ref();
                let time =
                    target.map_or(written, |it| (it.place + family.len() - 1) % family.len());
                if time == passed {
                    let owner = family[target.map_or(0, |target| target.place)];
                    self.add(owner, target.map(|it| &*it.name), Origin::Equation(equation, node))?;
                }
            }
            for text in scheme.output_at(Some(rule), passed) {
                self.add(node, None, Origin::Output(text))?;
            }
            family.get(passed + 1).map_or(Ok(()), |&child| self.walk(child))?;
        }
        Ok(())
    }

    fn link(&mut self) -> Result<(), Error> {
        for number in 0..self.instances.len() {
            let Origin::Equation(equation, parent) = self.instances[number].origin else {
                continue;
            };
            for Attribute { place, name } in equation.uses() {
                let key = (self.nodes[parent].family[*place], &**name);
                if !self.numbers.contains_key(&key) {
                    self.add(key.0, Some(name), Origin::Given)?;
                }
                self.instances[number].needs.push(self.numbers[&key]);
            }
        }
        Ok(())
    }

    /// A search in depth from each of the first `defined` instances.
    fn order(&self, defined: usize) -> Result<Vec<usize>, Error> {
        let mut order = Vec::new();
        let [mut is_seen, mut is_done] = [(); 2].map(|()| vec![false; self.instances.len()]);
        for start in 0..defined {
            let mut path = if is_done[start] { Vec::new() } else { vec![start] };
            while let Some(&last) = path.last() {
                is_seen[last] = true;
                match self.instances[last].needs.iter().find(|&&need| !is_done[need]) {
                    Some(&need) if is_seen[need] => {
                        let cycle = path.iter().skip_while(|&&on| on != need).chain([&need]);
                        let names: Vec<_> = cycle.map(|&on| self.name(on)).collect();
                        let cycle = names.join(" needs ");
                        return Err(Error::Unsuitable(format!(
                            "the attributes are circular: {cycle}"
                        )));
                    }
                    Some(&need) => path.push(need),
                    None => {
                        is_done[last] = true;
                        order.extend(path.pop());
                    }
                }
            }
        }
        Ok(order)
    }

    fn compute(&mut self, number: usize) -> Result<(), Error> {
        let tree = self.nodes[self.instances[number].node].tree;
        self.instances[number].value = match self.instances[number].origin {
            Origin::Given if tree.rule.is_none() => {
                Value::from_text(self.input.text(tree.position))
            }
            Origin::Given => Value::Unknown,
            Origin::Output(text) => {
                self.output.push(text.into());
                Value::Text(text.into())
            }
            Origin::Equation(equation, parent) => {
                self.value(&equation.value, parent).map_err(|why| {
                    Error::Unsuitable(format!("cannot compute {}: {why}", self.describe(number)))
                })?
            }
        };
        Ok(())
    }

    fn value(&mut self, expression: &Expression, parent: usize) -> Result<Value, String> {
        let value = match expression {
            Expression::Constant(value) => value.clone(),
            Expression::Attribute(Attribute { place, name }) => self.instances
                [self.numbers[&(self.nodes[parent].family[*place], &**name)]]
                .value
                .clone(),
            Expression::If(parts) => match self.value(&parts[0], parent)? {
                Value::Unknown => Value::Unknown,
                condition => self.value(&parts[if condition.truth()? { 1 } else { 2 }], parent)?,
            },
            Expression::Apply(name, parts) => {
                let parts = parts.iter().map(|part| self.value(part, parent));
                let arguments = parts.collect::<Result<Vec<_>, _>>()?;
                self.call(name, &arguments)?
            }
        };
        self.text_size += if let Value::Text(text) = &value { text.len() } else { 0 };
        if self.text_size > MAX_TEXT {
            return Err(format!("the values' characters would pass the limit of {MAX_TEXT}"));
        }
        Ok(value)
    }

    fn call(&mut self, name: &str, arguments: &[Value]) -> Result<Value, String> {
        let initial = match (&*name.to_lowercase(), arguments) {
            ("newtemp" | "temp", []) => 't',
            ("newlabel" | "label", []) => 'L',
            _ if PRINTERS.contains(&name) => {
                let text = Value::apply(" ", arguments)?;
                self.output.push(text.to_string());
                return Ok(text);
            }
            _ => return Value::apply(name, arguments),
        };
        let count = self.made.entry(initial).or_default();
        *count += 1;
        Ok(Value::Text(format!("{initial}{count}")))
    }

    fn name(&self, number: usize) -> String {
        let Instance { node, name, ref origin, .. } = self.instances[number];
        match (name, origin) {
            (Some(name), _) => {
                format!("{}.{name}", self.grammar.name(self.nodes[node].tree.symbol))
            }
            (None, Origin::Equation(equation, _)) => equation.effect(),
            (None, _) => "output".into(),
        }
    }

    /// The part of the input beneath an instance's node.
    fn stretch(&self, number: usize) -> String {
        let Node { tree, end, .. } = self.nodes[self.instances[number].node];
        let mut words: Vec<_> = (tree.position..end).map(|at| self.input.text(at)).collect();
        if words.len() > 9 {
            words.splice(4..words.len() - 4, ["…"]);
        }
        if words.is_empty() { "ε".into() } else { words.join(" ") }
    }

    fn describe(&self, number: usize) -> String {
        format!("{} over `{}`", self.name(number), self.stretch(number))
    }

    fn finish(self, order: &[usize]) -> Evaluation {
        let mut rank = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &number)| rank[number] = place);
        let mut graph =
            Graph { name: "dependencies", nodes: Vec::new(), edges: Vec::new(), start: None };
        let mut attributes = vec![Vec::new(); self.nodes.len()];
        let (mut rows, mut effects, mut undefined) = (Vec::new(), Vec::new(), None);
        for (place, &number) in order.iter().enumerate() {
            let Instance { node, name, origin, needs, value } = &self.instances[number];
            let rule: Option<RuleId> = match *origin {
                Origin::Equation(_, parent) => self.nodes[parent].tree.rule,
                _ => None,
            };
            match (name, origin, self.nodes[*node].tree.rule) {
                (_, Origin::Given, Some(own)) => {
                    let (missing, own) = (self.describe(number), numbered(self.grammar, own));
                    undefined.get_or_insert(format!(
                        "No equation defines {missing}, where the rule is {own}."
                    ));
                }
                (None, Origin::Equation(equation, _), _)
                    if *value != Value::Unknown
                        && !equation.value.effect().is_some_and(|it| PRINTERS.contains(&it)) =>
                {
                    effects.push(value.to_string())
                }
                _ => {}
            }
            attributes[*node].extend(name.map(|name| (name.to_owned(), value.clone())));
            graph.nodes.push((format!("{}: {}", place + 1, self.name(number)), Shape::Box));
            graph.edges.extend(needs.iter().map(|&need| (rank[need], String::new(), place)));
            let needs: Vec<_> = needs.iter().map(|&need| (rank[need] + 1).to_string()).collect();
            rows.push(vec![
                (place + 1).to_string(),
                self.name(number),
                self.stretch(number),
                rule.map_or(String::new(), |rule| (rule.0 + 1).to_string()),
                needs.join(", "),
                value.to_string(),
            ]);
        }
        Evaluation { attributes, output: self.output, effects, rows, graph, undefined }
    }
}

impl Evaluation {
    pub fn describe(self, document: &mut Document, json: &mut Json) {
        let Evaluation { attributes, effects, rows, graph, undefined, .. } = self;
        json["attributes"] =
            attributes[0].iter().map(|(name, it)| (name.clone(), it.json())).collect();
        json["evaluation_order"] = rows.iter().map(|row| row[1].clone()).collect();
        json["dependencies"] =
            graph.edges.iter().map(|edge| json!([edge.0 + 1, edge.2 + 1])).collect();
        json["effects"] = effects.clone().into();
        document.heading("The dependency graph, in an order of evaluation");
        document.table(["", "attribute", "over", "rule", "needs", "value"], rows);
        document.graph(graph);
        undefined.into_iter().for_each(|note| document.say(note));
        if !effects.is_empty() {
            document.say(format!("Effects: {}", effects.join("; ")));
        }
        let root: Vec<_> =
            attributes[0].iter().map(|(name, it)| format!("{name} = {it}")).collect();
        if !root.is_empty() {
            document.say(format!("At the root: {}", root.join(", ")));
        }
    }
}
