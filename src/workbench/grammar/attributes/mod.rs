//! Named attributes: `{ L.type = T.type }`.
//!
//! An equation for the head makes an attribute synthesised, and one for a symbol of the body makes
//! it inherited. A call such as `print(E.val)` is an equation without a target.

mod evaluate;
mod syntax;
mod values;

use rustc_hash::FxHashSet;
use serde_json::Value as Json;

pub use evaluate::evaluate;
pub use syntax::Occurrences;
pub use values::Value;

use super::report::numbered;
use super::scheme::Scheme;
use crate::grammar::{Grammar, RuleId, Symbol};
use crate::workbench::braces;
use crate::workbench::document::Document;

/// Calls that add their arguments to the output.
pub const PRINTERS: [&str; 9] =
    ["print", "Print", "printf", "println", "write", "writeln", "emit", "output", "out"];

/// An attribute of a symbol of a rule.
#[derive(Clone, PartialEq, Eq)]
pub struct Attribute {
    /// 0 for the head, and from 1 for the body.
    place: usize,
    name: String,
}

#[derive(Clone)]
pub enum Expression {
    Constant(Value),
    Attribute(Attribute),
    /// An operator, a function, or the constructor of a type or a tree.
    Apply(String, Vec<Expression>),
    /// The condition and the two branches.
    If(Box<[Expression; 3]>),
}

pub struct Equation {
    target: Option<Attribute>,
    value: Expression,
}

impl Expression {
    fn uses<'e>(&'e self, found: &mut Vec<&'e Attribute>) {
        match self {
            Expression::Constant(_) => {}
            Expression::Attribute(used) if found.contains(&used) => {}
            Expression::Attribute(used) => found.push(used),
            Expression::Apply(_, parts) => parts.iter().for_each(|part| part.uses(found)),
            Expression::If(parts) => parts.iter().for_each(|part| part.uses(found)),
        }
    }

    /// The name of the call that an equation without a target makes.
    fn effect(&self) -> Option<&str> {
        match self {
            Expression::Apply(name, _) => Some(name),
            Expression::If(parts) => parts[1].effect().or(parts[2].effect()),
            _ => None,
        }
    }
}

impl Equation {
    fn uses(&self) -> Vec<&Attribute> {
        let mut found = Vec::new();
        self.value.uses(&mut found);
        found
    }

    fn effect(&self) -> String {
        format!("{}(…)", self.value.effect().unwrap_or_default())
    }
}

impl Attribute {
    fn symbol(&self, grammar: &Grammar, rule: RuleId) -> Symbol {
        let rule = grammar.rule(rule);
        self.place.checked_sub(1).map_or(Symbol::Nonterminal(rule.head), |at| rule.body[at])
    }

    /// A symbol that the rule has twice is counted in the body: `E1.val`.
    fn show(&self, grammar: &Grammar, id: RuleId) -> String {
        let (rule, symbol) = (grammar.rule(id), self.symbol(grammar, id));
        let count = |symbols: &[Symbol]| symbols.iter().filter(|&&other| other == symbol).count();
        let is_twice = count(&rule.body) > 1 || symbol == Symbol::Nonterminal(rule.head);
        let number = (is_twice && self.place > 0).then(|| count(&rule.body[..self.place]));
        let subscript = number.map_or(String::new(), |number| number.to_string());
        format!("{}{subscript}.{}", grammar.name(symbol), self.name)
    }
}

/// Shows what each equation defines and uses, and whether the definition is S- or L-attributed.
pub fn classify(grammar: &Grammar, scheme: &Scheme, document: &mut Document, json: &mut Json) {
    let equations =
        || grammar.rules().flat_map(|(id, _)| scheme.equations(id).map(move |(_, it)| (id, it)));
    let defined = |is_inherited: bool| {
        let mut seen = FxHashSet::default();
        let targets =
            equations().filter_map(|(id, equation)| Some((id, equation.target.as_ref()?)));
        let kind = targets.filter(|(_, target)| (target.place > 0) == is_inherited);
        let pairs = kind.map(|(id, target)| (target.symbol(grammar, id), &*target.name));
        pairs.filter(|&pair| seen.insert(pair)).collect::<Vec<_>>()
    };
    let (synthesised, inherited) = (defined(false), defined(true));
    // An inherited attribute may use only what a walk from left to right has by then.
    let too_late = equations().find_map(|(id, equation)| {
        let target = equation.target.as_ref().filter(|target| target.place > 0)?;
        let is_inherited =
            |used: &Attribute| inherited.contains(&(used.symbol(grammar, id), &used.name));
        let is_late = |used: &&Attribute| {
            used.place > target.place
                || ([0, target.place].contains(&used.place) && !is_inherited(used))
        };
        let used = equation.uses().into_iter().find(is_late)?;
        let why = if used.place > target.place { "lies to its right" } else { "is not inherited" };
        let [target, used] = [target, used].map(|attribute| attribute.show(grammar, id));
        Some(format!("in rule {}, {target} uses {used}, which {why}", numbered(grammar, id)))
    });

    document.heading("The attributes");
    let row = |(id, equation): (RuleId, &Equation)| {
        let target = equation.target.as_ref();
        let kind =
            target.map_or("effect", |it| if it.place == 0 { "synthesised" } else { "inherited" });
        vec![
            numbered(grammar, id),
            target.map_or_else(|| equation.effect(), |target| target.show(grammar, id)),
            kind.into(),
            braces(equation.uses().iter().map(|used| used.show(grammar, id))),
        ]
    };
    document.table(["rule", "defines", "kind", "from"], equations().map(row));
    let names = |pairs: &[(Symbol, &str)]| -> Vec<String> {
        pairs.iter().map(|&(symbol, name)| format!("{}.{name}", grammar.name(symbol))).collect()
    };
    document.say(match (names(&inherited).first(), &too_late) {
        (None, _) => {
            "The definition is S-attributed, and so L-attributed too: no attribute is inherited."
                .into()
        }
        (Some(name), None) => {
            format!("The definition is L-attributed. It is not S-attributed: {name} is inherited.")
        }
        (_, Some(why)) => format!("The definition is neither S- nor L-attributed: {why}."),
    });
    (json["synthesised"], json["inherited"]) =
        (names(&synthesised).into(), names(&inherited).into());
    json["s_attributed"] = inherited.is_empty().into();
    json["l_attributed"] = too_late.is_none().into();
}
