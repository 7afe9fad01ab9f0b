//! What records, objects and classes may hold.

use crate::diagnostics::codes;
use crate::dialect::Feature;
use crate::parse::ast::*;
use crate::sema::scope::Symbol;
use crate::sema::tree::{Accessor, Receiver, RoutineId, Step, StructureId};
use crate::sema::types;
use crate::source::Span;
use crate::strict::declarations::{self, Level};
use crate::strict::headings::{self, says};
use crate::strict::{Inspector, helpers};

/// The type whose members are being looked at.
#[derive(Clone, Copy)]
pub struct Owner<'s> {
    pub source: &'s Structure,
    /// `None` if it has no name, or is a generic without an instance.
    pub id: Option<StructureId>,
    pub level: Level,
}

/// The words with which a type starts, in lower case.
pub fn first_words(cx: &Inspector, span: Span) -> Vec<String> {
    let text = cx.sources.text(span).split(|byte| !byte.is_ascii_alphanumeric() && *byte != b'_');
    let words = text.filter(|word| !word.is_empty()).take(3);
    words.map(|word| String::from_utf8_lossy(word).to_ascii_lowercase()).collect()
}

pub fn check_structure(
    cx: &mut Inspector,
    source: &Structure,
    span: Span,
    name: Option<Ident>,
    level: Level,
) {
    let id = name.and_then(|name| cx.structures.get(&name.span).copied());
    let (owner, at) = (Owner { source, id, level }, name.map_or(span, |name| name.span));
    match &source.kind {
        StructureKind::Record => check_record(cx, source, name.is_some() && level != Level::Local),
        StructureKind::Helper(target) => helpers::check_helper(cx, owner, target, span, at),
        StructureKind::Object => check_descent(cx, owner, span, at),
        StructureKind::Class | StructureKind::Interface(_) => {
            cx.require(Feature::Class, at, "classes", "use `{$mode objfpc}`");
            check_descent(cx, owner, span, at)
        }
    }
    check_members(cx, owner, &source.members);
}

fn place_of(member: &Member) -> Option<Span> {
    match member {
        Member::Visibility(_, span)
        | Member::Decl(Decl::Consts(span, _) | Decl::Types(span, _)) => Some(*span),
        Member::Fields { names, of_class: true, .. } => Some(names.first()?.span),
        Member::Method(heading) => Some(heading.name.span),
        Member::Property(property) => Some(property.name.span),
        _ => None,
    }
}

fn check_record(cx: &mut Inspector, source: &Structure, is_global: bool) {
    if let Some(first) = source.members.iter().find_map(place_of) {
        cx.require(Feature::AdvancedRecords, first, "records with more than fields", "");
    }
    for member in &source.members {
        let problem = match member {
            Member::Visibility(
                Visibility::Public | Visibility::Private | Visibility::StrictPrivate,
                _,
            ) => continue,
            Member::Visibility(..) => "a record has only private and public members",
            _ if !is_global => "a local record, or one without a name, has only fields",
            Member::Method(heading) if let Some(problem) = misfit_in_record(cx, heading) => problem,
            _ => continue,
        };
        place_of(member).into_iter().for_each(|at| cx.reject_declaration(at, problem));
    }
}

/// Also of a helper for what is no class.
pub fn misfit_in_record(cx: &Inspector, heading: &Heading) -> Option<&'static str> {
    let params = headings::parameters(heading.signature.params.as_deref().unwrap_or_default());
    match (heading.kind, heading.of_class) {
        (RoutineKind::Destructor, false) => Some("a record has no destructor"),
        (RoutineKind::Constructor, false) if params.iter().all(|param| param.2) => {
            Some("a record's constructor needs a parameter without a default")
        }
        (RoutineKind::Procedure | RoutineKind::Function, true) if !says(cx, heading, "static") => {
            Some("a record's class method is `static`")
        }
        _ => None,
    }
}

fn check_descent(cx: &mut Inspector, owner: Owner, span: Span, at: Span) {
    let words = first_words(cx, span);
    let marks: Vec<_> =
        words.iter().skip(1).take_while(|it| *it == "sealed" || *it == "abstract").collect();
    let is_sealed = marks.iter().any(|mark| *mark == "sealed");
    let is_abstract =
        |member: &Member| matches!(member, Member::Method(it) if says(cx, it, "abstract"));
    if is_sealed
        && (marks.iter().any(|mark| *mark == "abstract")
            || owner.source.members.iter().any(is_abstract))
    {
        cx.reject_declaration(at, "nothing in a sealed class is abstract");
    }
    let Some(id) = owner.id else { return };
    cx.sealed.extend(is_sealed.then_some(id));
    if cx.types.structures[id].parent.is_some_and(|parent| cx.sealed.contains(&parent)) {
        cx.reject_declaration(at, "a sealed class has no descendants");
    }
}

fn check_members(cx: &mut Inspector, owner: Owner, members: &[Member]) {
    let publishes = matches!(owner.source.kind, StructureKind::Class)
        && owner.id.is_some_and(|id| cx.types.structures[id].publishes);
    let (mut previous, mut has_default) = (None, false);
    let mut visibility = if publishes { Visibility::Published } else { Visibility::Public };
    for member in members {
        match member {
            &Member::Visibility(now, _) => visibility = now,
            Member::Fields { names, ty, of_class, .. } => {
                declarations::check_type(cx, ty, None, owner.level);
                let Some(first) = names.first() else { continue };
                if previous.is_some_and(|method| !has_var_between(cx, method, first.span)) {
                    let help = "move it up, or write `var` before it";
                    cx.reject(
                        codes::STRICT_DECLARATION,
                        first.span,
                        "fields come before the methods and properties of their section",
                        help,
                    );
                }
                let is_class =
                    |ty| matches!(cx.types[ty], types::Type::Class(_) | types::Type::Interface(..));
                if visibility == Visibility::Published
                    && (*of_class || cx.named_type(ty).is_some_and(|ty| !is_class(ty)))
                {
                    cx.reject_declaration(
                        first.span,
                        "a published field is an instance of a class",
                    );
                }
            }
            Member::Variants(part) => {
                part.variants.iter().for_each(|it| check_members(cx, owner, &it.1))
            }
            Member::Method(heading) => check_method(cx, owner, heading),
            Member::Property(property) => {
                if property.is_default && std::mem::replace(&mut has_default, true) {
                    cx.reject_declaration(
                        property.name.span,
                        "a type has only one default property",
                    );
                }
                check_property(cx, owner, property, visibility)
            }
            Member::Decl(decl) => declarations::check_section(cx, decl, owner.level),
            Member::Resolution(_) => {}
        }
        previous =
            place_of(member).filter(|_| matches!(member, Member::Method(_) | Member::Property(_)));
    }
}

/// The syntax tree does not keep the `var` that starts a section of fields.
fn has_var_between(cx: &Inspector, member: Span, field: Span) -> bool {
    let text = cx.sources.text(Span { start: member.end, end: field.start });
    let is_elsewhere = cx.sources.file_of(member.start) != cx.sources.file_of(field.start);
    is_elsewhere || text.windows(3).any(|word| word.eq_ignore_ascii_case(b"var"))
}

fn check_method(cx: &mut Inspector, owner: Owner, heading: &Heading) {
    headings::check_heading(cx, heading);
    let at = heading.name.span;
    if says(cx, heading, "static")
        && (!heading.of_class && !matches!(owner.source.kind, StructureKind::Object)
            || heading.kind == RoutineKind::Operator && cx.has(Feature::FreePascal))
    {
        cx.reject_declaration(at, "only a class method is `static`");
    }
    if says(cx, heading, "message")
        && !matches!(owner.source.kind, StructureKind::Class | StructureKind::Interface(_))
        && cx.has(Feature::FreePascal)
    {
        cx.reject_declaration(at, "only a class has `message` methods");
    }
    let Some(&id) = cx.routines.get(&at) else { return };
    if says(cx, heading, "final") {
        cx.finals.insert(id);
        if !cx.tree[id].is_virtual() && !matches!(owner.source.kind, StructureKind::Helper(_)) {
            cx.reject_declaration(at, "only a virtual method is `final`");
        }
    }
    let Some(old) = overridden(cx, id) else { return };
    let [ours, theirs] = [id, old].map(|it| &cx.types.signatures[cx.tree[it].signature].params);
    if cx.finals.contains(&old) {
        cx.reject_declaration(
            at,
            format!("`{}` is final, so nothing overrides it", cx.tree[old].name),
        );
    } else if !cx.tree[old].in_library
        && ours.iter().zip(theirs).any(|(ours, theirs)| ours.mode != theirs.mode)
    {
        cx.reject_declaration(
            at,
            format!("an override repeats each `const` of `{}`", cx.tree[old].name),
        );
    } else if let Some(between) = hider(cx, id, old) {
        let problem = format!(
            "`{}` hides `{}`, so nothing overrides that",
            cx.tree[between].name, cx.tree[old].name
        );
        cx.reject(codes::STRICT_DECLARATION, at, problem, "declare the one between `overload`");
    }
}

pub fn overridden(cx: &Inspector, id: RoutineId) -> Option<RoutineId> {
    let method = cx.tree[id].method?;
    let parent = cx.types.structures[method.of].parent?;
    cx.types.structures[parent].virtuals.get(method.slot? as usize).copied()
}

/// A method of the same name and other parameters, in a class between the two.
fn hider(cx: &Inspector, new: RoutineId, old: RoutineId) -> Option<RoutineId> {
    let [ours, theirs] = [new, old].map(|it| cx.tree[it].method.map(|method| method.of));
    let own = &cx.scopes[cx.types.structures[ours?].scope].entries;
    let (&name, _) = own
        .iter()
        .find(|(_, it)| matches!(&it.symbol, Symbol::Routines(all) if all.contains(&new)))?;
    let between = cx.types.ancestry(ours?).skip(1).take_while(|&it| Some(it) != theirs);
    between.filter(|_| !cx.tree[new].overloads_outer).find_map(|class| {
        let entry = cx.scopes[cx.types.structures[class].scope].entries.get(&name)?;
        let Symbol::Routines(methods) = &entry.symbol else { return None };
        let is_seen = !matches!(entry.visibility, Visibility::Private | Visibility::StrictPrivate);
        methods.iter().all(|&it| is_seen && !cx.tree[it].overloads_outer).then_some(methods[0])
    })
}

fn check_property(cx: &mut Inspector, owner: Owner, property: &Property, visibility: Visibility) {
    let at = property.name.span;
    property.ty.iter().for_each(|ty| headings::require_name(cx, ty));
    if property.of_class && (property.stored.is_some() || visibility == Visibility::Published) {
        cx.reject_declaration(at, "a class property is neither published nor stored");
    }
    let declared =
        owner.id.and_then(|id| cx.scopes.find(cx.types.structures[id].scope, property.name.name));
    let Some(Symbol::Property(id)) = declared.map(|found| found.symbol) else { return };
    let typed = &cx.tree[id];
    let is_interface = matches!(owner.source.kind, StructureKind::Interface(_));
    if property.ty.is_some()
        && typed.read.is_none()
        && typed.write.is_none()
        && !is_interface
        && cx.dialect().bare_generics
    {
        cx.reject_declaration(at, "a property needs `read` or `write`");
    }
    if typed
        .index
        .and_then(|it| cx.tree.integer_of(it))
        .is_some_and(|it| i32::try_from(it).is_err())
    {
        cx.reject_declaration(at, "a property's `index` is a `longint`");
    }
    for accessor in [&typed.read, &typed.write].into_iter().flatten() {
        let is_reference = |step: &Step| matches!(*step, Step::Field(it) if matches!(cx.types[cx.types.field(it).ty], types::Type::Class(_)));
        if matches!(accessor, Accessor::Fields(path) if path.iter().rev().skip(1).any(is_reference))
        {
            cx.reject_declaration(at, "the way to a property's field leads through no class");
        }
        if let &Accessor::Method(method) = accessor
            && property.of_class
            && cx.tree[method].is_virtual()
            && cx.tree[method].method.is_some_and(|it| it.receiver != Receiver::None)
        {
            cx.reject_declaration(at, "a class property is served by `static` methods");
        }
    }
}
