//! Translation schemes: actions within rules, carried out on the parse tree.

use std::iter::Peekable;
use std::str::Chars;

use rustc_hash::FxHashMap;

use super::attributes::Equation;
use super::parse::Tree;
use crate::grammar::RuleId;

const MAX_FORMULA_LENGTH: usize = 500;

pub enum Action {
    /// `{text}`: is written as the parse passes it.
    Output(String),
    /// `{$$ = …}`: gives the head a number.
    Value(Formula),
    /// `{ L.type = T.type }`: gives named attributes their values.
    Equations(Vec<Equation>),
}

pub enum Formula {
    Number(f64),
    /// `$1` is 0.
    Child(usize),
    Apply(char, Box<[Formula; 2]>),
}

/// Each rule's actions, with the number of symbols before each.
#[derive(Default)]
pub struct Scheme(FxHashMap<RuleId, Vec<(usize, Action)>>);

impl Action {
    /// Reads `$$ = $1 + $3`, which may use the first `symbols` symbols of its rule.
    pub fn formula(text: &str, symbols: usize) -> Result<Action, String> {
        let text: String = text.trim().trim_end_matches(';').split_whitespace().collect();
        let right = ["$$:=", "$$="]
            .into_iter()
            .find_map(|start| text.strip_prefix(start))
            .ok_or("expected `=` after `$$`")?;
        if right.len() > MAX_FORMULA_LENGTH {
            return Err(format!("a formula may have {MAX_FORMULA_LENGTH} characters"));
        }
        let mut reader = FormulaReader { rest: right.chars().peekable(), symbols };
        let formula = reader.chain(0)?;
        reader.rest.next().map_or(Ok(Action::Value(formula)), |extra| {
            Err(format!("`{extra}` does not belong in this formula"))
        })
    }
}

struct FormulaReader<'t> {
    rest: Peekable<Chars<'t>>,
    symbols: usize,
}

impl FormulaReader<'_> {
    fn chain(&mut self, level: usize) -> Result<Formula, String> {
        let Some(operators) = ["+-", "*/%"].get(level) else { return self.power() };
        let mut left = self.chain(level + 1)?;
        while let Some(operator) = self.rest.next_if(|&char| operators.contains(char)) {
            left = Formula::Apply(operator, [left, self.chain(level + 1)?].into());
        }
        Ok(left)
    }

    fn power(&mut self) -> Result<Formula, String> {
        if self.rest.next_if_eq(&'-').is_some() {
            return Ok(Formula::Apply('-', [Formula::Number(0.0), self.power()?].into()));
        }
        let base = self.operand()?;
        Ok(if self.rest.next_if_eq(&'^').is_some() {
            Formula::Apply('^', [base, self.power()?].into())
        } else {
            base
        })
    }

    fn operand(&mut self) -> Result<Formula, String> {
        if self.rest.next_if_eq(&'(').is_some() {
            let inner = self.chain(0)?;
            return self
                .rest
                .next_if_eq(&')')
                .map(|_| inner)
                .ok_or("a `(` in this formula is never closed".into());
        }
        let is_child = self.rest.next_if_eq(&'$').is_some();
        let digits: String =
            std::iter::from_fn(|| self.rest.next_if(|&char| char.is_ascii_digit() || char == '.'))
                .collect();
        if !is_child {
            return digits
                .parse()
                .map(Formula::Number)
                .map_err(|_| "expected a number, `$1` or `(` in this formula".into());
        }
        let number = digits.parse().ok().filter(|number| (1..=self.symbols).contains(number));
        number.map(|number: usize| Formula::Child(number - 1)).ok_or(format!(
            "`${digits}` is not one of the {} symbols before this action",
            self.symbols
        ))
    }
}

impl Formula {
    fn value(&self, children: &[Tree]) -> Option<f64> {
        match self {
            &Formula::Number(number) => Some(number),
            &Formula::Child(number) => children[number].value,
            Formula::Apply(operator, operands) => {
                let (left, right) = (operands[0].value(children)?, operands[1].value(children)?);
                Some(match operator {
                    '+' => left + right,
                    '-' => left - right,
                    '*' => left * right,
                    '/' => left / right,
                    '%' => left % right,
                    _ => left.powf(right),
                })
            }
        }
    }
}

impl Scheme {
    pub fn add(&mut self, rule: RuleId, position: usize, action: Action) {
        self.0.entry(rule).or_default().push((position, action));
    }

    fn actions(&self) -> impl Iterator<Item = &Action> {
        self.0.values().flatten().map(|(_, action)| action)
    }

    pub fn has_output(&self) -> bool {
        self.actions().any(|action| matches!(action, Action::Output(_)))
    }

    pub fn has_values(&self) -> bool {
        self.actions().any(|action| matches!(action, Action::Value(_)))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn has_equations(&self) -> bool {
        self.actions().any(|action| matches!(action, Action::Equations(_)))
    }

    /// Each with the number of symbols before its action.
    pub fn equations(&self, rule: RuleId) -> impl Iterator<Item = (usize, &Equation)> {
        self.0.get(&rule).into_iter().flatten().flat_map(|(position, action)| {
            let equations =
                if let Action::Equations(equations) = action { &equations[..] } else { &[] };
            equations.iter().map(|equation| (*position, equation))
        })
    }

    /// The output actions of a rule that come after `position` symbols.
    pub fn output_at(&self, rule: Option<RuleId>, position: usize) -> impl Iterator<Item = &str> {
        let actions = rule.and_then(|rule| self.0.get(&rule)).into_iter().flatten();
        actions.filter_map(move |(at, action)| {
            if let (true, Action::Output(text)) = (*at == position, action) {
                Some(&**text)
            } else {
                None
            }
        })
    }

    /// Walks the tree from left to right, writing output and setting values. As in yacc, a rule
    /// without a formula passes on the value of its first symbol.
    pub fn translate<'s>(&'s self, tree: &mut Tree, output: &mut Vec<&'s str>) {
        for position in 0..=tree.children.len() {
            output.extend(self.output_at(tree.rule, position));
            tree.children
                .get_mut(position)
                .into_iter()
                .for_each(|child| self.translate(child, output));
        }
        let Some(rule) = tree.rule else { return };
        let formula = self.0.get(&rule).into_iter().flatten().rev().find_map(|(_, action)| {
            if let Action::Value(formula) = action { Some(formula) } else { None }
        });
        tree.value = formula
            .map_or(tree.children.first().and_then(|first| first.value), |formula| {
                formula.value(&tree.children)
            });
    }
}
