//! Lints for an edge's label or a grammar's terminal that is written as if it were an expression.

use hashbrown::HashSet;

use crate::automaton::show::cited;
use crate::read::ReadContext;
use crate::source::{Code, Problem, SourceText};
use crate::spec::syntax::{BlockSyntax, Token, TokenForm};

/// Warns of `@name` where one of `blocks` has that name, and of a POSIX class such as `[:digit:]`. A label that its block
/// declares as a symbol is taken as meant.
pub fn check(source: &SourceText, blocks: &[BlockSyntax], context: &mut ReadContext) {
    let names: HashSet<&str> = blocks.iter().map(|block| &*block.name.text).collect();
    for block in blocks {
        let alphabets = block.directives.iter().filter(|directive| directive.keyword.text == "alphabet");
        let declared: HashSet<&str> = alphabets.flat_map(|it| &it.items).map(|symbol| &*symbol.text).collect();
        let terminals = block.productions.iter().flat_map(|rule| rule.alternatives.iter().flatten());
        for token in block.edges.iter().flat_map(|edge| &edge.labels).chain(terminals) {
            let warning = lint_reference(token, &names).filter(|_| !declared.contains(&*token.text));
            if let Some(warning) = warning.or_else(|| lint_posix_class(token)) {
                context.report(warning.at(source, token.span.clone(), ""));
            }
        }
    }
}

/// A warning, if `token` is `@` and one of the `names`, perhaps with a repetition after it.
fn lint_reference(token: &Token, names: &HashSet<&str>) -> Option<Problem> {
    let name = token.text.strip_prefix('@')?.trim_end_matches(['*', '+', '?']);
    (token.form == TokenForm::Bare && names.contains(name)).then_some(())?;
    let message = format!("{} is read as text, not as the block {}", cited(&token.text), cited(name));
    let help =
        format!("only a `regex` block can name another, as in `match a @{name}`; for the text, put it in quotes");
    Some(Problem::warning(Code::Notation, message).help(help))
}

/// A warning, if `token` is a class such as `[:digit:]` or the beginning of `[[:digit:]]`. Only patterns know those.
pub fn lint_posix_class(token: &Token) -> Option<Problem> {
    let inside = token.text.trim_start_matches('[').strip_prefix(':')?.strip_suffix(":]")?;
    regex_syntax::ast::ClassAsciiKind::from_name(inside).filter(|_| matches!(token.form, TokenForm::Class(_)))?;
    let problem =
        Problem::warning(Code::Notation, format!("{} is read as a class of these letters", cited(&token.text)));
    Some(problem.help(format!("write ranges, as in `[0-9]` or `[a-zA-Z]`, or use `pattern /[[:{inside}:]]/`")))
}
