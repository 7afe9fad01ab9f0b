//! Runs the `.ir` files beside this one. Each holds a program, a line `# after: PASS, PASS…`, and
//! the functions that those passes must make of it. With `BLESS=1` that last part is rewritten.

use std::fs;
use std::path::Path;

use super::*;

const MARK: &str = "\n# after: ";

fn optimised(input: &str, names: &str) -> String {
    let mut program = ir::read(input).unwrap();
    verify(&program, "the test");
    let mut aliases = Aliases::default();
    for name in names.split(", ") {
        let pass = PASSES.iter().find(|pass| pass.0 == name).expect(name);
        run(&[pass], &mut program, &mut aliases, &crate::x86::vector_units(crate::Cpu::Any));
        verify(&program, name);
    }
    let text = ir::print(&program, true);
    text[text.find("function").unwrap()..].to_owned()
}

#[test]
fn passes_give_the_expected_code() {
    let mut untested: Vec<&str> = PASSES.iter().map(|pass| pass.0).collect();
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/opt/tests");
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.extension().unwrap() == "ir") {
        println!("{}", path.display());
        let text = fs::read_to_string(&path).unwrap();
        let (input, rest) = text.split_once(MARK).unwrap();
        let (names, expected) = rest.split_once('\n').unwrap();
        untested.retain(|name| names.split(", ").all(|tested| tested != *name));
        let found = optimised(input, names);
        if std::env::var_os("BLESS").is_some() {
            fs::write(&path, format!("{input}{MARK}{names}\n{found}")).unwrap();
        } else {
            assert!(found == expected, "{} became\n{found}", path.display());
        }
    }
    assert_eq!(untested, [""; 0], "these passes have no test");
}
