//! `--emit symbols`: the user's nested symbol tables as text.

use std::fmt::Write;

use cranelift_entity::SecondaryMap;

use crate::parse::ast::ParamMode;
use crate::sema;
use crate::sema::dump::View;
use crate::sema::scope::{Entry, ScopeKind, Symbol};
use crate::sema::tree::*;
use crate::sema::types::{self, Layout};
use crate::source::SourceMap;

/// One name in a table.
pub struct SymbolRow {
    pub name: String,
    pub kind: &'static str,
    /// A field's place in its record. For a variable, the textbook's relative address: the bytes
    /// taken by the scope's variables before it.
    pub offset: Option<u64>,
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

impl std::fmt::Display for SymbolTable {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let indent = "    ".repeat(self.depth);
        let width = self.rows.iter().map(|row| row.name.len()).fold("name".len(), usize::max);
        writeln!(out, "{indent}{}", self.title)?;
        writeln!(out, "{indent}  {:width$}  {:15}      offset  type", "name", "kind")?;
        for SymbolRow { name, kind, offset, ty, .. } in &self.rows {
            let offset = offset.map_or(String::new(), |offset| offset.to_string());
            writeln!(
                out,
                "{}",
                format!("{indent}  {name:width$}  {kind:15}  {offset:>10}  {ty}").trim_end()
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

    fn title(self, scope: ScopeId) -> Option<String> {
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
        let (mut rows, mut taken) = (Vec::new(), Layout::EMPTY);
        for (span, Entry { symbol, .. }) in entries {
            let mut add = |kind, offset, ty| {
                rows.push(SymbolRow {
                    name: self.spelling(span),
                    kind,
                    offset,
                    ty,
                    declared: span.start,
                })
            };
            match *symbol {
                Symbol::Constant(value) => add("constant", None, {
                    let value = self.tree[value].value;
                    format!("{} = {}", self.wording().type_of(value), self.constant_text(value))
                }),
                Symbol::Type(ty) => add("type", None, self.types.expansion(ty)),
                Symbol::Variable(variable) => {
                    let Variable { ty, role, .. } = self.tree[variable];
                    let (kind, layout) = match role {
                        Role::Param(ParamMode::Var) => ("var parameter", Layout::plain(8, 8)),
                        Role::Param(ParamMode::Out) => ("out parameter", Layout::plain(8, 8)),
                        Role::Param(ParamMode::Value) => ("parameter", self.types.layout(ty)),
                        Role::Param(_) => ("const parameter", self.types.layout(ty)),
                        _ => ("variable", self.types.layout(ty)),
                    };
                    add(kind, Some(taken.append(layout, u8::MAX)), self.types.expression(ty));
                }
                Symbol::Routines(ref overloads) => {
                    for &routine in overloads {
                        add(
                            self.routine_word(routine),
                            None,
                            self.types.function_expression(self.tree[routine].signature),
                        );
                    }
                }
                Symbol::Field(field) => {
                    let types::Field { ty, offset, .. } = *self.types.field(field);
                    add("field", Some(offset), self.types.expression(ty))
                }
                Symbol::Alias(place) => add(
                    "variable",
                    None,
                    self.types.expression(self.tree.ty(self.tree[place].value)),
                ),
                Symbol::Property(property) => {
                    add("property", None, self.types.expression(self.tree[property].ty))
                }
                _ => add(symbol.noun(), None, String::new()),
            }
        }
        rows
    }
}
