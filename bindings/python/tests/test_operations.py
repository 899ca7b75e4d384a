"""Operations on automata and on tables: their results, their costs and their warnings."""

import functools
import operator
import pickle
import warnings

import fsac
import pytest

pytestmark = pytest.mark.filterwarnings("error::fsac.InputWarning")


def source_size(automaton):
    """The states of the automaton from which a result was minimized, which is what the operation cost."""
    return len(automaton.at("source").states)


@pytest.mark.parametrize(
    "operation",
    [
        lambda u: (u | u).minimize(),
        lambda u: (u & u).determinize(),
        lambda u: u ^ (u - u),
        lambda u: ~~u + u,
        lambda u: u.star().reverse().reverse(),
        lambda u: u.union(u, u).repeat(2).left_quotient(u).right_quotient(u) & u,
    ],
)
def test_an_operator_forgets_how_its_operands_came_about(operation):
    automaton = fsac.regex("(ab | b)*")
    for _ in range(25):
        automaton = operation(automaton)
        assert source_size(automaton) < 200


def test_a_chain_of_unions_stays_as_small_as_its_result():
    words = [fsac.regex(str(number)) for number in range(100, 400)]
    chained = functools.reduce(operator.or_, words)
    assert (len(chained), source_size(chained) < 60) == (300, True)
    assert fsac.Automaton.union(*words) == chained


def test_a_lesson_on_a_product_keeps_the_names_of_small_operands():
    even = fsac.compile("dfa even { start gerade; final gerade; gerade -> odd : a; odd -> gerade : a }")
    assert "gerade" in str((even & even).explain("product"))


def test_concatenation_repetition_and_quotients():
    a, b = fsac.regex("a | ab"), fsac.regex("b")
    assert list(a + b) == list(a.concatenate(b)) == ["ab", "abb"]
    assert (list(b.repeat(2)), list(b.repeat(0, 2))) == (["bb"], ["", "b", "bb"])
    assert (b.repeat(1, None), b.star()) == (fsac.regex("b b*"), fsac.regex("b*"))
    assert (list(a.right_quotient(b)), list(a.left_quotient(a))) == (["a"], ["", "b"])
    with pytest.raises(fsac.Error, match="below the least"):
        b.repeat(2, 1)


def test_an_operation_says_that_it_loses_values():
    lemmas, other = fsac.Table.from_items({"ab": "x"}).to_automaton(), fsac.regex("a b*")
    assert lemmas.to_table()["ab"] == ["x"]
    binary = [operator.and_, operator.or_, operator.sub, operator.xor, operator.add, fsac.Automaton.left_quotient]
    calls = [functools.partial(call, *pair) for call in binary for pair in [(lemmas, other), (other, lemmas)]]
    for call in [*calls, lemmas.star, lemmas.__invert__]:
        with pytest.warns(fsac.InputWarning, match="not their values") as caught:
            call()
        assert len(caught) == 1


def test_an_answer_that_the_ascii_rule_decides_is_said():
    anything, accented = fsac.regex(".*", "pattern"), fsac.regex("é")
    for ask in (lambda: anything & accented, lambda: accented <= anything, lambda: "é" in anything):
        with pytest.warns(fsac.InputWarning, match="alphabet lacks"):
            assert not ask()


def test_tables_are_combined_with_their_values_and_weights():
    first = fsac.Table.from_items([("saw", "see", 7), ("mice", "mouse", 1)])
    second = fsac.Table.from_items([("saw", "saw", 9), ("the", "the", 2)])
    assert dict((first | second).items()) == {"mice": ["mouse"], "saw": ["see", "saw"], "the": ["the"]}
    assert (list(first & second), (first & second).weight("saw"), first | first) == (["saw"], 9, first)
    assert (list(first - second), list(first ^ second)) == (["mice"], ["mice", "the"])
    pattern = fsac.regex("s [a-z]*")
    assert dict((first & pattern).items()) == dict((pattern & first).items()) == {"saw": ["see"]}
    assert "saw" not in pattern - first
    with pytest.raises(fsac.Error, match="cannot keep values"):
        first | pattern
    with pytest.raises(TypeError):
        first | {"saw"}


def test_an_edit_gives_a_changed_copy():
    table = fsac.Table.from_items([("saw", ["see", "saw"], 7), ("sew", "sew", 1), ("the", "the", 2)])
    edited = table.edit(
        delete=["the", ("saw", "saw"), ("sew", ["sew"]), "none"], insert=["new", ("saw", "x", 1)], weights={"new": 5}
    )
    assert edited.to_bytes() == fsac.Table.from_items([("new", [], 5), ("saw", ["see", "x"], 8)]).to_bytes()
    assert table.scan("a saw", values=True) == [(2, 5, "saw", ["see", "saw"])]
    with pytest.raises(TypeError, match="not one string"):
        table.edit(insert="word")


@pytest.mark.parametrize(("expression", "word"), [("[a-z]{20}", "z" * 20), ("a*", "aa")])
def test_a_language_without_ranks_says_so(expression, word):
    table = fsac.regex(expression).to_table()
    for ask in (lambda: table.rank(word), lambda: table.word_at(0)):
        with pytest.raises(fsac.Error, match="no ranks"):
            ask()
    assert table.rank("?") is None
    # This one has another symbol in its alphabet, and so other bytes.
    assert table == ((fsac.regex(expression) | fsac.regex("0")) - fsac.regex("0")).to_table()


def test_marks_that_minimizing_has_earned_are_said():
    nfa = fsac.Automaton({0: {"a": {0, 1}, "b": 0}}, 0, {1})
    nfa.save("nfa.jff")
    nfa.determinize().save("dfa.jff")
    grader = fsac.Grader(nfa, require=["dfa"])
    loaded = fsac.load("nfa.jff")
    for submission in (loaded, pickle.loads(pickle.dumps(loaded)), fsac.regex("(a|b)* a")):
        with pytest.warns(fsac.InputWarning, match="has minimized"):
            assert "has minimized" in grader.grade(submission).warnings[0].message
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert all(map(grader.grade, [fsac.load("dfa.jff"), loaded.minimize(), fsac.load("nfa.jff", stage="min")]))
        assert fsac.Grader(nfa).grade(loaded)
        assert not grader.grade(fsac.load("nfa.jff", stage="source"))
    complete = "dfa d { start 0; final 1; 0 -> 1 : a; 1 -> 2 : a; 2 -> 2 : a }"
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        submission = fsac.compile(complete)
    with pytest.warns(fsac.InputWarning, match="has minimized"):
        assert not fsac.Grader(submission, require="complete").grade(submission)
