//! A spec that compiles to the same automaton, laid out as one would write it.

use std::borrow::Cow;
use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use crate::automaton::{Alphabet, StateId, Symbol, natural_order, show};
use crate::pipeline::{Staged, Style};
use crate::spec::quote::{looks_like_tag, quoted, range, token};

/// The column at which a list goes on in the next line.
const LINE_WIDTH: usize = 100;

/// Writes a `dfa` or `nfa` block for each automaton.
pub fn write(automata: &[Staged], out: &mut dyn Write) -> io::Result<()> {
    automata.iter().enumerate().try_for_each(|(position, staged)| {
        write!(out, "{}", if position > 0 { "\n" } else { "" })?;
        write_block(staged, out)
    })
}

fn write_block(staged: &Staged, out: &mut dyn Write) -> io::Result<()> {
    let alphabet = staged.alphabet();
    let name = |state: StateId| token(staged.state_name(state));
    // Which symbols and states the other statements name, so that they need no declaration.
    let (mut is_used, mut is_mentioned) = (vec![false; alphabet.len()], vec![false; staged.state_count()]);
    for from in staged.states() {
        is_mentioned[from.index()] |= staged.is_start(from) || staged.is_final(from);
        for (word, to) in staged.edges(from) {
            word.as_ref().iter().for_each(|symbol| is_used[symbol.index()] = true);
            (is_mentioned[from.index()], is_mentioned[to.index()]) = (true, true);
        }
    }
    for line in staged.notes.iter().flat_map(|note| note.lines()) {
        writeln!(out, "{}", format!("# {}", show::visible(line.trim())).trim_end())?;
    }
    writeln!(out, "{} {} {{", if staged.is_deterministic() { "dfa" } else { "nfa" }, token(&staged.name))?;
    write_alphabet(alphabet, &is_used, out)?;
    // `states` is needed only to give an order other than the natural one, or to declare an isolated state.
    let is_natural =
        staged.states().map(|state| staged.state_name(state)).is_sorted_by(|a, b| natural_order(a, b).is_lt());
    if !is_natural || is_mentioned.contains(&false) {
        write_list("states", staged.states().map(name), " ", out)?;
    }
    write_list("start", staged.starts().map(name), " ", out)?;
    write_list("final", staged.states().filter(|&state| staged.is_final(state)).map(name), " ", out)?;
    if staged.transition_count() > 0 {
        writeln!(out)?;
    }
    for from in staged.states() {
        for (to, words) in staged.arrows(from) {
            write_list(&format!("{} -> {} :", name(from), name(to)), label_tokens(alphabet, &words), ", ", out)?;
        }
    }
    if !staged.pins.is_empty() {
        writeln!(out)?;
    }
    for &(state, (x, y)) in &staged.pins {
        writeln!(out, "  place {} ({x}, {y})", name(state))?;
    }
    let statements = appearance_statements(staged);
    if !statements.is_empty() {
        writeln!(out, "\n  {}", statements.join("\n  "))?;
    }
    writeln!(out, "}}")
}

/// The `label` and `mark` statements.
fn appearance_statements(staged: &Staged) -> Vec<String> {
    let (appearance, name) = (&staged.appearance, |state| staged.state_name(state));
    let labels = staged.states().filter(|_| appearance.changes_names()).filter_map(|state| {
        Some(format!("label {} {}", token(name(state)), quoted(&appearance.label(name(state))?.markup())))
    });
    let mut statements: Vec<_> = labels.collect();
    let mut mark = |what: String, style: Style| {
        let words: Vec<_> = style.words().collect();
        statements.extend((!words.is_empty()).then(|| format!("mark {what} : {}", words.join(", "))));
    };
    for from in staged.states().filter(|_| !appearance.marks.is_empty()) {
        mark(token(name(from)).into_owned(), appearance.state_style(name(from)));
        for (to, _) in staged.arrows(from) {
            mark(format!("{} -> {}", token(name(from)), token(name(to))), appearance.arrow_style(name(from), name(to)));
        }
    }
    statements
}

/// Writes the `alphabet` statement, if the alphabet was declared or has a symbol that the block does not use.
/// `is_used` has an entry for each symbol.
pub fn write_alphabet(alphabet: &Alphabet, is_used: &[bool], out: &mut dyn Write) -> io::Result<()> {
    if !alphabet.is_declared() && !is_used.contains(&false) {
        return Ok(());
    }
    let symbols: Vec<[Symbol; 1]> = alphabet.symbols().map(|symbol| [symbol]).collect();
    write_list("alphabet", label_tokens(alphabet, &symbols), " ", out)
}

/// The spec's tokens for `words`. A run of consecutive characters becomes a range, such as `[a-f]`.
fn label_tokens<'a, W: AsRef<[Symbol]>>(alphabet: &'a Alphabet, words: &'a [W]) -> impl Iterator<Item = Cow<'a, str>> {
    let single = |word: &W| match word.as_ref() {
        [] => "ε".to_owned(),
        // Without an alphabet, a bare `ART` would draw a warning.
        symbols if !alphabet.is_declared() && looks_like_tag(&alphabet.spell(symbols)) => {
            quoted(&alphabet.spell(symbols))
        }
        symbols => token(&alphabet.spell(symbols)).into_owned(),
    };
    let tokens = show::runs(alphabet, words).flat_map(move |run| {
        let ends = if let [first, .., last] = run {
            alphabet.char(first.as_ref()[0]).zip(alphabet.char(last.as_ref()[0]))
        } else {
            None
        };
        ends.map_or_else(|| run.iter().map(single).collect(), |(first, last)| vec![range(first, last)])
    });
    tokens.map(Cow::Owned)
}

/// Writes a statement that begins with `opening` and lists `items`, or nothing if there is no item. A line that
/// gets too long ends in a comma, which continues the statement.
fn write_list<'a>(
    opening: &str,
    items: impl Iterator<Item = Cow<'a, str>>,
    separator: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut column = 0;
    for item in items {
        let lead = match column {
            0 => format!("  {opening} "),
            _ if column + separator.len() + item.width() >= LINE_WIDTH => {
                writeln!(out, ",")?;
                column = 0;
                "    ".into()
            }
            _ => separator.into(),
        };
        column += lead.width() + item.width();
        write!(out, "{lead}{item}")?;
    }
    if column > 0 { writeln!(out) } else { Ok(()) }
}
