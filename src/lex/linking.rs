//! The directives that name libraries and object files.

use std::path::Path;

use super::directive::Directive;
use super::scanner::Scanner;
use crate::source::LinkRequest;

impl Scanner<'_> {
    pub(super) fn link(&mut self, directive: &Directive) {
        let file = self.sources.path(self.sources.file_of(directive.span.start));
        let near = file.parent().unwrap_or(Path::new("")).to_owned();
        let argument = String::from_utf8_lossy(directive.argument).replace('\\', "/");
        let first = match argument.strip_prefix('\'') {
            Some(quoted) => quoted.split('\'').next(),
            None => argument.split([' ', '\t', ',']).next(),
        };
        let Some(name) = first.filter(|name| !name.is_empty()).map(str::to_owned) else { return };
        match directive.name.as_str() {
            "linklib" => self.links.push(LinkRequest::Library(name)),
            "l" | "link" => self.links.push(LinkRequest::Object { name, near }),
            _ => {
                let folders = argument.split(';').map(|name| near.join(name.trim_matches('\'')));
                self.links.extend(folders.map(LinkRequest::Folder));
            }
        }
    }
}
