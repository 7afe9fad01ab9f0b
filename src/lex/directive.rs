//! `{$…}` directives: taking one apart, and those that set the mode, switches and warnings.

use std::ops::Range;

use super::scanner::{Scanner, Text, is_word_byte};
use super::switches::{Layout, Switches};
use crate::diagnostics::{Code, Diagnostic, codes, quote};
use crate::dialect::Mode;
use crate::source::{CodePage, Span};

/// The long names of one-letter switches.
#[rustfmt::skip]
const LONG_SWITCHES: &[(&str, char)] = &[
    ("assertions", 'C'), ("booleval", 'B'), ("iochecks", 'I'), ("longstrings", 'H'),
    ("openstrings", 'P'), ("overflowchecks", 'Q'), ("rangechecks", 'R'), ("typeinfo", 'M'),
    ("writeableconst", 'J'), ("extendedsyntax", 'X'), ("varstringchecks", 'V'),
];

/// Directives of other compilers and systems that change nothing here.
#[rustfmt::skip]
const IGNORED: &[&str] = &[
    "appid", "appname", "apptype", "asmmode", "calling", "checkpointer", "codealign",
    "coperators", "copyright", "d", "debuginfo", "description", "e", "endregion",
    "excessprecision", "extension", "externalsym", "f", "fpcunit", "fputype",
    "frameworkpath", "g", "goto", "hint", "hints", "hppemit", "ieeeerrors", "imagebase",
    "implicitexceptions", "importeddata", "info", "inline", "libexport", "localsymbols", "m", "maxfpuregisters", "maxstacksize",
    "memory", "minstacksize", "mmx", "n", "nodefine", "note", "notes", "o", "objectchecks",
    "optimization", "output_format", "pic", "pointermath", "profile",
    "r", "referenceinfo", "region", "resource", "rtti", "s", "safefpuexceptions", "saturation",
    "setpeflags", "smartlink", "stackchecks", "stackframes", "static", "syscall", "varpropsetter",
    "version", "wait",
    "weakpackageunit", "denypackageunit", "legacyifend", "methodinfo",
    "weaklinkrtti", "stringchecks", "setpeoptflags", "namespace", "definitioninfo", "highcharunicode", "y",
];

/// A directive, split after its name.
pub(super) struct Directive<'a> {
    /// In lower case.
    pub name: String,
    pub argument: &'a [u8],
    /// The offset of the argument.
    pub argument_start: u32,
    pub span: Span,
}

impl<'a> Directive<'a> {
    /// `body` lies between the `$` and the closing bracket.
    pub fn new(text: Text<'a>, body: Range<usize>, span: Span) -> Self {
        let (name, rest) = split_word(&text.bytes[body.clone()]);
        let argument_start = text.base + (body.end - rest.trim_ascii_start().len()) as u32;
        Directive { name, argument: rest.trim_ascii(), argument_start, span }
    }

    /// The first word of the argument, in lower case.
    pub fn word(&self) -> String {
        split_word(self.argument).0
    }

    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(codes::BAD_DIRECTIVE, self.span, message)
    }
}

/// The word at the start of `text` in lower case, and the rest.
pub(super) fn split_word(text: &[u8]) -> (String, &[u8]) {
    let (word, rest) = text.split_at(text.iter().take_while(|&&byte| is_word_byte(byte)).count());
    (String::from_utf8_lossy(word).to_ascii_lowercase(), rest)
}

/// `+`, `-`, `on` or `off`.
fn state(text: &[u8]) -> Option<bool> {
    let text = text.trim_ascii_start();
    match (text.first(), split_word(text).0.as_str()) {
        (Some(b'+'), _) | (_, "on") => Some(true),
        (Some(b'-'), _) | (_, "off") => Some(false),
        _ => None,
    }
}

impl Scanner<'_> {
    /// Obeys a directive. Returns where to go on, which is further if it rules text out.
    pub(super) fn directive(&mut self, text: Text, body: Range<usize>, span: Span) -> usize {
        let directive = Directive::new(text, body.clone(), span);
        let end = (span.end - text.base) as usize;
        if let Some(next) = self.conditional(&directive, text, end) {
            return next;
        }
        let outcome = match text.bytes[body.clone()] {
            [letter, b'+' | b'-' | b'0'..=b'9', ..] if letter.is_ascii_alphabetic() => {
                text.bytes[body].split(|&byte| byte == b',').for_each(|s| self.short_switch(s));
                Ok(())
            }
            _ => self.long_directive(&directive),
        };
        // To the standard, a directive is a comment like any other.
        match outcome {
            Err(problem) if self.dialect.standard && problem.code == codes::UNKNOWN_DIRECTIVE => {}
            Err(problem) => self.report(problem),
            Ok(()) => {}
        }
        self.record_switches(span.end);
        end
    }

    /// Those of the command line. A mistake in one is shown at `start`.
    pub(super) fn obey_given_directives(&mut self, start: u32) {
        for given in self.settings.directives {
            let (name, rest) = split_word(given.as_bytes());
            let span = Span::at(start);
            let directive =
                Directive { name, argument: rest.trim_ascii(), argument_start: start, span };
            let outcome = match directive.name.as_str() {
                "i" | "include" | "define" | "definec" => {
                    Err(directive.error("it belongs in a file"))
                }
                _ => self.long_directive(&directive),
            };
            if let Err(mut problem) = outcome {
                problem.message = format!("`{given}` of the command line: {}", problem.message);
                self.report(problem);
            }
        }
    }

    pub(super) fn record_switches(&mut self, offset: u32) {
        // The body of a macro lies before the place where it is used, and keeps its switches.
        if self.symbols.open_macros.is_empty() {
            self.switch_changes.push((offset, self.switches));
            self.sources.mute(offset, self.muted.clone());
        }
    }

    /// `R+`, `I-`, `A4` or `Z1`.
    fn short_switch(&mut self, text: &[u8]) {
        match *text.trim_ascii_start() {
            [letter, sign @ (b'+' | b'-'), ..] => self.switches.set(letter.into(), sign == b'+'),
            [b'A' | b'a', size @ (b'1' | b'2' | b'4' | b'8'), ..] => {
                self.switches.record_alignment = Some(size - b'0');
            }
            [b'Z' | b'z', size @ (b'1' | b'2' | b'4'), ..] => self.switches.enum_size = size - b'0',
            _ => {}
        }
    }

    fn long_directive(&mut self, directive: &Directive) -> Result<(), Diagnostic> {
        let name = directive.name.as_str();
        let on = || {
            let needs_state = || directive.error(format!("`${name}` takes `on` or `off`"));
            state(directive.argument).ok_or_else(needs_state)
        };
        if let Some(&(_, letter)) = LONG_SWITCHES.iter().find(|&&(long, _)| long == name) {
            self.switches.set(letter, on()?);
            return Ok(());
        }
        match name {
            "mode" => self.set_mode(directive)?,
            "modeswitch" => self.mode_switch(directive.argument),
            "i" | "include" => self.include(directive)?,
            "l" | "link" | "linklib" | "librarypath" | "objectpath" => self.link(directive),
            "includepath" => self.symbols.include_paths.extend(self.folders_in(directive)),
            "unitpath" => {
                let folders = self.folders_in(directive);
                self.sources.unit_paths.extend(folders);
            }
            "define" | "definec" => self.define(directive)?,
            "undef" | "undefc" => self.symbols.undefine(&directive.word()),
            "macro" => self.symbols.macros_on = on()?,
            "bitpacking" => self.switches.bit_packing = on()?,
            "codepage" => {
                self.switches.code_page = CodePage::named(directive.argument);
                self.switches.wide_literals = self.switches.code_page == CodePage::UTF8;
            }
            "typedaddress" => self.switches.typed_addresses = on()?,
            "zerobasedstrings" => self.switches.zero_based_strings = on()?,
            "scopedenums" => self.switches.scoped_enums = on()?,
            "interfaces" => self.switches.corba_interfaces = directive.word() == "corba",
            "packrecords" | "align" | "packenum" | "minenumsize" | "packset" => {
                set_packing(&mut self.switches, directive)?;
            }
            "minfpconstprec" => self.switches.double_literals = directive.word() == "64",
            "layout" => self.switches.layout = layout(directive)?,
            "push" => self.saved.push((self.switches, self.muted.clone())),
            "pop" => {
                let unmatched = || directive.error("this `$pop` has no `$push` before it");
                (self.switches, self.muted) = self.saved.pop().ok_or_else(unmatched)?;
            }
            "warnings" => self.muted.all = !on()?,
            "warn" => self.warn(directive.argument),
            "error" | "fatal" | "stop" | "warning" => {
                user_message(name, directive.argument, directive)?
            }
            "message" => {
                let (level, rest) = split_word(directive.argument);
                user_message(&level, rest, directive)?;
            }
            _ if name.is_empty() || IGNORED.contains(&name) => {}
            _ => {
                let message = format!("unknown directive {}", quote(format!("${name}").as_bytes()));
                let warning = Diagnostic::new(codes::UNKNOWN_DIRECTIVE, directive.span, message);
                return Err(warning.label(directive.span, "it is taken as a comment"));
            }
        }
        Ok(())
    }

    fn set_mode(&mut self, directive: &Directive) -> Result<(), Diagnostic> {
        if directive.word() == "macpas" {
            self.give_up(Diagnostic::new(
                codes::UNSUPPORTED_SYNTAX,
                directive.span,
                "MacPas is not supported",
            ));
            return Ok(());
        }
        let mode: Mode = directive.word().parse().map_err(|known: String| {
            directive.error(format!("there is no mode {}", quote(directive.argument))).help(known)
        })?;
        // Only the command line can forbid extensions.
        let mode = if mode == Mode::Iso && !self.dialect.standard { Mode::FpcIso } else { mode };
        self.dialect = mode.dialect();
        self.dialect.wide_strings = directive.word() == "delphiunicode";
        self.switches.adopt(self.dialect);
        (self.symbols.mode, self.symbols.has_wide_strings) = (mode, self.dialect.wide_strings);
        Ok(())
    }

    /// Most mode switches allow something that is always allowed here.
    fn mode_switch(&mut self, argument: &[u8]) {
        let (feature, rest) = split_word(argument);
        let on = state(rest).unwrap_or(true);
        self.dialect.features.set(&feature, on);
        match feature.as_str() {
            "nestedcomments" => self.dialect.nested_comments = on,
            "unicodestrings" => {
                (self.dialect.wide_strings, self.symbols.has_wide_strings) = (on, on)
            }
            "classicprocvars" => {
                (self.dialect.turbo_procedurals, self.dialect.calls_bare_procedurals) = (on, on)
            }
            "objpas" => self.dialect.wide_integer = on,
            "isomod" => self.dialect.natural_mod = on,
            "isounaryminus" => self.dialect.sign_takes_term = on,
            "ansistrings" => self.switches.long_strings = on,
            "class" | "exceptions" => self.dialect.object_keywords |= on,
            _ => {}
        }
    }

    /// `{$warn W0021 off}`. Other compilers' message numbers are passed over.
    fn warn(&mut self, argument: &[u8]) {
        let (code, rest) = split_word(argument);
        if let Ok(Code::Warning(number)) = code.parse() {
            self.muted.numbers.retain(|&muted| muted != number);
            if state(rest) == Some(false) && self.muted.numbers.len() < 256 {
                self.muted.numbers.push(number);
            }
        }
    }
}

fn layout(directive: &Directive) -> Result<Layout, Diagnostic> {
    let is_named = |row: &&(&str, _)| row.0.as_bytes().eq_ignore_ascii_case(directive.argument);
    let row = Layout::NAMES.iter().find(is_named);
    row.map(|row| row.1).ok_or_else(|| directive.error("`$layout` takes `0.1` or `default`"))
}

fn set_packing(switches: &mut Switches, directive: &Directive) -> Result<(), Diagnostic> {
    let word = directive.word();
    let size = word.parse::<u8>().ok().filter(|size| size.is_power_of_two() && *size <= 32);
    let natural = matches!(word.as_str(), "default" | "normal" | "c" | "fixed" | "0");
    match (directive.name.as_str(), size) {
        ("align", None) if let Some(on) = state(directive.argument) => switches.set('A', on),
        (_, None) if !natural => {
            return Err(directive.error("expected a size in bytes, such as 1, 2 or 4"));
        }
        ("packrecords" | "align", _) => switches.record_alignment = size,
        ("packset", _) => switches.set_unit = size.filter(|&size| size <= 8),
        _ => switches.enum_size = size.map_or(4, |size| size.min(4)),
    }
    Ok(())
}

/// The diagnostic that `{$error text}` or `{$warning text}` asks for.
fn user_message(level: &str, text: &[u8], directive: &Directive) -> Result<(), Diagnostic> {
    let code = match level {
        "error" | "fatal" | "stop" => codes::USER_ERROR,
        "warn" | "warning" => codes::USER_WARNING,
        _ => return Ok(()),
    };
    let text = String::from_utf8_lossy(text.trim_ascii());
    let words = text.trim_matches('\'').chars().map(|c| if c.is_control() { ' ' } else { c });
    let message = format!("the source says: {}", words.take(200).collect::<String>());
    Err(Diagnostic::new(code, directive.span, message))
}

impl std::str::FromStr for Mode {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name.to_ascii_lowercase().as_str() {
            "fpc" | "default" => Ok(Mode::Fpc),
            "tp" => Ok(Mode::Tp),
            "objfpc" => Ok(Mode::ObjFpc),
            "delphi" | "delphiunicode" => Ok(Mode::Delphi),
            "iso" => Ok(Mode::Iso),
            "fpciso" | "extendedpascal" => Ok(Mode::FpcIso),
            _ => Err("the modes are fpc, tp, objfpc, delphi and iso".to_owned()),
        }
    }
}
