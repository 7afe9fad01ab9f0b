//! Text that comes from elsewhere: include files and macros.

use std::iter::once;
use std::path::{Path, PathBuf};

use super::TokenKind;
use super::directive::{Directive, split_word};
use super::moment::Moment;
use super::scanner::{Scanner, Text};
use crate::diagnostics::{Diagnostic, codes, quote};
use crate::source::{FileId, Span};

/// How deep include files and macros may nest, and how many one file may use in all.
const MAX_DEPTH: u32 = 32;
const MAX_EXPANSIONS: u32 = 200_000;

impl Scanner<'_> {
    pub(super) fn include(&mut self, directive: &Directive) -> Result<(), Diagnostic> {
        let argument = String::from_utf8_lossy(directive.argument);
        if let Some(fact) = argument.strip_prefix('%') {
            self.include_fact(&fact.trim_end_matches('%').to_ascii_lowercase(), directive.span);
            return Ok(());
        }
        let name = match argument.strip_prefix(['\'', '"']) {
            Some(quoted) => quoted.split(['\'', '"']).next(),
            None => argument.split_ascii_whitespace().next(),
        };
        let name = name.ok_or_else(|| directive.error("expected the name of a file to include"))?;
        // A `*` stands for the name of the including file.
        let own = self.sources.path(self.sources.file_of(directive.span.start)).file_stem();
        let name = &name.replacen('*', &own.unwrap_or_default().to_string_lossy(), 1);
        let file = self.open_include(name, directive.span).inspect_err(|_| {
            self.damaged.push((self.tokens.len(), directive.span));
        })?;
        self.expand(directive.span, |scanner| scanner.scan_file(file));
        Ok(())
    }

    fn open_include(&mut self, name: &str, span: Span) -> Result<FileId, Diagnostic> {
        let failure = |why: String| {
            let message = format!("cannot include {}: {why}", quote(name.as_bytes()));
            Diagnostic::new(codes::INCLUDE_NOT_FOUND, span, message)
        };
        let including = self.sources.file_of(span.start);
        let folder = self.sources.path(including).parent().unwrap_or(Path::new(""));
        let given = self.symbols.include_paths.iter().chain(self.settings.include_paths);
        let folders = once(folder).chain(given.map(PathBuf::as_path)).chain(once(Path::new("")));
        let names = ["", ".inc", ".pp", ".pas"].map(|extension| format!("{name}{extension}"));
        let mut places = names.iter().flat_map(|name| folders.clone().map(move |f| (f, name)));
        let path =
            places.find_map(|(folder, name)| self.sources.find_file(folder, name)).ok_or_else(
                || failure("no such file".into()).help("name its folder with `-Fi FOLDER`"),
            )?;
        let file = self.sources.load(&path, self.settings.encoding);
        let file = file.map_err(|error| failure(error.to_string()))?;
        if self.sources.is_packaged(including) {
            self.sources.mark_as_packaged(file);
        }
        Ok(file)
    }

    /// Of `{$includepath}` or `{$unitpath}`.
    pub(super) fn folders_in(&self, directive: &Directive) -> Vec<PathBuf> {
        let file = self.sources.path(self.sources.file_of(directive.span.start));
        let list = String::from_utf8_lossy(directive.argument).replace('\\', "/");
        list.split(';').map(|name| file.with_file_name(name.trim().trim_matches('\''))).collect()
    }

    /// `{$I %LINE%}` and its kin. Any other name is a variable of the environment.
    fn include_fact(&mut self, fact: &str, span: Span) {
        let (file, line) = self.sources.line_of(span.start);
        let path = self.sources.path(file).to_owned();
        let number = |value: u64| (TokenKind::Integer, value.to_string());
        let text = |value: &str| {
            let value = value.replace('\'', "''").replace(['\r', '\n'], " ");
            (TokenKind::Quoted, format!("'{value}'"))
        };
        let Moment { year, month, day, hour, minute, second } = Moment::of_build();
        let (kind, literal) = match fact {
            "line" => text(&line.to_string()),
            "linenum" => (TokenKind::Integer, line.to_string()),
            "file" => text(&path.file_name().unwrap_or_default().to_string_lossy()),
            "fpcversion" => text("3.2.2"),
            "fpcdate" => text("2021/05/16"),
            "fpctarget" | "fpctargetcpu" => text("x86_64"),
            "fpctargetos" => text("Linux"),
            "date" => text(&format!("{year:04}/{month:02}/{day:02}")),
            "time" => text(&format!("{hour:02}:{minute:02}:{second:02}")),
            "dateyear" => number(year),
            "datemonth" => number(month),
            "dateday" => number(day),
            "timehour" => number(hour),
            "timeminute" => number(minute),
            "timesecond" => number(second),
            // Only `sema` knows, and has a built-in of this name.
            "currentroutine" => (TokenKind::Identifier, format!("%{fact}%")),
            _ if fact.is_empty() || fact.contains(['=', '\0']) => text(""),
            _ => text(&std::env::var(fact.to_ascii_uppercase()).unwrap_or_default()),
        };
        let file = self.sources.add(path, literal);
        self.record_switches(self.sources.span(file).start);
        self.push(kind, self.sources.span(file));
    }

    /// `{$define NAME}` or `{$define NAME := text}`.
    pub(super) fn define(&mut self, directive: &Directive) -> Result<(), Diagnostic> {
        let (name, rest) = split_word(directive.argument);
        if name.is_empty() {
            return Err(directive.error("expected the name of a symbol"));
        }
        let value = rest.trim_ascii_start().strip_prefix(b":=");
        let end = directive.argument_start + directive.argument.len() as u32;
        let body = value.map(|value| Span { start: end - value.len() as u32, end });
        self.symbols.define(name, value.map(<[u8]>::to_vec), body);
        Ok(())
    }

    /// Scans the body of the macro `word`, if there is one that is not already being expanded.
    pub(super) fn expand_macro(&mut self, word: &[u8], span: Span) -> bool {
        let name = split_word(word).0;
        let Some((value, body)) = self.symbols.macro_named(&name) else { return false };
        let body = body.unwrap_or_else(|| {
            let path = self.sources.path(self.sources.file_of(span.start)).to_owned();
            let file = self.sources.add(path, value.clone());
            self.sources.span(file)
        });
        self.symbols.open_macros.push(name);
        self.expand(span, |scanner| scanner.scan(Text { bytes: &value, base: body.start }));
        self.symbols.open_macros.pop();
        true
    }

    fn expand(&mut self, span: Span, scan: impl FnOnce(&mut Self)) {
        /// More than the largest source has of its own.
        const MAX_TOKENS: usize = 50_000_000;
        self.expansions += 1;
        let limit = if self.depth >= MAX_DEPTH {
            format!("nest more than {MAX_DEPTH} deep")
        } else if self.expansions > MAX_EXPANSIONS || self.tokens.len() > MAX_TOKENS {
            format!("are used more than {MAX_EXPANSIONS} times, or give too much text")
        } else {
            self.depth += 1;
            scan(self);
            self.depth -= 1;
            return;
        };
        let message = format!("include files and macros {limit}");
        let error = Diagnostic::new(codes::ENDLESS_EXPANSION, span, message);
        self.give_up(error.help("does a file include itself?"));
    }
}
