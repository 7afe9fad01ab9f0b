//! `--emit symbols`: the user's nested symbol tables as text.

use std::fmt::Write;

use cranelift_entity::SecondaryMap;

use super::Checker;
use super::constant::Constant;
use super::scope::{Entry, ScopeKind, Symbol};
use super::tree::*;
use super::types::{Layout, Type};
use crate::parse::ast::{ModuleKind, ParamMode};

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

impl Checker<'_> {
    pub(super) fn symbol_tables(&self) -> Vec<SymbolTable> {
        let mut children = SecondaryMap::<ScopeId, Vec<ScopeId>>::new();
        for (id, scope) in &self.scopes {
            scope.parent.into_iter().for_each(|parent| children[parent].push(id));
        }
        let modules = self.modules.values().filter(|module| !module.source.in_library());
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

    fn title(&self, scope: ScopeId) -> Option<String> {
        Some(match self.scopes[scope].kind {
            ScopeKind::Module(module) => {
                let module = &self.modules[module];
                let name = module
                    .source
                    .ast
                    .name
                    .map_or(String::new(), |name| format!(" {}", self.spelling(name.span)));
                match (&module.source.ast.kind, scope == module.interface) {
                    (ModuleKind::Program { .. }, true) => return None,
                    (ModuleKind::Program { .. }, false) => format!("program{name}"),
                    (_, true) => format!("unit{name}"),
                    (_, false) => "implementation".into(),
                }
            }
            ScopeKind::Routine(routine) => {
                format!("{} {}", self.routine_word(routine), self.routines[routine].name)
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

    fn routine_word(&self, routine: RoutineId) -> &'static str {
        use crate::parse::ast::RoutineKind::*;
        match self.routines[routine].kind {
            Procedure => "procedure",
            Function => "function",
            Constructor => "constructor",
            Destructor => "destructor",
            Operator => "operator",
        }
    }

    fn rows(&self, scope: ScopeId) -> Vec<SymbolRow> {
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
                Symbol::Constant(value) => add(
                    "constant",
                    None,
                    format!("{} = {}", self.value_type_text(value), self.constant_text(value)),
                ),
                Symbol::Type(ty) => add("type", None, self.types.expansion(ty)),
                Symbol::Variable(variable) => {
                    let Variable { ty, role, .. } = self.variables[variable];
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
                            self.types.function_expression(self.routines[routine].signature),
                        );
                    }
                }
                Symbol::Field { ty, offset, .. } => {
                    add("field", Some(offset), self.types.expression(ty))
                }
                Symbol::Alias(place) => {
                    add("variable", None, self.types.expression(self.ty(place)))
                }
                Symbol::Property(property) => {
                    add("property", None, self.types.expression(self.properties[property].ty))
                }
                _ => add(symbol.noun(), None, String::new()),
            }
        }
        rows
    }

    fn constant_text(&self, value: ExprId) -> String {
        match (self.constant_of(value), self.type_of(value)) {
            (Some(&Constant::Integer(number)), Type::Ordinal(range)) => {
                self.types.ordinal_text(range.kind, number)
            }
            (Some(Constant::Integer(0)), Type::Nil) => "nil".into(),
            (Some(Constant::Integer(number)), _) => number.to_string(),
            (Some(Constant::Real(number, _)), _) => format!("{number:?}"),
            (Some(Constant::String(text)), _) => {
                format!("'{}'", String::from_utf8_lossy(text).replace('\'', "''").escape_debug())
                    .replace("\\'", "'")
            }
            (Some(Constant::Set(bits)), Type::Set { element, .. }) => {
                let text = |member| self.types.ordinal_text(self.types.range(element).kind, member);
                let ranges = bits.ranges().into_iter().map(|(low, high)| {
                    if low == high { text(low) } else { format!("{}..{}", text(low), text(high)) }
                });
                format!("[{}]", ranges.collect::<Vec<_>>().join(", "))
            }
            _ => String::new(),
        }
    }
}
