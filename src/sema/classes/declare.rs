//! Declaring classes: parents, methods and their places in the table of virtual methods.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, Ident, ParamMode, RoutineKind};
use crate::sema::Checker;
use crate::sema::scope::{ScopeKind, Symbol};
use crate::sema::tree::*;
use crate::sema::types::{self, Layout, Structure, StructureKind, Type};

impl<'a> Checker<'a> {
    /// The class that an earlier `name = class;` announced.
    pub(in crate::sema) fn announced_class(&self, name: Ident) -> Option<StructureId> {
        let Symbol::Type(ty) = self.own_entry(name.name)?.1.symbol else { return None };
        let Type::Class(class) = self.types[ty] else { return None };
        (!self.types.structures[class].complete && self.at.structure != Some(class))
            .then_some(class)
    }

    pub(in crate::sema) fn report_unfinished_class(&mut self, decl: &ast::TypeDecl) {
        if let (ast::TypeKind::ForwardClass, Some(class)) =
            (&decl.ty.kind, self.announced_class(decl.name))
        {
            self.types.structures[class].complete = true;
            let message = format!(
                "the class `{}` is announced, but not declared in this `type` section",
                self.spelling(decl.name.span)
            );
            self.error(codes::MISSING_BODY, decl.name.span, message);
        }
    }

    pub(in crate::sema) fn inherit(&mut self, id: StructureId, parents: &'a [ast::Type]) {
        let Structure { kind, ty, .. } = self.types.structures[id];
        if let Some(extra) = parents.get(1) {
            self.error(
                codes::BAD_PARENT,
                extra.span,
                "a class has one parent, and interfaces are not supported",
            );
        }
        let named = parents.first().and_then(|denoter| self.parent(denoter, kind));
        let is_root = self.in_library() && self.types.name(ty) == Some("TObject");
        let parent = named.or_else(|| {
            let root =
                (kind == StructureKind::Class && !is_root).then(|| self.system_type("TObject"))?;
            self.types.structure(root)
        });
        let Some(parent) = parent else {
            if kind == StructureKind::Class {
                self.reserve_table_pointer(id);
            }
            return;
        };
        let Structure {
            layout, table_offset, ref virtuals, default_property, ty: parent_type, ..
        } = self.types.structures[parent];
        let layout =
            if kind == StructureKind::Object { self.types.layout(parent_type) } else { layout };
        let virtuals = virtuals.clone();
        let child = &mut self.types.structures[id];
        (child.parent, child.layout, child.table_offset) = (Some(parent), layout, table_offset);
        (child.virtuals, child.default_property) = (virtuals, default_property);
    }

    fn parent(&mut self, denoter: &'a ast::Type, kind: StructureKind) -> Option<StructureId> {
        let ty = self.type_denoter(denoter);
        let problem =
            match self.types.structure(ty).map(|parent| (parent, &self.types.structures[parent])) {
                _ if ty == types::ERROR => return None,
                Some((_, parent)) if !parent.complete => "is not yet fully declared",
                Some((id, parent))
                    if std::mem::discriminant(&parent.kind) == std::mem::discriminant(&kind) =>
                {
                    return Some(id);
                }
                _ if kind == StructureKind::Class => "is not a class",
                _ => "is not of the same kind",
            };
        let message = format!("`{}` {problem}, so it cannot be the parent", self.types.pascal(ty));
        self.error(codes::BAD_PARENT, denoter.span, message);
        None
    }

    fn reserve_table_pointer(&mut self, id: StructureId) {
        let structure = &mut self.types.structures[id];
        structure.table_offset = Some(structure.layout.append(Layout::plain(8, 8), 8));
    }

    /// An `object` gets its table pointer after the fields of the first type that needs one.
    pub(in crate::sema) fn add_table_pointer(&mut self, id: StructureId) {
        let Structure { kind, scope, table_offset, ref virtuals, .. } = self.types.structures[id];
        let has_special = self.scopes[scope].entries.values().any(|entry| {
            matches!(&entry.symbol, Symbol::Routines(methods) if methods.iter().any(|&method| {
                matches!(self.routines[method].kind, RoutineKind::Constructor | RoutineKind::Destructor)
            }))
        });
        if kind == StructureKind::Object
            && table_offset.is_none()
            && (has_special || !virtuals.is_empty())
        {
            self.reserve_table_pointer(id);
        }
    }

    pub(in crate::sema) fn declare_method(&mut self, of: StructureId, heading: &'a ast::Heading) {
        let signature = self.signature(&heading.signature);
        let kind = self.types.structures[of].kind;
        let inherited = self.overridden(of, heading.name, signature);
        let routine = self.new_routine(heading, signature);
        let is_special = matches!(heading.kind, RoutineKind::Constructor | RoutineKind::Destructor);
        let is_static = self.has_directive(heading, "static")
            || heading.kind == RoutineKind::Operator
            || (is_special && heading.of_class);
        if is_special && heading.of_class {
            if self.types.signatures[signature].params.is_empty() {
                self.modules[self.at.module].class_routines.push(routine);
            } else {
                self.error(
                    codes::BAD_PARAMETER,
                    heading.name.span,
                    "a class constructor or class destructor takes no parameters",
                );
            }
        }
        let receiver = match (heading.of_class, kind) {
            (true, StructureKind::Class) if !is_static => Receiver::Class,
            (false, _) if !is_static => Receiver::Instance,
            _ => Receiver::None,
        };
        self.routines[routine].method = Some(Method { of, receiver, slot: None });
        self.apply_directives(routine, heading);
        self.place_in_table(routine, heading, inherited);
    }

    /// The ancestors' virtual method of this name, preferring one with this signature.
    fn overridden(
        &self,
        of: StructureId,
        name: Ident,
        signature: SignatureId,
    ) -> Option<RoutineId> {
        let entries = self.types.ancestry(of).skip(1).filter_map(|ancestor| {
            self.lookup_in(self.types.structures[ancestor].scope, name.name)
        });
        let methods: Vec<_> = entries
            .flat_map(|found| {
                if let Symbol::Routines(methods) = found.symbol {
                    methods
                } else {
                    Default::default()
                }
            })
            .collect();
        let is_virtual = |&&method: &&RoutineId| {
            self.routines[method].method.is_some_and(|method| method.slot.is_some())
        };
        let parameters = |id| &self.types.signatures[id];
        let matches = |&&method: &&RoutineId| {
            self.types
                .same_parameters(parameters(self.routines[method].signature), parameters(signature))
        };
        methods.iter().filter(is_virtual).find(matches).or(methods.first()).copied()
    }

    fn place_in_table(
        &mut self,
        routine: RoutineId,
        heading: &ast::Heading,
        inherited: Option<RoutineId>,
    ) {
        let Some(Method { of, receiver, .. }) = self.routines[routine].method else { return };
        let kind = self.types.structures[of].kind;
        let is_virtual =
            self.has_directive(heading, "virtual") || self.has_directive(heading, "dynamic");
        let overrides = self.has_directive(heading, "override");
        let is_abstract = self.has_directive(heading, "abstract");
        let span = heading.name.span;
        let old_slot = inherited.and_then(|old| self.routines[old].method?.slot);
        let fits = inherited.is_some_and(|old| self.can_override(routine, old));
        let can_be_virtual = matches!(kind, StructureKind::Class | StructureKind::Object)
            && receiver != Receiver::None;
        let slot = match old_slot {
            _ if (is_virtual || overrides) && !can_be_virtual => {
                self.error(
                    codes::BAD_ROUTINE_DIRECTIVE,
                    span,
                    "only a method of a class or object that is not static can be virtual",
                );
                None
            }
            Some(slot) if fits && (overrides || (is_virtual && kind == StructureKind::Object)) => {
                Some(slot)
            }
            _ if overrides => {
                self.report_bad_override(routine, inherited);
                None
            }
            _ => {
                let is_deliberate = self.has_directive(heading, "reintroduce")
                    || self.facts[routine].overloads_outer;
                if let Some(old) =
                    inherited.filter(|_| old_slot.is_some() && fits && !is_deliberate)
                {
                    let message = format!(
                        "this hides the virtual method `{}`, and does not override it",
                        self.routines[old].name
                    );
                    let word = if kind == StructureKind::Object { "virtual" } else { "override" };
                    self.report(
                        Diagnostic::new(codes::HIDES_VIRTUAL, span, message)
                            .help(format!("add `{word};`, or `reintroduce;` if it is meant")),
                    );
                }
                is_virtual.then(|| self.types.structures[of].virtuals.len() as u32)
            }
        };
        if let Some(slot) = slot {
            let virtuals = &mut self.types.structures[of].virtuals;
            match virtuals.get_mut(slot as usize) {
                Some(entry) => *entry = routine,
                None => virtuals.push(routine),
            }
            self.routines[routine].method = Some(Method { of, receiver, slot: Some(slot) });
            self.facts[routine].overloads_outer |=
                overrides && inherited.is_some_and(|old| self.facts[old].overloads_outer);
        } else if is_abstract && !overrides && !is_virtual {
            self.error(
                codes::BAD_ROUTINE_DIRECTIVE,
                span,
                "only a virtual method can be abstract; write `virtual; abstract;`",
            );
        }
        if is_abstract {
            self.make_abstract(routine);
        }
    }

    fn can_override(&self, new: RoutineId, old: RoutineId) -> bool {
        let [new, old] = [new, old].map(|routine| &self.routines[routine]);
        let [ours, theirs] = [new, old].map(|routine| &self.types.signatures[routine.signature]);
        let narrows_result = matches!((self.types[ours.result], self.types[theirs.result]),
            (Type::Class(ours), Type::Class(theirs)) if self.types.descent(ours, theirs).is_some());
        let same_modes =
            ours.params.iter().zip(&theirs.params).all(|(ours, theirs)| ours.mode == theirs.mode);
        new.kind == old.kind
            && new.method.map(|method| method.receiver) == old.method.map(|method| method.receiver)
            && (self.types.same_signature(new.signature, old.signature)
                || (narrows_result && same_modes && self.types.same_parameters(ours, theirs)))
    }

    fn report_bad_override(&mut self, routine: RoutineId, inherited: Option<RoutineId>) {
        let Routine { ref name, span, .. } = self.routines[routine];
        let error = |problem: String| {
            Diagnostic::new(
                codes::BAD_OVERRIDE,
                span,
                format!("`{name}` cannot override: {problem}"),
            )
        };
        let Some(old) = inherited else {
            let error = error("no ancestor has a method of that name".into());
            return self.report(error.help("write `virtual` to start a new one"));
        };
        let (old_name, heading) = (&self.routines[old].name, self.heading_text(old));
        let error = match self.routines[old].method.and_then(|method| method.slot) {
            None => error(format!("`{old_name}` is not virtual"))
                .help("declare the ancestor's method `virtual`, or leave out `override`"),
            Some(_) => error(format!("its heading differs from that of `{old_name}`"))
                .help(format!("the ancestor declares `{heading}`")),
        };
        self.report(if self.routines[old].in_library {
            error
        } else {
            error.label(self.routines[old].span, "the ancestor's method")
        });
    }

    /// The type before the dot in a method's body.
    pub(in crate::sema) fn method_owner(&mut self, path: &[Ident]) -> Option<StructureId> {
        let mut owner: Option<StructureId> = None;
        for &name in path {
            let found = match owner {
                Some(outer) => self.lookup_in(self.types.structures[outer].scope, name.name),
                None => self.lookup(name.name),
            };
            owner = match found.map(|found| found.symbol) {
                Some(Symbol::Type(types::ERROR) | Symbol::Error) => return None,
                Some(Symbol::Type(ty)) => self
                    .types
                    .structure(ty)
                    .filter(|&id| self.types.structures[id].module == self.at.module),
                Some(_) => None,
                None => {
                    self.report_undeclared(name);
                    return None;
                }
            };
            if owner.is_none() {
                let message = format!(
                    "`{}` is not a class, object or record of this file",
                    self.spelling(name.span)
                );
                self.error(codes::NOT_A_TYPE, name.span, message);
                return None;
            }
        }
        owner
    }

    /// Brings a method's members into scope for its body, and gives its `Self`.
    pub(in crate::sema) fn open_receiver(&mut self, routine: RoutineId) -> Option<VarId> {
        let Method { of, receiver, .. } = self.routines[routine].method?;
        let Structure { kind, ty, .. } = self.types.structures[of];
        self.at.structure = Some(of);
        let mut outer = self.scopes[self.types.structures[of].scope].parent;
        while let Some(ScopeKind::Members(around)) = outer.map(|scope| self.scopes[scope].kind) {
            self.at.scope = self.new_scope(ScopeKind::Members(around), Some(self.at.scope));
            outer = self.scopes[self.types.structures[around].scope].parent;
        }
        let instance = if let StructureKind::Helper(target) = kind { target } else { ty };
        let (ty, mode) = match (receiver, self.types[instance]) {
            (Receiver::None, _) => {
                self.at.scope = self.new_scope(ScopeKind::Members(of), Some(self.at.scope));
                return None;
            }
            (Receiver::Class, _) => {
                (self.types.add(Type::ClassReference(instance)), ParamMode::Value)
            }
            (Receiver::Instance, Type::Class(_)) => (instance, ParamMode::Value),
            (Receiver::Instance, _) => (instance, ParamMode::Var),
        };
        let span = self.routines[routine].span;
        let variable = self.add_parameter("Self".into(), span, ty, mode);
        let value = self.variable(variable, span);
        self.at.scope = self.new_scope(ScopeKind::With(value), Some(self.at.scope));
        Some(variable)
    }
}
