use super::{Reading, read};

fn grammar(rules: &str) -> Reading {
    read("a.fsa", format!("grammar g {{\n{rules}\n}}"))
}

#[test]
fn a_grammar_is_right_or_left_linear() {
    grammar("S -> a A | b; A -> b c | ε").gives(&["a", "abc", "b"]).silently();
    grammar("S → A a|b\nA ::= b c\n  | ε").gives(&["a", "bca", "b"]).silently();
    grammar("S -> A; A -> [0-2] | \"S\" | \"|\"").gives(&["0", "1", "2", "S", "|"]).silently();
    grammar("S -> a S | b A; A -> ε; accept aab; reject aa").silently();
    grammar("S -> ∅").gives(&[]).silently();
}

#[test]
fn spaces_separate_a_grammars_symbols() {
    grammar("<np> -> the <n>; <n> -> cat | dog").gives(&["the cat", "the dog"]).silently();
    grammar("S -> ART A; A -> ADJA NN | NN").gives(&["ART ADJA NN", "ART NN"]).silently();
    grammar("alphabet a b; S -> ab").gives(&["ab"]).silently();
    grammar("S -> aS | b").fails(&["`a S`"]);
    grammar("S -> S0 | 1").fails(&["`S 0`"]);
    grammar("S -> ab | a | b").warns(&["`a b`"]);
}

#[test]
fn a_grammar_that_is_not_regular_is_refused() {
    grammar("S -> a S b | ε").fails(&["in the middle"]);
    grammar("S -> A A; A -> a").fails(&["several nonterminals"]);
    grammar("S -> a A; A -> S b | b").fails(&["right-linear", "left-linear"]);
}

#[test]
fn slips_in_a_grammar_are_said() {
    grammar("S -> a B").warns(&["`B` has no rule"]);
    grammar("S -> a S | bA").warns(&["`b A`"]);
    grammar("S -> aS1; S1 -> b").fails(&["`a S1`"]);
    for rules in ["S -> 'a' S | b", "S -> a* S | b", "S -> a S | b."] {
        grammar(rules).warns(&["no operators"]);
    }
    grammar("S -> a | ɛ").warns(&["`ε`"]);
    grammar("S -> a; A -> b").warns(&["`A` is unreachable"]);
    grammar("S -> a | A b; A -> A b").warns(&["`A` derives no word"]);
    grammar("S -> a |").fails(&["`ε`"]);
    grammar("S -> a A, A -> b").fails(&["second rule"]);
    grammar("").fails(&["no rule"]);
}
