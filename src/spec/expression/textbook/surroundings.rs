//! Finds the expression in a line that also has markup around it, or a name: `$R = (a+b)^*$`, `L((a+b)*)`.

use crate::read::markup::{formula_inside, style_inside};
use crate::source::is_padding;

/// The expression in `line`, and whether it stood in a LaTeX formula. What `is_declared` as a symbol stays.
pub fn expression_in(mut line: &str, is_declared: impl Fn(&str) -> bool) -> (&str, bool) {
    // Each step scans the line, and no sound line has more layers.
    const MAX_LAYERS: usize = 8;
    let mut is_formula = false;
    for _ in 0..MAX_LAYERS {
        // A formula may end a sentence.
        let marked = line.strip_suffix('.').unwrap_or(line);
        let may_strip = |_: &&str| !is_declared(&line[..line.ceil_char_boundary(1)]);
        let definition = after_name(line).filter(|_| !is_declared("="));
        let formula = formula_inside(marked).filter(|inside| may_strip(inside) && definition.is_none());
        is_formula |= formula.is_some();
        let inside = definition
            .or(formula)
            .or_else(|| style_inside(marked).filter(may_strip))
            .or_else(|| language_argument(line).filter(|_| !is_declared("L")));
        let Some(inside) = inside else { break };
        line = inside.trim_matches(is_padding);
    }
    (line, is_formula)
}

/// The `r` of `L(r)`, unless it has an `L` of its own, which is then a symbol.
pub fn language_argument(line: &str) -> Option<&str> {
    let rest = ["L", "ℒ", "𝓛", r"\mathcal{L}", r"\mathcal L"].iter().find_map(|name| line.strip_prefix(name))?;
    let inside = [("(", ")"), ("[", "]"), (r"\left(", r"\right)")]
        .iter()
        .find_map(|it| rest.strip_prefix(it.0)?.strip_suffix(it.1))?;
    let mut depth = 0isize;
    let is_one_group = inside.chars().all(|c| {
        depth += isize::from(matches!(c, '(' | '[')) - isize::from(matches!(c, ')' | ']'));
        depth >= 0
    });
    let is_class = rest.starts_with('[') && !inside.contains(['(', '+', '*']);
    (is_one_group && !is_class && !inside.is_empty() && !inside.replace(r"\Lambda", "").contains('L')).then_some(inside)
}

/// What follows `R =`, `r_1 :=` or `L(M) =`. Only the names that are usual for an expression or a language count, since
/// `x=0` may well be a word.
fn after_name(line: &str) -> Option<&str> {
    let (name, rest) = line.split_once(['=', '≡', '≔'])?;
    let name = name.trim_end_matches(':').trim_matches(is_padding);
    let name = formula_inside(name).or_else(|| style_inside(name)).unwrap_or(name);
    let is_index = |c: char| c.is_numeric() || "_{}'′".contains(c);
    let is_name = |name: &str| {
        let stem = name.trim_end_matches(is_index);
        stem.parse().is_ok_and(|c: char| c.is_ascii_uppercase() || "reαβγ".contains(c))
            || ["re", "regex", "regexp", r"\alpha", r"\beta", r"\gamma"].contains(&&*stem.to_lowercase())
    };
    let is_last = !rest.contains('=') || after_name_in_chain(rest);
    ((is_name(name) || language_argument(name).is_some_and(is_name)) && is_last && !rest.trim().is_empty())
        .then_some(rest)
}

/// Whether `rest` goes on with another name, as the `L(r) = …` of `L = L(r) = …` does.
fn after_name_in_chain(rest: &str) -> bool {
    rest.split_once('=').is_some_and(|(name, rest)| language_argument(name.trim()).is_some() && !rest.contains('='))
}
