use fsac::{Automaton, Choice, Compiler, Epsilon, Input, Stage, StageOptions};

fn at(spec: &str, stage: Stage) -> Automaton {
    Compiler::new().block("a").load(Input::text("a.fsa", spec)).unwrap().at(stage).unwrap()
}

#[test]
fn a_trace_ends_in_a_final_state_just_if_the_word_is_accepted() {
    let mut random = fastrand::Rng::with_seed(17);
    for _ in 0..40 {
        let edge =
            |_| format!("{} -> {} : {};", random.u8(..4), random.u8(..4), ["x", "y", "xy", "ε"][random.usize(..4)]);
        let spec = format!("nfa a {{ start 0; final 3; {} }}", (0..7).map(edge).collect::<String>());
        for &stage in Stage::ALL.iter().filter(|&&stage| stage != Stage::Trie) {
            let automaton = at(&spec, stage);
            let finals: Vec<bool> = automaton.states().map(|state| state.is_final).collect();
            for word in ["", "x", "y", "xy", "yx", "xxy", "xyxy", "xz"] {
                let moments = automaton.trace(word).unwrap();
                assert_eq!(moments.iter().map(|moment| &*moment.symbol).collect::<String>(), word);
                let is_accepted = moments[word.len()].states.iter().any(|&state| finals[state]);
                assert_eq!(is_accepted, automaton.block().accepts(word).unwrap(), "{spec} {stage} {word}");
            }
        }
    }
}

#[test]
fn an_edge_with_a_word_is_followed_for_each_of_its_symbols() {
    let moments = at("nfa a { start 0; final 2; 0 -> 1 : xy; 1 -> 2 : ε }", Stage::Source).trace("xy").unwrap();
    let seen: Vec<_> = moments.into_iter().map(|moment| (moment.states, moment.edges)).collect();
    assert_eq!(seen, [(vec![0], vec![]), (vec![], vec![(0, 1)]), (vec![1, 2], vec![(0, 1), (1, 2)])]);
}

#[test]
fn pins_are_added_changed_and_removed_and_all_else_stays() {
    let spec = "regex b { match x }\nnfa a {\n\tstart p # here\n\tfinal q\n\tp -> p : x;  p -> q : x\n}\n";
    let placed = at(spec, Stage::Dfa).place(spec, &[("{p}", Some((0.0, 0.0))), ("{p,q}", Some((1.5, -1.0)))]).unwrap();
    assert_eq!(placed, spec.replace("x\n}", "x\n\tplace \"{p}\" (0, 0)\n\tplace \"{p,q}\" (1.5, -1)\n}"));
    let dfa = at(&placed, Stage::Dfa);
    assert_eq!(dfa.place(&placed, &[("{p}", Some((3.0, 0.0)))]).unwrap(), placed.replace("(0, 0)", "(3, 0)"));
    assert_eq!(dfa.place(&placed, &[("{p}", None), ("{p,q}", None)]).unwrap(), spec);

    let bare = "dfa a { start p; final q; p -> q : x }";
    for line in [
        "dfa a { place p (0, 0); place q (1, 0); start p; final q; p -> q : x }",
        &bare.replace(" }", "; place p (0,0); place q (1,0) }"),
    ] {
        let freed = at(line, Stage::Source).place(line, &[("p", None), ("q", None)]).unwrap();
        assert_eq!(freed, bare);
    }
}

#[test]
fn a_pin_that_would_move_another_state_is_refused() {
    let spec = "regex a { match x* y }";
    let error = at(spec, Stage::Min).place(spec, &[("0", Some((0.0, 0.0)))]).unwrap_err();
    assert!(error.to_string().contains("would move the state of `source`"), "{error}");
    assert!(at(spec, Stage::Source).place(spec, &[("0", Some((f64::NAN, 0.0)))]).is_err());
}

#[test]
fn a_block_whose_assertion_fails_can_still_be_looked_at() {
    let input = || Input::text("a.fsa", "regex a { match x; accept y }");
    assert!(Compiler::new().load(input()).is_err());
    let block = Compiler::new().assertions(false).load(input()).unwrap();
    let built = block.stages(StageOptions::default().epsilon(Epsilon::Closure)).unwrap();
    assert_eq!(block.stage_list(Epsilon::Closure), built.iter().map(Automaton::stage).collect::<Vec<_>>());
}
