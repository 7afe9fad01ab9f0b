//! `--emit symbols`: the user's nested symbol tables as text.

use std::fmt::Write;

use cranelift_entity::SecondaryMap;

use crate::parse::ast::ParamMode;
use crate::sema;
use crate::sema::dump::View;
use crate::sema::scope::{Entry, ScopeKind, Symbol};
use crate::sema::tree::*;
use crate::sema::types;
use crate::source::SourceMap;

/// One name in a table.
pub struct SymbolRow {
    pub name: String,
    pub kind: &'static str,
    /// In bytes.
    pub size: Option<u64>,
    /// A field's offset in its record. A variable's is filled in by `SymbolTable::place`.
    pub place: String,
    variable: Option<VarId>,
    /// Its type expression.
    pub ty: String,
    /// The offset of its declaration in the source.
    pub declared: u32,
}

/// The names of one scope, in the order of their declarations.
pub struct SymbolTable {
    pub title: String,
    /// How many tables lie around it. It follows the nearest of them.
    pub depth: usize,
    pub rows: Vec<SymbolRow>,
}

impl SymbolTable {
    /// Says where each variable lies, which is known only once the code has been made.
    pub fn place(&mut self, place_of: impl Fn(VarId) -> String) {
        for row in &mut self.rows {
            row.variable.into_iter().for_each(|variable| row.place = place_of(variable));
        }
    }
}

impl std::fmt::Display for SymbolTable {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let cells = |row: &SymbolRow| {
            let size = row.size.map_or(String::new(), |size| size.to_string());
            [row.name.clone(), row.kind.into(), size, row.place.clone(), row.ty.clone()]
        };
        let heading = ["name", "kind", "size", "place", "type"].map(String::from);
        let rows: Vec<_> = [heading].into_iter().chain(self.rows.iter().map(cells)).collect();
        let [a, b, c, d] = [0, 1, 2, 3]
            .map(|column| rows.iter().map(|row| row[column].chars().count()).fold(0, usize::max));
        let indent = "    ".repeat(self.depth);
        writeln!(out, "{indent}{}", self.title)?;
        for [name, kind, size, place, ty] in rows {
            writeln!(
                out,
                "{}",
                format!("{indent}  {name:a$}  {kind:b$}  {size:>c$}  {place:d$}  {ty}").trim_end()
            )?;
        }
        out.write_char('\n')
    }
}

pub fn symbol_tables(program: &sema::Program, sources: &SourceMap) -> Vec<SymbolTable> {
    View::new(program, sources).symbol_tables()
}

impl View<'_> {
    fn symbol_tables(self) -> Vec<SymbolTable> {
        let mut children = SecondaryMap::<ScopeId, Vec<ScopeId>>::new();
        for (id, scope) in self.scopes.iter() {
            scope.parent.into_iter().for_each(|parent| children[parent].push(id));
        }
        let modules = self.tree.modules.values().filter(|module| !module.in_library);
        let mut pending: Vec<_> = modules.map(|module| (module.interface, 0)).collect();
        let mut tables = Vec::new();
        while let Some((scope, depth)) = pending.pop() {
            let title = self.title(scope);
            let inner = depth + usize::from(title.is_some());
            tables.extend(title.map(|title| SymbolTable { title, depth, rows: self.rows(scope) }));
            pending.extend(children[scope].iter().rev().map(|&child| (child, inner)));
        }
        tables
    }

    pub(super) fn title(self, scope: ScopeId) -> Option<String> {
        Some(match self.scopes[scope].kind {
            ScopeKind::Module(module) => {
                let module = &self.tree[module];
                let name = module
                    .name
                    .map_or(String::new(), |name| format!(" {}", self.spelling(name.span)));
                match (module.is_unit, scope == module.interface) {
                    (false, true) => return None,
                    (false, false) => format!("program{name}"),
                    (_, true) => format!("unit{name}"),
                    (_, false) => "implementation".into(),
                }
            }
            ScopeKind::Routine(routine) => {
                format!("{} {}", self.routine_word(routine), self.tree[routine].name)
            }
            ScopeKind::Members(id) if self.types.structures[id].scope == scope => {
                let structure = &self.types.structures[id];
                let word = format!("{:?}", structure.kind).to_lowercase();
                format!(
                    "{} {}",
                    word.split('(').next()?,
                    self.types.name(structure.ty).unwrap_or_default()
                )
                .trim_end()
                .into()
            }
            ScopeKind::Handler => "exception handler".into(),
            _ => return None,
        })
    }

    fn rows(self, scope: ScopeId) -> Vec<SymbolRow> {
        let mut entries: Vec<_> = self.scopes[scope]
            .entries
            .values()
            .filter_map(|entry| Some((entry.span?, entry)))
            .collect();
        entries.sort_by_key(|(span, _)| span.start);
        let mut rows = Vec::new();
        for (span, Entry { symbol, .. }) in entries {
            let row = |kind, ty| {
                let (name, place) = (self.spelling(span), String::new());
                SymbolRow {
                    name,
                    kind,
                    size: None,
                    place,
                    variable: None,
                    ty,
                    declared: span.start,
                }
            };
            let sized = |kind, ty| SymbolRow {
                size: self.size(ty),
                ..row(kind, self.types.expression(ty))
            };
            rows.push(match *symbol {
                Symbol::Constant(constant) => {
                    let value = self.tree[constant].value;
                    row(
                        "constant",
                        format!(
                            "{} = {}",
                            self.wording().type_of(value),
                            self.constant_text(value)
                        ),
                    )
                }
                Symbol::Type(ty) => {
                    SymbolRow { size: self.size(ty), ..row("type", self.types.expansion(ty)) }
                }
                Symbol::Variable(variable) => {
                    let kind = match self.tree[variable].role {
                        Role::Param(ParamMode::Var) => "var parameter",
                        Role::Param(ParamMode::Out) => "out parameter",
                        Role::Param(ParamMode::Value) => "parameter",
                        Role::Param(_) => "const parameter",
                        _ => "variable",
                    };
                    SymbolRow { variable: Some(variable), ..sized(kind, self.tree[variable].ty) }
                }
                Symbol::Routines(ref overloads) => {
                    let ty = |routine: RoutineId| {
                        self.types.function_expression(self.tree[routine].signature)
                    };
                    rows.extend(
                        overloads
                            .iter()
                            .map(|&routine| row(self.routine_word(routine), ty(routine))),
                    );
                    continue;
                }
                Symbol::Field(field) => {
                    let types::Field { ty, offset, .. } = *self.types.field(field);
                    SymbolRow { place: format!("+{offset}"), ..sized("field", ty) }
                }
                Symbol::Alias(alias) => {
                    let place = self.tree[alias].value;
                    SymbolRow {
                        place: format!("at {}", self.spelling(self.tree.span(place))),
                        ..sized("variable", self.tree.ty(place))
                    }
                }
                Symbol::Property(property) => {
                    row("property", self.types.expression(self.tree[property].ty))
                }
                _ => row(symbol.noun(), String::new()),
            });
        }
        rows
    }

    /// `None` if each call brings its own.
    fn size(self, ty: TypeId) -> Option<u64> {
        use types::Type::*;
        let varies = matches!(
            self.types[ty],
            Error | Void | OpenArray(_) | Conformant { .. } | OpenString | StringView
        );
        (!varies).then(|| self.types.size(ty))
    }
}
