//! The parser's throughput, from tokens to AST: on right programs, and on ones that need recovery.

mod corpus;

use std::fs;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use pascalina::unstable::{Names, parse};
use pascalina::{Options, SourceMap, Tokens, lex};

fn measure(criterion: &mut Criterion, name: &str, change: fn(String) -> String) {
    let (mut sources, mut bytes) = (SourceMap::default(), 0);
    let read = |path| {
        let text = change(fs::read_to_string(&path).expect("the programs are UTF-8"));
        bytes += text.len() as u64;
        lex(sources.add(path, text), &mut sources, &Options::default(), &mut Vec::new())
    };
    let modules: Vec<Tokens> = corpus::programs().into_iter().map(read).collect();
    let mut group = criterion.benchmark_group("parser");
    group.throughput(Throughput::BytesDecimal(bytes)).bench_function(name, |bencher| {
        bencher.iter(|| {
            let mut names = Names::default();
            let parse = |tokens| parse(tokens, &sources, &mut names, &mut Vec::new());
            modules.iter().map(parse).collect::<Vec<_>>()
        });
    });
}

fn parser(criterion: &mut Criterion) {
    measure(criterion, "right", |text| text);
    measure(criterion, "one slip each", |text| text.replacen(" do", "", 1));
}

criterion_group!(benches, parser);
criterion_main!(benches);
