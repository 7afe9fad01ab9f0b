//! `--emit scopes`: what `sema` does with its symbol tables, step by step.

use std::fmt::Write;

use crate::parse::ast::Ident;
use crate::sema;
use crate::sema::dump::View;
use crate::sema::scope::ScopeKind;
use crate::sema::tree::*;
use crate::source::SourceMap;

/// Tables within more than this many others are indented no further.
const DEEPEST: usize = 20;

struct Steps<'p> {
    view: View<'p>,
    /// The tables that are open, outermost first.
    open: Vec<ScopeId>,
    out: String,
}

pub fn scope_steps(program: &sema::Program, sources: &SourceMap) -> String {
    let view = View::new(program, sources);
    let mut steps = Steps { view, open: Vec::new(), out: " line  step\n".into() };
    let mut insertions = view.tree.insertions.iter().peekable();
    for (number, &reference) in view.tree.references.iter().enumerate() {
        while let Some(insertion) = insertions.next_if(|insertion| insertion.after <= number) {
            steps.insert(insertion);
        }
        steps.look_up(reference);
    }
    insertions.for_each(|insertion| steps.insert(insertion));
    steps.close_to(0);
    steps.out
}

impl Steps<'_> {
    fn write(&mut self, name: Option<Ident>, text: &str) {
        let line = name
            .map_or(String::new(), |name| self.view.sources.line_of(name.span.start).1.to_string());
        _ = writeln!(self.out, "{line:>5}  {}{text}", "  ".repeat(self.open.len().min(DEEPEST)));
    }

    fn name_of(&self, scope: ScopeId) -> Option<String> {
        let View { tree, types, scopes, .. } = self.view;
        match scopes[scope].kind {
            ScopeKind::Outer => Some("the predeclared names".into()),
            ScopeKind::Arguments => Some("the type parameters".into()),
            ScopeKind::With(value) => {
                Some(format!("the members of {}", types.pascal(tree.ty(value))))
            }
            _ => self.view.title(scope),
        }
    }

    fn close_to(&mut self, depth: usize) {
        while self.open.len() > depth
            && let Some(scope) = self.open.pop()
        {
            self.write(None, &format!("close {}", self.name_of(scope).unwrap_or_default()));
        }
    }

    /// Closes and opens tables until `scope` is the innermost.
    fn move_to(&mut self, scope: ScopeId) {
        let mut chain: Vec<_> = self
            .view
            .scopes
            .outwards(scope)
            .filter(|&scope| self.name_of(scope).is_some())
            .collect();
        chain.reverse();
        let shared =
            chain.iter().zip(&self.open).take_while(|(wanted, open)| wanted == open).count();
        self.close_to(shared);
        for &scope in &chain[shared..] {
            self.write(None, &format!("open {}", self.name_of(scope).unwrap_or_default()));
            self.open.push(scope);
        }
    }

    fn noun(&self, scope: ScopeId, name: Ident) -> &'static str {
        self.view.scopes.find(scope, name.name).map_or("name", |found| found.symbol.noun())
    }

    fn insert(&mut self, &Insertion { name, scope, .. }: &Insertion) {
        self.move_to(scope);
        self.write(
            Some(name),
            &format!("insert {}, a {}", self.view.spelling(name.span), self.noun(scope, name)),
        );
    }

    fn look_up(&mut self, Reference { name, from, home }: Reference) {
        let (scopes, mut text) =
            (self.view.scopes, format!("look up {}: ", self.view.spelling(name.span)));
        // A member is looked up in its type's table alone, wherever the use stands.
        if from != home || !matches!(scopes[home].kind, ScopeKind::Members(_)) {
            self.move_to(from);
            let missed = scopes.outwards(from).take_while(|&scope| scope != home);
            for table in missed.filter_map(|scope| self.name_of(scope)) {
                _ = write!(text, "not in {table}; ");
            }
        }
        _ = write!(
            text,
            "a {} in {}",
            self.noun(home, name),
            self.name_of(home).unwrap_or_default()
        );
        self.write(Some(name), &text);
    }
}
