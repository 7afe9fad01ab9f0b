//! Hunts for wrong code with random programs, in the spirit of Csmith. Each prints checksums of all
//! its variables, and every way of compiling it must give the same output and exit status.
//!
//! | Variable | Meaning |
//! | --- | --- |
//! | `SEEDS` | the programs, such as `1000..2000` |
//! | `PASCALINA` | the compiler under test, if not the one just built |
//! | `THREADS` | how many programs are tried at once |
//! | `PROGRAMS` | the folder that `a_seed_gives_one_program` writes them to |
//!
//! A program that fails is kept under `target/tmp/random`.

mod checksum;
mod compare;
mod declarations;
mod dispatch;
mod expressions;
mod faults;
mod features;
mod folding;
mod for_in;
mod foreign;
mod generator;
mod guards;
mod lanes;
mod memory;
mod narrow;
mod objects;
mod order;
mod packing;
mod routines;
mod statements;
mod types;
mod values;

use std::ops::Range;
use std::path::PathBuf;
use std::{env, fs};

use compare::Build::{self, Fpc, Linked, Run};
use compare::compare;

const O0: Build = Run(&["-O0"]);
const O2: Build = Run(&["-O2"]);
const BASELINE: Build = Run(&["-O2", "--cpu", "baseline"]);

const OTHERS: &[Build] = &[
    Run(&["-O2", "--checks", "none"]),
    Run(&["-O2", "--checks", "all"]),
    Run(&["-O1"]),
    Linked(&["-O2", "--checks", "none"]),
    Run(&["-O1", "--checks", "none"]),
    BASELINE,
    O0,
    Run(&["-O0", "--checks", "none"]),
];

fn other(seed: u64) -> Build {
    OTHERS[seed as usize % OTHERS.len()]
}

#[test]
fn all_levels_agree() {
    compare("levels", seeds(0..50), generator::program, |seed| vec![O0, O2, other(seed)]);
}

#[test]
fn folding_agrees_with_the_processor() {
    compare("folding", seeds(0..8), folding::program, |_| vec![O0, O2]);
}

#[test]
fn vector_loops_agree_with_scalar_ones() {
    let others = [BASELINE, Run(&["--checks", "none"]), BASELINE, Linked(&["--cpu", "native"])];
    compare("lanes", seeds(0..8), lanes::program, |seed| vec![O0, O2, others[seed as usize % 4]]);
}

#[test]
#[ignore = "needs fpc"]
fn free_pascal_agrees() {
    compare("fpc", seeds(100..150), generator::program, |seed| vec![Fpc, O2, other(seed)]);
}

#[test]
fn packed_bits_and_wide_strings_agree_at_all_levels() {
    compare("packing", seeds(0..4), packing::program, |_| vec![O0, O2]);
}

#[test]
#[ignore = "needs fpc"]
fn free_pascal_packs_bits_and_joins_wide_strings_alike() {
    compare("packing-fpc", seeds(4..10), packing::program, |_| vec![Fpc, O2]);
}

#[test]
fn generics_interfaces_and_variants_agree_at_all_levels() {
    compare("objects", seeds(0..2), objects::program, |_| {
        vec![O0, Run(&["-O2", "--checks", "all"])]
    });
}

#[test]
#[ignore = "needs fpc"]
fn free_pascal_counts_objects_alike() {
    compare("objects-fpc", seeds(2..5), objects::program, |_| vec![Fpc, O2]);
}

#[test]
fn a_seed_gives_one_program() {
    let folder = env::var_os("PROGRAMS").map(PathBuf::from);
    for seed in seeds(0..20) {
        let program = generator::program(seed);
        assert_eq!(program, generator::program(seed));
        if let Some(folder) = &folder {
            fs::create_dir_all(folder).unwrap();
            fs::write(folder.join(format!("random{seed}.pas")), program).unwrap();
        }
    }
}

fn seeds(default: Range<u64>) -> Range<u64> {
    let Ok(text) = env::var("SEEDS") else { return default };
    let (start, end) = text.split_once("..").expect("SEEDS is like 0..100");
    start.parse().unwrap()..end.parse().unwrap()
}
