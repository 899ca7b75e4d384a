//! What an editor needs beyond compiling: a word's runs, and writing pins back.

use crate::api::{Automaton, Block, Compiler, Error};
use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::pipeline::{self, Epsilon, Moment, Stage};
use crate::read::{IncludePolicy, MAX_PIN_COORDINATE, ReadContext};
use crate::source::{Code, Problem, SourceText, message, set};
use crate::spec;

/// # Editors
impl Compiler {
    /// Whether `accept` and `reject` are checked, as they are by default. Without that, an editor can
    /// show the automaton of which one fails.
    #[must_use]
    pub fn assertions(mut self, are_checked: bool) -> Self {
        self.options.skips_assertions = !are_checked;
        self
    }
}

/// # Editors
impl Block {
    /// The stages that [`stages`](Self::stages) gives, without building any.
    pub fn stage_list(&self, epsilon: Epsilon) -> &'static [Stage] {
        self.inner().stages(epsilon)
    }
}

/// # Editors
impl Automaton {
    /// Follows every run of `word` at once: a [`Moment`] before its first symbol, and one after each.
    /// The word is accepted if the last holds a final state.
    ///
    /// ```
    /// use fsac::{Compiler, Input, Stage};
    ///
    /// let spec = "nfa a { start p; final q; p -> p : x; p -> q : x }";
    /// let moments = Compiler::new().load(Input::text("a.fsa", spec))?.at(Stage::Source)?.trace("x")?;
    /// assert_eq!((&moments[0].states[..], &moments[1].states[..]), (&[0][..], &[0, 1][..]));
    /// # Ok::<(), fsac::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn trace(&self, word: &str) -> Result<Vec<Moment>, Error> {
        let (alphabet, text) = (self.staged.alphabet(), nfc(word));
        let symbols = alphabet.split_loosely(&text);
        let characters: Vec<&str> = text.split_inclusive(|_| true).collect();
        // With symbols of several characters, the text of an unknown piece cannot be recovered.
        let unknown = |position: usize| if characters.len() == symbols.len() { characters[position] } else { "?" };
        let pieces: Vec<_> = (symbols.iter().enumerate())
            .map(|(position, &symbol)| (symbol.map_or_else(|| unknown(position), |it| alphabet.text(it)), symbol))
            .collect();
        self.block().job(|_| Ok(pipeline::trace(&self.staged, &pieces, self.block().limits())?))
    }

    /// Gives `spec`, the text that it came from, with `place` statements that pin these states at this
    /// stage, or without those of a state whose position is `None`. All else stays as it is written.
    ///
    /// ```
    /// use fsac::{Compiler, Input, Stage};
    ///
    /// let spec = "dfa d { start p; final q; p -> q : a }";
    /// let minimal = Compiler::new().load(Input::text("d.fsa", spec))?.at(Stage::Min)?;
    /// let placed = minimal.place(spec, &[("1", Some((2.0, 0.5)))])?;
    /// assert_eq!(placed, "dfa d { start p; final q; p -> q : a; place q (2, 0.5) }");
    /// # Ok::<(), fsac::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `spec` lacks the block, there is no such state, a position is out of range, or `place` would take
    /// a state's name for that of another, written one.
    pub fn place(&self, spec: &str, pins: &[(&str, Option<(f64, f64)>)]) -> Result<String, Error> {
        let block = self.block();
        block.job(|inner| {
            let names = inner.pin_names(&self.staged, block.limits())?;
            let names: hashbrown::HashMap<&str, _> = self.states().map(|state| state.name).zip(&names).collect();
            let mut placements: Vec<spec::Placement> = Vec::new();
            for &(state, at) in pins {
                if at.is_some_and(|(x, y)| !(x.abs() <= MAX_PIN_COORDINATE && y.abs() <= MAX_PIN_COORDINATE)) {
                    return Err(Problem::error(
                        Code::Usage,
                        format!("a pin lies from -{MAX_PIN_COORDINATE} to {MAX_PIN_COORDINATE}"),
                    ));
                }
                match names.get(state) {
                    None => return Err(Problem::error(Code::Usage, format!("no state is named {}", cited(state)))),
                    Some(None) if at.is_some() => return Err(ambiguous(state, self.stage())),
                    Some(name) => placements.extend(name.as_deref().map(|name| (name, at))),
                }
            }
            let mut reading = ReadContext::new(&block.compiler().options, IncludePolicy::Refused);
            let source = SourceText::new(&block.origin().name, spec.to_owned());
            spec::edit_placements(&source, &mut reading, block.name(), &placements).ok_or_else(|| {
                Problem::error(Code::UnknownBlock, format!("this is no spec with a block {}", cited(block.name())))
            })
        })
    }
}

fn ambiguous(state: &str, stage: Stage) -> Problem {
    let message =
        format!("a pin on {} would move the state of `source` with that name, not that of `{stage}`", cited(state));
    Problem::error(Code::Usage, message).help(message![
        "tell them apart with ",
        set("names", "origin"),
        ", or make this stage a spec of its own"
    ])
}
