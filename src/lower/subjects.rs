//! What a fault's report names: the index or the pointer, as the source spells it.
//!
//! A subject is part of an instruction's `Position`, so it goes where the instruction goes, and ends
//! in the side table. The code itself is the same with it and without.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::builder::Builder;
use crate::desugar::tree::{ExprId, ExprKind};
use crate::ir::{Base, Inst, Origin, Position, Subject, Value};
use crate::source::Span;

/// A longer text would swamp the report.
const LONGEST: usize = 60;

/// The number of each text in `ir::Program::subjects`.
#[derive(Default)]
pub struct Texts<'p> {
    single: FxHashMap<&'p [u8], u16>,
    lists: FxHashMap<SmallVec<[u16; 4]>, u16>,
}

/// The pointers that the current statement has followed so far.
#[derive(Default)]
pub struct Followed {
    all: SmallVec<[(Value, Subject); 4]>,
    /// Those that no later one was found through, with their texts.
    last: SmallVec<[(Span, u16); 4]>,
}

impl<'p> Builder<'_, 'p> {
    fn add_text(&mut self, text: String) -> Option<u16> {
        let number = u16::try_from(self.shared.program.subjects.len()).ok()?;
        self.shared.program.subjects.push(text);
        Some(number)
    }

    fn text_number(&mut self, text: &'p [u8]) -> Option<u16> {
        if let Some(&number) = self.shared.texts.single.get(text) {
            return Some(number);
        }
        let is_fit =
            (1..=LONGEST).contains(&text.len()) && text.iter().all(|it| (b' '..=b'~').contains(it));
        let number =
            self.add_text(is_fit.then(|| format!("`{}`", String::from_utf8_lossy(text)))?)?;
        self.shared.texts.single.insert(text, number);
        Some(number)
    }

    /// Makes the checks that `check` adds name the text at `span`.
    pub fn about<T>(&mut self, span: Span, check: impl FnOnce(&mut Self) -> T) -> T {
        let (outer, sources) = (self.position.subject, self.shared.sources);
        if self.function.origin == Origin::User {
            self.position.subject =
                self.text_number(sources.text(span)).map_or(Subject::None, Subject::Value);
        }
        let result = check(self);
        self.position.subject = outer;
        result
    }

    pub fn forget_pointers(&mut self) {
        self.followed.all.clear();
        self.followed.last.clear();
        self.position.subject = Subject::None;
    }

    /// A load or a store names its own pointer. Any other instruction may have been made one with
    /// a load, or been given an address, so it names each pointer that could be the nil one.
    pub fn follow(&mut self, pointer: ExprId, value: Value) {
        if self.function.origin != Origin::User {
            return;
        }
        let (tree, span) = (self.tree, self.expr(pointer).span);
        let text = match tree.exprs[pointer].kind {
            ExprKind::Variable(variable) if tree.variables[variable].name == "Self" => b"Self",
            _ => self.shared.sources.text(span),
        };
        // What holds the record of `with p^` is `p`.
        let is_hidden = matches!(tree.exprs[pointer].kind, ExprKind::Variable(it) if tree.variables[it].name.is_empty());
        let text = text.strip_suffix(b"^").filter(|_| is_hidden).unwrap_or(text);
        let number = self.text_number(text).filter(|_| self.followed.all.len() < 64);
        let Some(number) = number else { return self.forget_pointers() };
        let Followed { all, last } = &mut self.followed;
        all.push((value, Subject::Pointer(number)));
        last.retain(|(inner, own)| {
            *own != number && !(span.start <= inner.start && inner.end <= span.end)
        });
        last.push((span, number));
        let numbers: SmallVec<[u16; 4]> = last.iter().map(|it| it.1).collect();
        let subject = match numbers.len() {
            1 => Some(number),
            2..=3 => self.list_number(numbers),
            _ => None,
        };
        self.position.subject = subject.map_or(Subject::None, Subject::Pointer);
    }

    fn list_number(&mut self, numbers: SmallVec<[u16; 4]>) -> Option<u16> {
        if let Some(&number) = self.shared.texts.lists.get(&numbers) {
            return Some(number);
        }
        let texts: Vec<_> =
            numbers.iter().map(|&it| &*self.shared.program.subjects[usize::from(it)]).collect();
        let number = self.add_text(texts.join(" or "))?;
        self.shared.texts.lists.insert(numbers, number);
        Some(number)
    }

    pub fn position_of(&self, inst: &Inst) -> Position {
        match inst {
            Inst::Load(_, address) | Inst::Store(_, address, _)
                if !self.followed.all.is_empty() =>
            {
                let mut all = self.followed.all.iter().rev();
                let own = all.find(|it| address.base == Base::Pointer(it.0));
                Position { subject: own.map_or(Subject::None, |it| it.1), ..self.position }
            }
            _ => self.position,
        }
    }
}
