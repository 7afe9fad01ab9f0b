//! Codes 1 to 199: files, tokens, directives and syntax.
