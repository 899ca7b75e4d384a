//! Lints for an edge's label or a grammar's terminal that is written as if it were an expression.

use crate::automaton::show::cited;
use crate::source::{Code, Problem};
use crate::spec::syntax::{Token, TokenForm};

/// A warning, if `token` is a class such as `[:digit:]` or the beginning of `[[:digit:]]`. Only patterns know those.
pub fn lint_posix_class(token: &Token) -> Option<Problem> {
    let inside = token.text.trim_start_matches('[').strip_prefix(':')?.strip_suffix(":]")?;
    regex_syntax::ast::ClassAsciiKind::from_name(inside).filter(|_| matches!(token.form, TokenForm::Class(_)))?;
    let problem =
        Problem::warning(Code::Notation, format!("{} is read as a class of these letters", cited(&token.text)));
    Some(problem.help(format!("write ranges, as in `[0-9]` or `[a-zA-Z]`, or use `pattern /[[:{inside}:]]/`")))
}
