//! Builds programs from three-address code, and runs them.

mod generate;
mod interpret;
mod table;
#[path = "../../../tests/programs/toolchains.rs"]
mod toolchains;

use std::collections::BTreeMap;
use std::fmt::Write;
use std::process::{Command, Output};

use tempfile::TempDir;

use super::{Assembly, MachineCode, Settings, assembly, machine_code};
use crate::ir::{self, FunctionId, Program};
use crate::options::{Cpu, OptLevel, Options};
use crate::{opt, runtime, toolchain};

const LEVELS: [OptLevel; 3] = [OptLevel::O0, OptLevel::O1, OptLevel::O2];

fn settings(opt_level: OptLevel) -> Settings<'static> {
    Settings { opt_level, debug_info: false, source_line: None }
}

fn run(program: &Program, settings: Settings) -> Output {
    ir::verify(program).unwrap();
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("program");
    let text = assembly(program, settings);
    let linked = toolchain::system::link(&text, program, &Options::default(), &path);
    linked.unwrap_or_else(|error| panic!("{error}"));
    Command::new(path).output().unwrap()
}

fn assert_same(text: Assembly, code: &MachineCode) {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("program");
    toolchain::builtin::link(code, &runtime::PLAIN, &path)
        .unwrap_or_else(|error| panic!("{error}"));
    if let Err(difference) = toolchains::compare(&text.into_text(), &path) {
        panic!("{difference}; both programs are in {:?}", folder.keep());
    }
}

fn assert_encoded_as_by_the_assembler(program: &Program, level: OptLevel) {
    ir::verify(program).unwrap();
    assert_same(assembly(program, settings(level)), &machine_code(program, settings(level)));
}

/// Exits with 0, or with the number of the first function whose result is wrong.
fn random_program(seed: u64) -> Program {
    let mut program = ir::read(&format!(
        "extern @rt_exit: anything\nglobal @array: size {}, align 8\nfunction @main()\nL0:\n  return",
        generate::ARRAY_SIZE
    ))
    .unwrap();
    let array = ir::GlobalId::from_u32(0);
    let mut random = generate::Random(seed);
    program.globals[array].bytes =
        (0..generate::ARRAY_SIZE).map(|n| (n * n / 3 + 77 * n) as u8).collect();
    let mut add = |callees: &[FunctionId]| {
        let function = generate::function(&mut random, &program, array, callees);
        program.functions.push(function)
    };
    let leaves = [(); 4].map(|()| add(&[]));
    let tested = [(); 4].map(|()| add(&leaves));

    let mut main = String::from("extern @rt_exit: anything\n");
    let mut machine = interpret::Machine::new(&program);
    // These stand-ins give the functions their numbers.
    for id in program.functions.keys() {
        writeln!(main, "function @f{}(): int\nL0:\n  return 0", id.as_u32()).unwrap();
    }
    main.push_str("function @main()\n");
    for (index, id) in tested.into_iter().enumerate() {
        let (here, wrong, next, number) = (2 * index, 2 * index + 1, 2 * index + 2, id.as_u32());
        let expected = machine.call(id, &[]);
        writeln!(main, "L{here}:\n  t{here} := call @f{number}()").unwrap();
        writeln!(main, "  if t{here} = {expected} goto L{next} else L{wrong}").unwrap();
        writeln!(main, "L{wrong}:\n  call @rt_exit({number})\n  unreachable").unwrap();
    }
    writeln!(main, "L{}:\n  call @rt_exit(0)\n  unreachable", 2 * tested.len()).unwrap();
    let driver = ir::read(&main).unwrap();
    program.functions[program.main] = driver.functions[driver.main].clone();
    program
}

/// `PASCALINA_SEEDS=100..2000` tries more.
#[test]
fn random_functions_compute_what_an_interpreter_does() {
    let seeds = std::env::var("PASCALINA_SEEDS").unwrap_or("0..4".into());
    let (first, end) = seeds.split_once("..").unwrap();
    for seed in first.parse().unwrap()..end.parse().unwrap() {
        for level in LEVELS {
            let mut program = random_program(seed);
            opt::optimise(&mut program, level, &[], None);
            let output = run(&program, settings(level));
            assert!(output.status.success(), "seed {seed} at {level:?}: {output:?}");
            assert_encoded_as_by_the_assembler(&program, level);
        }
    }
}

/// The numbers that follow each occurrence of a marker.
fn numbers_after<'a>(text: &'a str, marker: &'a str) -> impl Iterator<Item = usize> + 'a {
    let digits = |rest: &'a str| rest.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok();
    text.split(marker).skip(1).filter_map(digits)
}

#[test]
fn programs_end_as_their_comments_say() {
    let source_line = |_| Some("writeln('\" # /* \\');\n\tret".to_owned());
    let debugged = Settings { debug_info: true, ..settings(OptLevel::O1) };
    let listing = Settings { source_line: Some(&source_line), ..debugged };
    let (_, cases) = include_str!("runs.ir").split_once("\n\n").unwrap();
    for case in cases.split("----\n") {
        let code: Vec<_> = case.lines().filter_map(|line| line.split('#').next()).collect();
        let program =
            ir::read(&code.join("\n")).unwrap_or_else(|error| panic!("{error} in\n{case}"));
        assert_same(assembly(&program, listing), &machine_code(&program, debugged));
        let marked = case
            .lines()
            .zip(1..)
            .filter_map(|(text, line)| Some((numbers_after(text, "# frame ").next()?, line)));
        let chain: Vec<usize> = marked.collect::<BTreeMap<_, _>>().into_values().collect();
        for settings in [settings(OptLevel::O0), settings(OptLevel::O2), debugged] {
            let output = run(&program, settings);
            let report = String::from_utf8(output.stderr).unwrap();
            let status = output.status.code().map(|code| code as usize);
            assert_eq!(status, numbers_after(case, "# exit ").next(), "{report}\n{case}");
            for said in case.lines().filter_map(|line| line.strip_prefix("# says ")) {
                assert!(report.contains(said), "{report}\n{case}");
            }
            let reported: Vec<_> = numbers_after(&report, "text.ir:").collect();
            assert!(chain.is_empty() || chain == reported, "{report}\n{case}");
        }
    }
}

#[test]
fn the_core_defines_no_symbol_that_a_pascal_name_could_have() {
    let object = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&object, crate::runtime::PLAIN.object).unwrap();
    let listing = Command::new("nm").arg("--extern-only").arg(object.path()).output().unwrap();
    let listing = String::from_utf8(listing.stdout).unwrap();
    assert!(listing.contains("rt_unwind"));
    for name in listing.lines().filter_map(|line| line.split(' ').next_back()) {
        assert_ne!(super::symbols::symbol(name), name);
    }
}

/// The random functions have no vectors. These have more than there are registers.
#[test]
fn vector_instructions_are_encoded_as_by_the_assembler() {
    let operations = [
        ("i8", "t1", "add sub equal greater and andnot or xor"),
        ("i16", "t1", "add sub mul equal greater min max"),
        ("i32", "t1", "add sub equal greater"),
        ("i64", "t1", "add sub"),
        ("f32", "t2", "add sub mul div equal greater atleast"),
        ("f64", "t3", "add sub mul div equal greater atleast"),
    ];
    for ty in ["v128", "v256"] {
        let mut text =
            format!("function @main(t1, t2: f32, t3: f64)\nL0:\n  t4: {ty} := {ty} t1[0]\n");
        let mut last = 4;
        for (cell, scalar, operators) in operations {
            for op in operators.split(' ') {
                let (splat, next) = (last + 1, last + 2);
                writeln!(text, "  t{splat}: {ty} := lanes {cell} splat {scalar}").unwrap();
                writeln!(text, "  t{next}: {ty} := lanes {cell} {op} t{last}, t{splat}").unwrap();
                last = next;
            }
        }
        for vector in 4..=last {
            let (signs, pointer) = (100 + vector, 200 + vector);
            writeln!(
                text,
                "  t{signs} := lanes u8 signs t{vector}\n  t{pointer} := length t{signs}"
            )
            .unwrap();
            writeln!(text, "  {ty} t{pointer}[0] := t{vector}").unwrap();
        }
        assert_encoded_as_by_the_assembler(&ir::read(&(text + "  return")).unwrap(), OptLevel::O1);
    }
}

#[test]
fn avx2_is_used_as_the_choice_of_processor_says() {
    let code = "function @main(t1)
        L0:
          goto L1
        L1:
          t2 := phi L0: 0, L1: t5
          t3 := i32 t1[t2*4]
          t4 := t3 + 7
          i32 t1[t2*4] := t4
          t5 := t2 + 1
          if t5 <= 999999 goto L1 else L2
        L2:
          return";
    let has_avx2 = is_x86_feature_detected!("avx2");
    for (cpu, uses, asks) in
        [(Cpu::Any, true, true), (Cpu::Baseline, false, false), (Cpu::Native, has_avx2, false)]
    {
        let mut program = ir::read(code).unwrap();
        opt::optimise(&mut program, OptLevel::O2, &crate::x86::vector_units(cpu), None);
        let text = assembly(&program, settings(OptLevel::O2)).into_text();
        let found =
            ["\tpaddd", "%ymm", "\tv", "vzeroupper", "rt_has_avx2"].map(|it| text.contains(it));
        assert_eq!(found, [true, uses, uses, uses, asks], "{cpu:?}");
    }
}

/// So many values are live across so many blocks that the allocator stops tracing them.
#[test]
fn values_survive_beyond_the_budget_for_liveness() {
    const COUNT: i64 = 500;
    let mut text = String::from("extern @rt_exit: anything\nfunction @sum(t0): int\nL0:\n");
    for n in 1..=COUNT {
        writeln!(text, "  t{n} := t0 * {n}").unwrap();
    }
    writeln!(text, "  t{} := t0 - t0", 3 * COUNT).unwrap();
    for n in 1..=COUNT {
        let (from, arm, join) = (2 * n - 2, 2 * n - 1, 2 * n);
        let (old, added, new) = (3 * COUNT + n - 1, COUNT + n, 3 * COUNT + n);
        writeln!(text, "  if t{n} > 100 goto L{arm} else L{join}").unwrap();
        writeln!(text, "L{arm}:\n  t{added} := t{old} + t{n}\n  goto L{join}").unwrap();
        writeln!(text, "L{join}:\n  t{new} := phi L{from}: t{old}, L{arm}: t{added}").unwrap();
    }
    let expected: i64 = (1..=COUNT).map(|n| 3 * n).filter(|&term| term > 100).sum();
    writeln!(text, "  return t{}\nfunction @main()\nL0:\n  t1 := call @sum(3)", 4 * COUNT).unwrap();
    writeln!(text, "  t2 := t1 = {expected}\n  call @rt_exit(t2)\n  unreachable").unwrap();
    assert_eq!(run(&ir::read(&text).unwrap(), settings(OptLevel::O2)).status.code(), Some(1));
}
