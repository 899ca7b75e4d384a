//! Checks the `label` and `mark` statements, which change how figures show states and edges in any kind of block.

use hashbrown::{HashMap, HashSet};

use super::checker::Checker;
use super::malformed::LABEL_HELP;
use super::syntax::{Directive, MarkSyntax, Token};
use crate::automaton::show::cited;
use crate::pipeline::{Appearance, ScriptedText, Style};
use crate::source::{Code, Problem, Span, closest_match};

/// Collects the block's labels and marks. Several marks of one state or edge are combined.
pub fn check(checker: &mut Checker) -> Appearance {
    let mut appearance = Appearance::default();
    let mut labelled: HashMap<&str, &Span> = HashMap::new();
    for Directive { keyword, items } in checker.directives("label") {
        let [state, text] = &items[..] else {
            let problem = Problem::error(Code::Syntax, "expected a state and one text after `label`").help(LABEL_HELP);
            checker.report(problem, &items.get(2).unwrap_or(keyword).span);
            continue;
        };
        if let Some(first) = labelled.insert(&state.text, &state.span) {
            let problem = Problem::error(Code::Duplicate, format!("state {} has two labels", cited(&state.text)));
            let problem = problem.at(checker.source, state.span.clone(), "again here");
            checker.context.report(problem.at(checker.source, first.clone(), "first here").help("remove one"));
        }
        match ScriptedText::parse(&text.text) {
            Ok(label) => _ = appearance.labels.insert(state.text.to_string(), label),
            Err(mistake) => {
                let help = r#"write a script as in "q_0" or "q^{even}", and the sign itself as `\\_` or `\\^`"#;
                checker.report(Problem::error(Code::Syntax, mistake.to_string()).help(help), &text.span);
            }
        }
    }
    for MarkSyntax { from, to, styles } in &checker.block.marks {
        let key = (from.text.to_string(), to.as_ref().map(|to| to.text.to_string()));
        let style = appearance.marks.entry(key).or_default();
        for word in styles {
            match named_style(word).and_then(|more| style.and(more).ok_or_else(second_colour_error)) {
                Ok(both) => *style = both,
                Err(problem) => checker.report(problem, &word.span),
            }
        }
    }
    appearance
}

/// The style that `word` names, or an error with a suggestion.
fn named_style(word: &Token) -> Result<Style, Problem> {
    let text = if word.text == "gray" { "grey" } else { &word.text };
    let known = Style::WORDS.into_iter().find(|&(known, _)| known == text);
    known.map(|(_, style)| style).ok_or_else(|| {
        let words = Style::WORDS.map(|(word, _)| word);
        let help = closest_match(text, words)
            .map_or(format!("the styles are {}", words.join(", ")), |meant| format!("did you mean `{meant}`?"));
        Problem::error(Code::Syntax, format!("{} is not a style", cited(text))).help(help)
    })
}

fn second_colour_error() -> Problem {
    Problem::error(Code::Duplicate, "this has another colour already").help("keep one of them")
}

/// The tokens by which the `place`, `label` and `mark` statements name states.
pub fn mentioned_states<'a>(checker: &Checker<'a, '_>) -> Vec<&'a Token<'a>> {
    let placed = checker.block.places.iter().map(|place| &place.state);
    let labelled = checker.directives("label").filter_map(|label| label.items.first());
    placed
        .chain(labelled)
        .chain(checker.block.marks.iter().flat_map(|mark| [&mark.from].into_iter().chain(&mark.to)))
        .collect()
}

/// Reports each `mark` of an edge that exists at no stage. That is certain only if both states are written in the
/// block, as `is_written` tells, and no edge joins them.
pub fn check_marked_edges(checker: &mut Checker, is_written: impl Fn(&str) -> bool) {
    let (edges, marks) = (&checker.block.edges, &checker.block.marks);
    // ε-removal adds edges, so with an ε edge in the block any mark may apply to a later stage.
    if marks.is_empty() || edges.iter().flat_map(|edge| &edge.labels).any(Token::is_empty_word) {
        return;
    }
    let arrows: HashSet<(&str, &str)> = edges.iter().map(|edge| (&*edge.from.text, &*edge.to.text)).collect();
    for (from, to) in marks.iter().filter_map(|mark| Some((&mark.from, mark.to.as_ref()?))) {
        if is_written(&from.text) && is_written(&to.text) && !arrows.contains(&(&*from.text, &*to.text)) {
            let help = match arrows.contains(&(&*to.text, &*from.text)) {
                true => "there is one the other way round",
                false => "add that edge, or remove this statement",
            };
            let message = format!("no edge leads from {} to {}", cited(&from.text), cited(&to.text));
            checker.report(Problem::error(Code::UnknownState, message).help(help), &(from.span.start..to.span.end));
        }
    }
}
