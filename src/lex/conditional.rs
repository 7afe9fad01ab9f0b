//! Conditional compilation: the symbols, and passing over the text that `{$ifdef}` rules out.

use std::path::PathBuf;

use rustc_hash::FxHashMap;

use super::comment::end_of_comment;
use super::directive::{Directive, split_word};
use super::scanner::{Scanner, Text};
use super::{PieceKind, Settings, literal};
use crate::diagnostics::{Diagnostic, codes};
use crate::dialect::Mode;
use crate::source::Span;

/// What Free Pascal 3.2.2 defines on x86-64 Linux and programs test for, and our own name.
#[rustfmt::skip]
const PREDEFINED: &[&str] = &[
    "pascalina", "fpc", "ver3", "ver3_2", "ver3_2_2", "linux", "unix", "hasunix", "console",
    "cpu64", "cpux86_64", "cpuamd64", "cpux64", "cpuint64", "endian_little", "fpc_little_endian",
    "fpc_has_constref", "fpc_has_type_single", "fpc_has_type_double", "fpc_has_type_extended",
    "cpuathlon64", "fpusse64", "cpux86_has_cmov", "cpux86_has_sseunit", "cpux86_has_sse2",
    "fpc_abi_default", "fpc_link_static", "regcall", "fpc_setbase_used", "fpc_has_operator_enumerator",
    "fpc_has_unicodestring", "fpc_has_cpstring", "fpc_widestring_equal_unicodestring",
    "fpc_has_membar", "fpc_has_internal_rox", "fpc_has_internal_sar", "fpc_has_internal_bsf",
    "fpc_has_internal_bsr", "fpc_has_internal_abs_long", "fpc_has_internal_abs_int64",
    "fpc_has_feature_support", "fpc_has_feature_ansistrings", "fpc_has_feature_classes",
    "fpc_has_feature_commandargs", "fpc_has_feature_consoleio", "fpc_has_feature_dynarrays",
    "fpc_has_feature_dynlibs", "fpc_has_feature_exceptions", "fpc_has_feature_exitcode",
    "fpc_has_feature_fileio", "fpc_has_feature_heap", "fpc_has_feature_initfinal",
    "fpc_has_feature_objects", "fpc_has_feature_processes", "fpc_has_feature_random",
    "fpc_has_feature_rtti", "fpc_has_feature_stackcheck", "fpc_has_feature_textio",
    "fpc_has_feature_threading", "fpc_has_feature_unicodestrings", "fpc_has_feature_variants",
    "fpc_has_feature_widestrings",
];
const PREDEFINED_VALUES: &[(&str, &str)] = &[
    ("fpc_version", "3"),
    ("fpc_release", "2"),
    ("fpc_patch", "2"),
    ("fpc_fullversion", "30202"),
    ("fpc_stackalignment", "16"),
];

/// `-d` or `-u`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SymbolChange {
    /// `NAME` or `NAME:=value`.
    Define(String),
    Undefine(String),
}

#[derive(Clone)]
enum Symbol {
    Undefined,
    Defined,
    /// Its text, and where that stands if it comes from a directive.
    Macro(Vec<u8>, Option<Span>),
}

/// What directives have defined so far. Names are in lower case.
pub(super) struct Symbols {
    /// Differences from the predefined ones.
    changed: FxHashMap<String, Symbol>,
    pub mode: Mode,
    pub has_wide_strings: bool,
    pub macros_on: bool,
    /// A macro's name within its own body is a plain word.
    pub open_macros: Vec<String>,
    pub include_paths: Vec<PathBuf>,
}

impl Symbols {
    pub fn new(settings: Settings) -> Self {
        let mut symbols = Symbols {
            changed: FxHashMap::default(),
            mode: settings.mode,
            has_wide_strings: false,
            macros_on: settings.macros,
            open_macros: Vec::new(),
            include_paths: Vec::new(),
        };
        for change in settings.symbols {
            match change {
                SymbolChange::Define(text) => {
                    let (name, rest) = split_word(text.as_bytes());
                    let value = rest.strip_prefix(b":=").or(rest.strip_prefix(b"="));
                    symbols.define(name, value.map(<[u8]>::to_vec), None);
                }
                SymbolChange::Undefine(name) => symbols.undefine(&name.to_ascii_lowercase()),
            }
        }
        symbols
    }

    pub fn define(&mut self, name: String, value: Option<Vec<u8>>, body: Option<Span>) {
        self.changed.insert(name, value.map_or(Symbol::Defined, |text| Symbol::Macro(text, body)));
    }

    pub fn undefine(&mut self, name: &str) {
        self.changed.insert(name.to_owned(), Symbol::Undefined);
    }

    fn get(&self, name: &str) -> Symbol {
        let of_mode = match self.mode {
            Mode::Fpc => "fpc",
            Mode::Tp => "fpc_tp",
            Mode::ObjFpc => "fpc_objfpc",
            Mode::Delphi => "fpc_delphi",
            Mode::Iso | Mode::FpcIso => "fpc_iso",
        };
        if let Some(symbol) = self.changed.get(name) {
            symbol.clone()
        } else if let Some((_, value)) = PREDEFINED_VALUES.iter().find(|entry| entry.0 == name) {
            Symbol::Macro(value.as_bytes().to_vec(), None)
        } else if name == of_mode
            || self.has_wide_strings && matches!(name, "unicode" | "fpc_unicodestrings")
            || PREDEFINED.contains(&name)
        {
            Symbol::Defined
        } else {
            Symbol::Undefined
        }
    }

    pub fn is_defined(&self, name: &str) -> bool {
        !matches!(self.get(name), Symbol::Undefined)
    }

    pub fn macro_named(&self, name: &str) -> Option<(Vec<u8>, Option<Span>)> {
        match self.get(name) {
            Symbol::Macro(text, body) if !self.open_macros.iter().any(|open| open == name) => {
                Some((text, body))
            }
            _ => None,
        }
    }
}

/// Whether a file would start with this symbol, after these changes.
pub(crate) fn is_defined(name: &str, symbols: &[SymbolChange]) -> bool {
    Symbols::new(Settings { symbols, ..Settings::default() }).is_defined(&name.to_ascii_lowercase())
}

/// An `{$if…}` whose `{$endif}` has not come yet.
pub(super) struct Conditional {
    opening: Span,
    /// One of its branches has been compiled.
    taken: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Opens,
    Continues,
    Closes,
}

fn role(directive: &Directive) -> Option<Role> {
    match directive.name.as_str() {
        "ifdef" | "ifndef" | "if" | "ifopt" | "ifc" => Some(Role::Opens),
        "else" | "elseif" | "elsec" | "elifc" => Some(Role::Continues),
        "endif" | "ifend" | "endc" => Some(Role::Closes),
        _ => None,
    }
}

impl Scanner<'_> {
    /// Obeys a conditional directive that ends at `end`, and returns where compiled text goes on.
    pub(super) fn conditional(
        &mut self,
        first: &Directive,
        text: Text,
        end: usize,
    ) -> Option<usize> {
        let mut compiles = self.enter_branch(first, role(first)?);
        let mut from = end;
        while !compiles {
            let Some((next, role)) = self.next_branch(text, from) else {
                self.damaged.push((self.tokens.len(), text.span(from, text.bytes.len())));
                return Some(self.pass_over(PieceKind::Inactive, text, from, text.bytes.len()));
            };
            let [start, end] = [next.span.start, next.span.end].map(|at| (at - text.base) as usize);
            self.pass_over(PieceKind::Inactive, text, from, start);
            from = self.pass_over(PieceKind::Directive, text, start, end);
            compiles = self.enter_branch(&next, role);
        }
        Some(from)
    }

    /// Whether the text after `directive` is compiled.
    fn enter_branch(&mut self, directive: &Directive, role: Role) -> bool {
        let open = match role {
            Role::Opens => Some(Conditional { opening: directive.span, taken: false }),
            _ => self.conditionals.pop(),
        };
        let Some(Conditional { opening, taken }) = open else {
            let message = format!("this `${}` belongs to no `$if` or `$ifdef`", directive.name);
            self.report(Diagnostic::new(codes::UNBALANCED_CONDITIONAL, directive.span, message));
            return true;
        };
        if role == Role::Closes {
            return true;
        }
        let compiles = !taken
            && self.holds(directive).unwrap_or_else(|why| {
                self.report(directive.error(why));
                true
            });
        self.conditionals.push(Conditional { opening, taken: taken || compiles });
        compiles
    }

    fn holds(&mut self, directive: &Directive) -> Result<bool, String> {
        let word = directive.word();
        match (directive.name.as_str(), directive.argument) {
            ("else" | "elsec", _) => Ok(true),
            ("ifdef" | "ifndef", _) if word.is_empty() => {
                Err("expected the name of a symbol".into())
            }
            ("ifdef", _) => Ok(self.symbols.is_defined(&word)),
            ("ifndef", _) => Ok(!self.symbols.is_defined(&word)),
            ("ifopt", &[letter, sign @ (b'+' | b'-'), ..]) => {
                Ok(self.switches.is_on(letter.into()) == (sign == b'+'))
            }
            ("ifopt", _) => Err("expected a switch, such as `R+`".into()),
            _ => self.ask(directive),
        }
    }

    /// The next `{$else}`, `{$elseif}` or `{$endif}` of the innermost conditional.
    fn next_branch<'t>(&self, text: Text<'t>, mut from: usize) -> Option<(Directive<'t>, Role)> {
        let mut depth = 0_u32;
        loop {
            let start = from + text.bytes[from..].iter().position(|byte| b"{('/".contains(byte))?;
            let inside = match text.bytes[start..] {
                [b'{', ..] => start + 1,
                [b'(', b'*', ..] => start + 2,
                [b'/', b'/', ..] => {
                    from = start + memchr::memchr(b'\n', &text.bytes[start..])?;
                    continue;
                }
                _ => {
                    from = start + literal::part(&text.bytes[start..]).map_or(1, |part| part.1);
                    continue;
                }
            };
            let (close, end) = end_of_comment(text.bytes, start, self.dialect)?;
            from = end;
            if text.bytes[inside] == b'$' {
                let directive = Directive::new(text, inside + 1..close, text.span(start, end));
                match role(&directive) {
                    Some(Role::Opens) => depth += 1,
                    Some(role) if depth == 0 => return Some((directive, role)),
                    Some(Role::Closes) => depth -= 1,
                    _ => {}
                }
            }
        }
    }

    /// A conditional may stay open past `end.`, which is where the text that counts ends.
    pub(super) fn check_conditionals_closed(&mut self) {
        if let Some(Conditional { opening, .. }) = self.conditionals.pop()
            && !self.has_given_up()
        {
            let message = "this conditional has no `{$endif}`";
            self.report(Diagnostic::new(codes::UNBALANCED_CONDITIONAL, opening, message));
        }
    }
}
