//! What ISO 7185 adds to a running program: the files of its heading, and the checks for the errors
//! of Annex D. In any other mode each function here does nothing.

pub mod errors;
pub mod variants;

use crate::desugar::tree::*;
use crate::desugar::{Desugarer, calls};
use crate::sema::known::Known;
use crate::sema::types::{File, Type};

/// The errors of Annex D stop the program.
pub fn checks_standard(cx: &Desugarer) -> bool {
    cx.module().dialect.standard && cx.module().checks_everything()
}

/// The files in the program's heading are its command-line arguments.
pub fn bind_program_parameters(cx: &mut Desugarer) -> Vec<Stmt> {
    let module = cx.module();
    if !module.dialect.standard_files || module.is_unit || module.statements != cx.routine {
        return Vec::new();
    }
    let is_file = |variable: &VarId| matches!(cx.types[cx.tree[*variable].ty], Type::File(_));
    let files: Vec<_> = module
        .parameters
        .iter()
        .filter_map(|&(name, variable)| Some((name.span, variable.filter(is_file)?)))
        .collect();
    let begin = cx.tree[cx.routine].span;
    let checked = cx.boolean(checks_standard(cx), begin);
    let strict = cx.boolean(cx.module().dialect.standard, begin);
    let mut statements =
        vec![calls::run_system(cx, Known::UseStandardRules, &[strict, checked], begin)];
    for (number, (span, file)) in (1..).zip(files) {
        let args = [
            cx.variable(file, span),
            cx.integer(number, span),
            cx.string(cx.sources.text(span), span),
        ];
        let is_text = cx.type_of(args[0]) == Type::File(File::Text);
        statements.push(calls::run_system(
            cx,
            if is_text { Known::BindText } else { Known::BindFile },
            &args,
            span,
        ));
    }
    statements
}
