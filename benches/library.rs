//! What the standard units cost a compile: decoding their trees, and declaring their names.

use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};
use pascalina::{Buffers, Goal, Options, compile_buffers};

/// The `library` line of `--timings`.
fn loading_time(buffers: &Buffers) -> Duration {
    let done = compile_buffers("p.pas".as_ref(), buffers, &Goal::Check, &Options::default());
    done.outcome.expect("it compiles");
    done.timings.iter().find(|(stage, _)| *stage == "library").expect("System is loaded").1
}

fn library(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("library");
    for units in ["System", "System, SysUtils, Classes"] {
        let mut buffers = Buffers::default();
        buffers.insert("p.pas", format!("uses {units}; begin end."));
        group.bench_function(units, |bencher| {
            bencher.iter_custom(|rounds| (0..rounds).map(|_| loading_time(&buffers)).sum());
        });
    }
}

criterion_group!(benches, library);
criterion_main!(benches);
