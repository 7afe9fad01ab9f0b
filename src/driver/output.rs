//! The last two stages, `x86` and `link`, with either toolchain.

use std::path::Path;

use super::Failure;
use super::session::Session;
use crate::options::{Options, Toolchain};
use crate::source::SourceMap;
use crate::{ir, runtime, toolchain, x86};

pub fn write_executable(
    session: &mut Session,
    code: &ir::Program,
    output: &Path,
) -> Result<(), Failure> {
    spare_sources(output, &session.sources)?;
    let Options { opt_level, debug_info, toolchain, .. } = *session.options;
    let settings = x86::Settings { opt_level, debug_info, source_line: None };
    let toolchain = code.outside.links.as_ref().map(|_| Toolchain::System).or(toolchain);
    let linked = match toolchain.unwrap_or_else(toolchain::default) {
        Toolchain::System => {
            let text = session.stage("x86", |_| x86::assembly(code, settings));
            session.stage("link", |s| toolchain::system::link(&text, code, s.options, output))
        }
        Toolchain::Builtin => {
            let bytes = session.stage("x86", |_| x86::machine_code(code, settings));
            session.stage("link", |_| {
                toolchain::builtin::link(&bytes, runtime::core_for(code), output)
            })
        }
    };
    linked.map_err(|error| Failure::Environment(error.into()))
}

/// Refuses an output that is a source file, of this program or another, under whatever name.
pub fn spare_sources(output: &Path, sources: &SourceMap) -> Result<(), Failure> {
    use std::os::unix::fs::MetadataExt;
    const EXTENSIONS: [&str; 6] = ["pas", "pp", "p", "inc", "lpr", "dpr"];
    let identity = |path: &Path| {
        let found = path.metadata().ok().filter(|found| found.is_file())?;
        Some((found.dev(), found.ino()))
    };
    let Some(target) = identity(output) else { return Ok(()) };
    let is_named_as_source = |path: &Path| {
        path.extension().is_some_and(|ours| EXTENSIONS.iter().any(|e| ours.eq_ignore_ascii_case(e)))
    };
    let is_source = is_named_as_source(output)
        || output.canonicalize().is_ok_and(|real| is_named_as_source(&real))
        || sources.files_read().into_iter().any(|source| identity(source) == Some(target));
    if is_source { Err(Failure::Overwrite(output.into())) } else { Ok(()) }
}
