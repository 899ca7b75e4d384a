//! Generates exercises on expressions and grammars.

use super::random::Random;
use super::spec::ExerciseSpec;

const LETTERS: &str = "ab";

/// An expression of four symbols, with a choice, a star and a sequence.
pub fn for_thompson(random: &mut Random) -> Option<ExerciseSpec> {
    let shapes = ["(#|##)*#", "#(##|#)*", "(#|#)#*#", "#*(#|##)", "(##)*|##", "#(#*|#)#", "(#*#|#)#", "##|#*#"];
    let shape = random.pick(&shapes);
    let text: String =
        shape.chars().map(|sign| if sign == '#' { random.word(LETTERS, 1..=1) } else { sign.into() }).collect();
    let is_suitable =
        LETTERS.chars().all(|letter| text.contains(letter)) && !text.contains("(a|a)") && !text.contains("(b|b)");
    is_suitable.then(|| ExerciseSpec {
        kind: "regex",
        statements: vec![format!("match {text}")],
        ..ExerciseSpec::default()
    })
}

/// A grammar of three nonterminals with two rules each, among them one for ε and one without a nonterminal.
pub fn for_grammar(random: &mut Random) -> Option<ExerciseSpec> {
    let mut letter = || random.word(LETTERS, 1..=1);
    let letters = [letter(), letter(), letter(), letter(), letter()];
    let [back, onward] = [(); 2].map(|()| *random.pick(&["S", "A", "B"]));
    let statements = vec![
        format!("S -> {} A | {} {back}", letters[0], letters[1]),
        format!("A -> {} B | {}", letters[2], letters[3]),
        format!("B -> {} {onward} | ε", letters[4]),
    ];
    let is_suitable = LETTERS.chars().all(|letter| letters.concat().contains(letter)) && back != "A";
    is_suitable.then(|| ExerciseSpec { kind: "grammar", statements, ..ExerciseSpec::default() })
}
