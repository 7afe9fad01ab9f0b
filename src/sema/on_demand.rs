//! The standard units are declared a name at a time.
//!
//! A program uses few of their thousands of declarations. Each is checked only once its name is
//! mentioned: by the program, by another that is needed, or by a body that the program reaches. So
//! the size of the library costs a compile nothing.

use cranelift_entity::EntityRef;
use rustc_hash::FxHashSet;

use crate::library::Unit;
use crate::parse::ast::{Mentions, StoredDecl};
use crate::sema::declare::{self, bodies};
use crate::sema::tree::ModuleId;
use crate::sema::{Checker, Context};
use crate::source::Name;

#[derive(Default)]
pub struct OnDemand {
    /// Each comes after those that its interface uses.
    units: Vec<(ModuleId, &'static Unit)>,
    /// A unit's place in `units`, and the number of one of its declarations.
    declared: FxHashSet<(usize, u32)>,
}

impl OnDemand {
    pub fn add_unit(&mut self, module: ModuleId, unit: &'static Unit) {
        self.units.push((module, unit));
    }

    /// Adds the declarations that these names stand for to `found`, unless they have been declared.
    fn find(&mut self, mentions: &Mentions, found: &mut Vec<(usize, u32)>) {
        for (place, (_, unit)) in self.units.iter().enumerate() {
            let numbers = unit.declarations_of(mentions).map(|number| (place, number));
            found.extend(numbers.filter(|&declaration| self.declared.insert(declaration)));
        }
    }
}

/// What the user's files mention, what the compiler knows, and what the units need to start.
pub fn declare_first(cx: &mut Checker) {
    let mut mentions = Mentions { names: cx.names.mentioned().collect() };
    let mut found = Vec::new();
    for (place, (_, unit)) in cx.library.units.iter().enumerate() {
        mentions.names.extend(unit.first_mentions().names);
        found.extend(unit.nameless_declarations().map(|number| (place, number)));
    }
    cx.library.declared.extend(&found);
    cx.library.find(&mentions, &mut found);
    declare_with_needs(cx, found);
}

pub fn declare_mentioned(cx: &mut Checker, mentions: &Mentions) {
    let mut found = Vec::new();
    cx.library.find(mentions, &mut found);
    declare_with_needs(cx, found);
}

/// The helpers that have a member of this name.
pub fn declare_helpers(cx: &mut Checker, member: Name) {
    let OnDemand { units, declared } = &mut *cx.library;
    let all = units.iter().enumerate().flat_map(|(place, (_, unit))| {
        unit.helpers_with(member).map(move |number| (place, number))
    });
    let found = all.filter(|&declaration| declared.insert(declaration)).collect();
    declare_with_needs(cx, found);
}

/// For whoever lists names, as a suggestion does.
pub fn declare_everything(cx: &mut Checker) {
    let OnDemand { units, declared } = &mut *cx.library;
    let all = units.iter().enumerate().flat_map(|(place, (_, unit))| {
        (0..unit.declaration_count()).map(move |number| (place, number))
    });
    let found = all.filter(|&declaration| declared.insert(declaration)).collect();
    declare_with_needs(cx, found);
}

/// They are declared in the order of their text, the interfaces first.
fn declare_with_needs(cx: &mut Checker, mut found: Vec<(usize, u32)>) {
    let mut batch = Vec::new();
    while let Some((place, number)) = found.pop() {
        let stored = cx.library.units[place].1.declaration(number);
        cx.library.find(&stored.mentions, &mut found);
        batch.push(((!stored.in_interface, place, number), stored));
    }
    batch.sort_unstable_by_key(|entry| entry.0);
    let mut batch = batch.into_iter().peekable();
    while let Some(((is_private, place, _), first)) = batch.next() {
        let same_part = std::iter::from_fn(|| {
            batch.next_if(|(key, _)| (key.0, key.1) == (is_private, place)).map(|entry| entry.1)
        });
        let (decls, stored_bodies) = StoredDecl::join([first].into_iter().chain(same_part));
        let module = cx.library.units[place].0;
        let (public, private) = (cx.tree[module].interface, cx.tree[module].implementation);
        let scope = if is_private { private } else { public };
        let inner = Context::new(module, scope, cx.tree[module].statements);
        let outer = std::mem::replace(&mut cx.at, inner);
        let first_routine = cx.tree.routines.next_key().index();
        decls.iter().for_each(|decl| declare::declare_section(cx, decl));

        bodies::postpone_stored(cx, first_routine, private, stored_bodies);
        cx.at = outer;
    }
}
