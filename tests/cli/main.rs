//! The `pascalina` command as people and scripts use it.

mod bad_input;
mod commands;
mod conditions;
mod dumps;
mod files;
mod fix;
mod format;
mod fuzz;
mod growth;
mod layouts;
mod lsp;
mod marking;
mod neighbours;
mod pieces;
mod projects;
mod slips;

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

const PASCALINA: &str = env!("CARGO_BIN_EXE_pascalina");
const HELLO: &str = "begin\n  writeln('hello')\nend.\n";

/// A folder to work in.
struct Folder(tempfile::TempDir);

/// What came of a command.
#[derive(Debug, PartialEq)]
struct Said {
    status: i32,
    out: String,
    errors: String,
}

impl From<Output> for Said {
    fn from(Output { status, stdout, stderr }: Output) -> Self {
        let text = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).into_owned();
        Said { status: status.code().unwrap_or(-1), out: text(stdout), errors: text(stderr) }
    }
}

impl Said {
    /// The output of a command that must succeed in silence.
    #[track_caller]
    fn ok(self) -> String {
        assert_eq!((self.status, self.errors.as_str()), (0, ""));
        self.out
    }

    #[track_caller]
    fn fails(self, status: i32, words: &str) {
        assert!(self.status == status && self.errors.contains(words), "{self:#?}");
    }
}

impl Folder {
    fn with(name: &str, text: impl AsRef<[u8]>) -> Self {
        Folder(tempfile::tempdir().unwrap()).and(name, text)
    }

    fn and(self, name: &str, text: impl AsRef<[u8]>) -> Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
        self
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// `program` is a file in this folder, or a whole path.
    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(self.path(program));
        command.current_dir(self.0.path()).env("TMPDIR", self.0.path()).env_remove("NO_COLOR");
        command
    }

    fn start(&self, program: &str, line: &str) -> Said {
        self.command(program).args(line.split_whitespace()).output().unwrap().into()
    }

    fn pascalina(&self, line: &str) -> Said {
        self.start(PASCALINA, line)
    }
}
