//! The whole pipeline in one process, on the samples and kernels: to diagnostics, to assembly text
//! at each level, and to an executable.

mod corpus;

use std::path::Path;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use pascalina::{Emit, Goal, OptLevel, Options, compile};

fn pipeline(criterion: &mut Criterion) {
    let programs = corpus::programs();
    let executable = Goal::Executable(Path::new(env!("CARGO_TARGET_TMPDIR")).join("pipeline"));
    let mut group = criterion.benchmark_group("pipeline");
    group.sample_size(10).throughput(Throughput::Elements(programs.len() as u64));
    for (name, goal, level) in [
        ("check", Goal::Check, OptLevel::O2),
        ("assembly -O0", Goal::Emit(Emit::Asm), OptLevel::O0),
        ("assembly -O2", Goal::Emit(Emit::Asm), OptLevel::O2),
        ("executable -O2", executable, OptLevel::O2),
    ] {
        let mut options = Options::default();
        options.opt_level = level;
        let compile = |path: &Path| compile(path, &goal, &options).outcome.expect("it compiles");
        group.bench_function(name, |bencher| {
            bencher.iter(|| programs.iter().for_each(|path| compile(path)));
        });
    }
}

criterion_group!(benches, pipeline);
criterion_main!(benches);
