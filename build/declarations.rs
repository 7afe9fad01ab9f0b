//! Takes a standard unit apart, so that a compile can declare only what it needs.

use std::ops::Range;

use crate::lex::Token;
use crate::parse::ast::{
    Decl, Heading, Ident, Member, Mentions, RoutineKind, StructureKind, Type, TypeKind,
};
use crate::source::{Name, Names, SourceMap};

/// One declaration for each constant, type, list of variables and routine.
pub fn singly(decls: Vec<Decl>) -> Vec<Decl> {
    fn each<T>(list: Vec<T>, section: impl Fn(Vec<T>) -> Decl) -> Vec<Decl> {
        list.into_iter().map(|one| section(vec![one])).collect()
    }
    let split = |decl| match decl {
        Decl::Consts(span, list) => each(list, |one| Decl::Consts(span, one)),
        Decl::Types(span, list) => each(list, |one| Decl::Types(span, one)),
        Decl::Vars(span, list) => each(list, |one| Decl::Vars(span, one)),
        Decl::Properties(span, list) => each(list, |one| Decl::Properties(span, one)),
        Decl::Labels(..) | Decl::Routine(_) => vec![decl],
    };
    decls.into_iter().flat_map(split).collect()
}

/// The names that a single declaration declares. A method counts as its type.
pub fn declared(decl: &Decl) -> &[Ident] {
    match decl {
        Decl::Labels(_, labels) => labels,
        Decl::Consts(_, list) => std::slice::from_ref(&list[0].name),
        Decl::Types(_, list) => std::slice::from_ref(&list[0].name),
        Decl::Vars(_, list) => &list[0].names,
        Decl::Properties(_, list) => std::slice::from_ref(&list[0].name),
        Decl::Routine(routine) => {
            std::slice::from_ref(routine.heading.owner.first().unwrap_or(&routine.heading.name))
        }
    }
}

#[derive(Default)]
pub struct Keys {
    pub names: Vec<Name>,
    /// Of a helper, which is declared when one of these is sought in a type.
    pub members: Vec<Name>,
}

/// The names of which any one calls for a single declaration. `None` for an operator, which has no name.
pub fn keys(decl: &Decl, names: &mut Names) -> Option<Keys> {
    let mut keys = Keys::default();
    for ident in declared(decl) {
        // A generic's name includes its brackets, which a word of the text does not.
        let bare = names.text(ident.name).split('<').next().unwrap_or_default().to_owned();
        keys.names.extend([ident.name, names.intern(&bare)]);
    }
    match decl {
        Decl::Routine(routine) => {
            let heading = &routine.heading;
            if heading.kind == RoutineKind::Operator && heading.owner.is_empty() {
                return None;
            }
        }
        Decl::Types(_, list) => add_inner_names(&list[0].ty, &mut keys),
        Decl::Vars(_, list) => add_inner_names(&list[0].ty, &mut keys),
        Decl::Labels(..) | Decl::Consts(..) | Decl::Properties(..) => {}
    }
    Some(keys)
}

/// An enumeration's items and a helper's members are used without their type's name.
fn add_inner_names(ty: &Type, keys: &mut Keys) {
    match &ty.kind {
        TypeKind::Enum(items) => keys.names.extend(items.iter().map(|item| item.0.name)),
        TypeKind::Set { element, .. } | TypeKind::Array { element, .. } => {
            add_inner_names(element, keys)
        }
        TypeKind::Structure(structure) => {
            for member in &structure.members {
                let names: Vec<Name> = match member {
                    Member::Fields { ty, names, .. } => {
                        add_inner_names(ty, keys);
                        names.iter().map(|name| name.name).collect()
                    }
                    Member::Method(heading) => vec![heading.name.name],
                    Member::Property(property) => vec![property.name.name],
                    Member::Decl(section) => {
                        let inner = singly(vec![section.clone()]);
                        inner.iter().flat_map(declared).map(|name| name.name).collect()
                    }
                    _ => Vec::new(),
                };
                if matches!(structure.kind, StructureKind::Helper(_)) {
                    keys.members.extend(names);
                }
            }
        }
        _ => {}
    }
}

/// The words of a unit, in the order in which the parser met them.
pub struct Words {
    /// For each token: its name if it may be one.
    list: Vec<Option<Name>>,
    starts: Vec<u32>,
}

impl Words {
    pub fn new(tokens: &[Token], sources: &SourceMap, names: &mut Names) -> Self {
        let word = |token: &Token| {
            token.kind.may_be_name().then(|| names.intern_bytes(sources.text(token.span)))
        };
        let list = tokens.iter().map(word).collect();
        let starts = tokens.iter().map(|token| token.span.start).collect();
        Self { list, starts }
    }

    pub fn len(&self) -> usize {
        self.list.len()
    }

    /// The index of the next token from `first` on that starts at an offset. A file that is included
    /// twice has the same offsets both times.
    pub fn find(&self, offset: u32, first: usize) -> usize {
        (first..self.len())
            .find(|&index| self.starts[index] == offset)
            .expect("a token starts there")
    }

    /// The index of the token after a heading and its directives, all of which lie in `part`.
    pub fn after_heading(&self, heading: &Heading, part: Range<usize>) -> usize {
        let arguments = heading.directives.iter().flat_map(|directive| &directive.args);
        let end = arguments.map(|argument| argument.span.end).fold(heading.span.end, u32::max);
        part.clone().find(|&index| self.starts[index] >= end).unwrap_or(part.end)
    }

    pub fn mentions(&self, part: Range<usize>) -> Mentions {
        let mut names: Vec<_> = self.list[part].iter().flatten().copied().collect();
        names.sort();
        names.dedup();
        Mentions { names }
    }
}
