//! Helpers, which add members to a type from outside, and so the order in which members are sought.
//!
//! Each generation of a type has one helper in force, the last in scope. That comes just before the
//! generation's own members. In fpc it hides the earlier helpers; here those come last of all.

use smallvec::SmallVec;

use crate::sema::Checker;
use crate::sema::tree::*;
use crate::sema::types::{self, StructureKind, Type, Types};

type Tables = SmallVec<[StructureId; 8]>;

/// The type that a structure helps, if it is a helper.
pub fn target(types: &Types, structure: StructureId) -> Option<TypeId> {
    match types.structures[structure].kind {
        StructureKind::Helper(target) => Some(target),
        _ => None,
    }
}

/// What a structure's constructors and class methods act like. Any helped value is like a record.
pub fn acting_kind(types: &Types, structure: StructureId) -> StructureKind {
    match target(types, structure).map(|ty| types[ty]) {
        Some(types::Type::Class(_)) => StructureKind::Class,
        Some(_) => StructureKind::Record,
        None => types.structures[structure].kind,
    }
}

/// The helpers in scope that suit a type, the one in force first.
fn helpers_of(cx: &Checker, ty: TypeId) -> Tables {
    let types: &Types = cx.types;
    let is_structure = types.structure(ty).is_some();
    let mut found = SmallVec::<[_; 4]>::new();
    for &helper in &cx.scopes.helpers {
        let Some(target) = target(types, helper) else { continue };
        // Most searches are for the members of a structure, and most helpers are of other types.
        if target != ty && (is_structure || ty == types::ERROR || target == types::ERROR) {
            continue;
        }
        let is_alike = types.same(target, ty);
        let is_string = target == types::ANSISTRING
            && (types.is_string(ty) || types[ty] == Type::UnicodeString);
        if !is_alike && !is_string {
            continue;
        }
        let module = types.structures[helper].module;
        let interface = cx.tree[module].interface;
        let nearness = match cx.module().imports.iter().position(|&scope| scope == interface) {
            _ if module == cx.at.module => usize::MAX,
            Some(place) => place,
            None => continue,
        };
        // `integer` has a number of its own, but no declaration. `type longint` has both.
        let is_exact = is_alike
            && types.declaration(target) == types.declaration(ty)
            && (target == types::WIDESTRING) == (ty == types::WIDESTRING)
            && types.code_page(target) == types.code_page(ty);
        found.push((cx.at.structure == Some(helper), is_exact, is_alike, nearness, helper));
    }
    found.sort_unstable();
    found.into_iter().rev().map(|(.., helper)| helper).collect()
}

/// The structures that give a type its members, nearest first.
pub fn member_tables(cx: &Checker, ty: TypeId) -> smallvec::IntoIter<[StructureId; 8]> {
    let (types, own): (&Types, _) = (cx.types, cx.types.structure(ty));
    let (mut tables, mut hidden) = (Tables::new(), Tables::new());
    let mut add_helpers = |tables: &mut Tables, ty| {
        for (rank, helper) in helpers_of(cx, ty).into_iter().enumerate() {
            (if rank == 0 { &mut *tables } else { &mut hidden }).extend(types.ancestry(helper));
        }
    };
    match own {
        // A helper's static methods see the helped type too.
        Some(helper) if let Some(target) = target(types, helper) => {
            tables.extend(types.ancestry(helper));
            tables.extend(types.structure(target).into_iter().flat_map(|it| types.ancestry(it)));
        }
        Some(own) => types.ancestry(own).for_each(|generation| {
            add_helpers(&mut tables, types.structures[generation].ty);
            tables.push(generation);
        }),
        None => add_helpers(&mut tables, ty),
    }
    tables.append(&mut hidden);
    tables.into_iter()
}

/// Where `inherited` looks in a method. In a helper, that is the helped type, then the helper's
/// parents, and then the type's.
pub fn inherited_tables(cx: &Checker, of: StructureId) -> Tables {
    let types: &Types = cx.types;
    let helped = target(types, of).map(|ty| types.structure(ty));
    let mut tables = Tables::from_iter(helped.flatten());
    tables.extend(types.ancestry(of).skip(1).filter(|_| helped.is_some()));
    let parent = helped.unwrap_or(Some(of)).and_then(|child| types.structures[child].parent);
    tables.extend(parent.into_iter().flat_map(|it| member_tables(cx, types.structures[it].ty)));
    tables
}
