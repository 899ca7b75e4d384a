import copy
import itertools
import pickle
import random
import re
import subprocess
import sys
from pathlib import Path

import fsac
import pytest
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA

WORDS = ["".join(word) for length in range(6) for word in itertools.product("ab", repeat=length)]


def random_nfa(rng):
    states = range(rng.randint(1, 5))
    transitions = {p: {a: {q for q in states if rng.random() < 0.25} for a in ("a", "b", "")} for p in states}
    final = {state for state in states if rng.random() < 0.4}
    return NFA(
        states=set(states), input_symbols=set("ab"), transitions=transitions, initial_state=0, final_states=final
    )


def test_the_stages_are_those_of_the_textbook(endings):
    dfa = endings.determinize()
    assert dfa.states == ["{1}", "{1a,3,4}", "{1b}", "{2,4}", "{3,4}", "{4}"]
    assert (dfa.stage, dfa.start, dfa.is_dfa, endings.is_dfa) == ("dfa", ["{1}"], True, False)
    assert {("1", "er", "2"), ("1", "", "2")} <= set(endings.transitions)
    assert len(endings.minimize(complete=True).states) == 7
    assert repr(dfa) == "<fsac.Automaton endings at dfa: 6 states, 12 transitions, over {e, m, n, r, s, t}>"


def test_an_automaton_is_the_set_of_its_words(endings):
    assert "eres" in endings
    assert "ε" not in endings
    assert len(endings) == len(set(endings)) == 17
    assert list(endings.words(prefix="ste", length=4)) == ["stem", "sten", "ster", "stes"]
    infinite = fsac.regex("a* b")
    assert list(itertools.islice(infinite, 3)) == ["b", "ab", "aab"]
    assert (infinite.word_count, bool(infinite), bool(infinite - infinite)) == (None, True, False)
    with pytest.raises(fsac.Error, match="infinite"):
        list(infinite)
    assert fsac.regex("[0-9]{5000}").word_count == 10**5000


def test_the_three_notations_agree_with_re():
    automata = [fsac.regex("(a|b)* abb"), fsac.regex("(a+b)*abb", "textbook"), fsac.regex("[ab]*ab{2}", "pattern")]
    for automaton in automata:
        assert [word in automaton for word in WORDS] == [bool(re.fullmatch("[ab]*abb", word)) for word in WORDS]
        assert automaton == automata[0]


@pytest.mark.parametrize("seed", range(40))
def test_the_operators_agree_with_automata_lib(seed):
    rng = random.Random(seed)
    theirs = [random_nfa(rng), random_nfa(rng)]
    a, b = map(fsac.Automaton.from_automata_lib, theirs)
    x, y = ({word for word in WORDS if nfa.accepts_input(word)} for nfa in theirs)
    for ours, expected in [(a, x), (a & b, x & y), (a | b, x | y), (a - b, x - y), (~a, set(WORDS) - x)]:
        assert {word for word in WORDS if word in ours} == expected
    p, q = map(DFA.from_nfa, theirs)
    assert (a == b, a != b, a <= b, a < b, a >= b, a > b) == (p == q, p != q, p <= q, p < q, p >= q, p > q)
    word = a.counterexample(b)
    assert (word is None) if p == q else (word in a) != (word in b)
    assert a.to_automata_lib() == (p if a.is_dfa else theirs[0])
    assert a.minimize().to_automata_lib() == p
    assert fsac.Automaton.from_automata_lib(DFA.from_nfa(theirs[0], retain_names=True)) == a


def test_words_on_edges_and_several_starts_reach_automata_lib():
    nfa = fsac.compile(
        "nfa n { start p start; final q; p -> q : ab; start -> q : b }", stage="source"
    ).to_automata_lib()
    assert [word for word in WORDS if nfa.accepts_input(word)] == ["b", "ab"]


@pytest.mark.parametrize(
    "transitions",
    [
        {0: {"a": {0, 1}, "b": 0}, 1: {"b": [2]}},
        {(0, "a"): {0, 1}, (0, "b"): 0, (1, "b"): 2},
        [(0, "a", 0), (0, "b", 0), (0, "a", 1), (1, "b", 2)],
        {(0, "a", 0), (0, "b", 0), (0, "a", 1), (1, "b", 3), (3, "ε", 2)},
    ],
)
def test_plain_dicts_and_sets_make_an_automaton(transitions):
    assert fsac.Automaton(transitions, start=0, final={2}) == fsac.regex("(a|b)* ab")


def test_any_hashable_is_a_state():
    pair, subset = (0, 1), frozenset({"q10", "q2"})
    transitions = {pair: {"ART": subset}, subset: {0: 1, 1: "1"}}
    automaton = fsac.Automaton(transitions, pair, {1}, alphabet=["NN", "ART", 0, 1])
    assert automaton.states == ["(0,1)", "{q2,q10}", "1", "1'"]
    assert (automaton.alphabet, list(automaton)) == (["0", "1", "ART", "NN"], ["ART 0"])


@pytest.mark.parametrize("stage", ["source", "split", "epsilon-free", "dfa", "trie", "min"])
def test_a_pickle_keeps_the_stage_as_it_is(endings, stage):
    for automaton in (endings.at(stage), fsac.Automaton({"z": {"b": "a"}, "lost": {}}, "z", {"a"}).at(stage)):
        for twin in (pickle.loads(pickle.dumps(automaton)), copy.deepcopy(automaton)):
            assert (twin.stage, twin.emit("json")) == (automaton.stage, automaton.emit("json"))


@pytest.mark.parametrize("name", ["a.dot", "a.svg", "a.pdf", "a.csv", "a.fsb", "a.jff"])
def test_saving_gives_the_bytes_of_the_command(checkout, endings, name):
    endings.minimize().save(name)
    command = Path(sys.executable).with_name("fsac")
    subprocess.run([command, "compile", checkout / "specs/endings.fsa", "-o", name, "--check"], check=True)


def test_lessons_and_sheets(endings):
    lesson = endings.explain("minimize", lang="de")
    assert "Schritt 1" in str(lesson)
    assert lesson.emit("slides").startswith(b"%PDF-")
    sheet = fsac.compile(fsac.exercise("determinize", seed=7)).explain("determinize", blank=True)
    sheet.save("sheet.pdf")
    assert Path("sheet.pdf").read_bytes() == sheet.emit("pdf")


def test_grading():
    grader = fsac.Grader(fsac.regex("(a|b)* a"), require=["dfa"], points=10)
    guess = fsac.Automaton({0: {"a": {0, 1}, "b": 0}}, 0, {1})
    Path("class").mkdir()
    guess.minimize().save("class/1.jff")
    grades = [
        *map(grader.grade, [guess.determinize(), guess, "nfa {", Path("class/1.jff")]),
        *grader.grade_files("class"),
    ]
    assert [(grade.verdict, grade.points) for grade in grades[:3]] == [("correct", 10), ("wrong", 5), ("unreadable", 0)]
    assert [bool(grade) for grade in grades] == [True, False, False, True, True]
    assert grades[1].reason == "not a DFA: state `0` has two edges on `a`, to `0` and `1`"
    assert grader.table(grades, "csv").splitlines()[-1] == "class/1.jff,correct,,10"
    assert '"score":5.0' in grader.gradescope(grades[1])


def test_repairing():
    reference = fsac.regex("(ab)*")
    answer = fsac.Automaton({"p": {"a": "q"}, "q": {"b": "q"}}, "p", {"p"})
    repair = fsac.repair(reference, answer)
    assert (repair.edits, repair.minimal) == (["let the edge from `q` on `b` lead to `p` instead of `q`"], True)
    assert repair.steps == [{"kind": "redirect-edge", "from": "q", "label": ["b"], "old": "q", "to": "p"}]
    assert (repair.repaired, repair.repaired.states) == (reference, ["p", "q"])
    assert len(fsac.repair(reference, answer, require="complete").edits) == 6
    assert fsac.repair(reference, "regex r { match (ab)+ }", ignore=[""]).edits == []
    assert fsac.repair(reference, "regex r { match ccccc }") is None
    assert fsac.Grader(reference, points=10, credit="edits", edit_cost=0.25, round=1).grade(answer).points == 8


def test_a_tuple_or_frozenset_without_edges_is_still_one_state():
    product = fsac.Automaton([((0, 0), "a", (0, 1)), ((0, 1), "b", (1, 1))], (0, 0), (1, 1))
    assert (product.states, product.final) == (["(0,0)", "(0,1)", "(1,1)"], ["(1,1)"])
    assert fsac.Automaton({(0, 0): {"a": ((0, 0), (1, 1))}}, (0, 0), ((1, 1),)) == fsac.regex("a a*")
    one = frozenset({1})
    assert fsac.Automaton({one: {"a": frozenset()}}, one, one).states == ["{1}", "{}"]


@pytest.mark.parametrize("final", [lambda: iter([1]), {1: 0}.keys, {0: 1}.values, lambda: (1,), lambda: 1])
def test_any_iterable_is_several_states(final):
    assert fsac.Automaton({0: {"a": 1}}, 0, final()).final == ["1"]


def test_a_slip_in_plain_dicts_is_told():
    with pytest.warns(fsac.InputWarning, match="start state 'Q0' is in no transition") as caught:
        fsac.Automaton({"q0": {"a": "q1"}}, "Q0", {"q1"})
    assert caught[0].filename == __file__
    with pytest.raises(fsac.Error, match="'a' is not in the alphabet"):
        fsac.Automaton({0: {"a": 1, "": 1}}, 0, 1, alphabet="b")
    with pytest.raises(TypeError, match="None is no state"):
        fsac.Automaton({0: {"a": None}}, 0, 0)


def test_the_name_of_a_file_is_not_taken_for_a_word_in_silence():
    for read in (fsac.compile, fsac.Grader(fsac.regex("a")).grade):
        with pytest.warns(fsac.InputWarning, match="not as a file's name"):
            read("answer.fsa")


def test_symmetric_difference_and_reversal():
    assert list(fsac.regex("ab | b") ^ fsac.regex("b | ac")) == ["ab", "ac"]
    assert fsac.regex("a* b").reverse() == fsac.regex("b a*")
