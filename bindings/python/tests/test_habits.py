"""What a Python programmer counts on: advice that runs, `OSError`, forks and old pickles."""

import errno
import gzip
import os
import pickle
import re
import subprocess
import sys
from pathlib import Path

import fsac
import pytest


def keywords(advice):
    """Each `keyword=value` that `advice` shows, evaluated."""
    return [eval(f"dict({call})", {}) for call in re.findall(r"`(\w+=[^`]+)`", advice)]


def test_a_grader_takes_the_keywords_that_it_advises():
    reference = fsac.compile("dfa d { start 0; final 1; 0 -> 1 : 0; 0 -> 0 : 1; 1 -> 1 : 0; 1 -> 0 : 1 }")
    grader = fsac.Grader(reference)
    options = keywords(grader.grade("(0+1)*0").reason)[0]
    Path("answer.txt").write_text("(0+1)*0")
    assert grader.grade("(0+1)*0", **options)
    assert fsac.Grader(reference, **options).grade("(0+1)*0")
    assert all(grader.grade_files("answer.txt", **options))
    assert "max_states=" in grader.grade("regex r { match [01]* 0 [01]{9} }", max_states=5).reason


def test_advised_values_are_python():
    Path("words.txt").write_text("# a list\n# of trees\noak\nyew\n")
    with pytest.warns(fsac.InputWarning) as caught:
        fsac.load("words.txt")
    assert list(fsac.load("words.txt", **keywords(caught[0].message.help)[0])) == ["oak", "yew"]
    with pytest.raises(fsac.Error) as raised:
        fsac.regex("[ab]* a [ab]{11}").draw()
    assert 'emit("table")' in raised.value.help
    source = fsac.regex("a | b", stage="source")
    with pytest.raises(fsac.Error) as raised:
        source.emit("binary")
    assert fsac.Table.from_bytes(source.emit("binary", **keywords(raised.value.help)[0])) == source.to_table()


@pytest.mark.parametrize("algorithm", ["determinize", "dfs", "product"])
def test_an_exercise_begins_with_the_call_that_solves_it(algorithm):
    spec = fsac.exercise(algorithm, 3)
    assert isinstance(eval(spec.splitlines()[0].removeprefix("# "), {"fsac": fsac, "spec": spec}), fsac.Lesson)


def test_a_limit_is_raised_where_the_advice_says():
    nfa = fsac.regex("[ab]* a [ab]{8}", stage="source", max_states=100)
    with pytest.raises(fsac.Error, match=r"raise `max_states=`\)"):
        nfa.minimize()
    with pytest.raises(fsac.Error, match=r"raise `max_states=` in the call that made"):
        nfa | nfa
    assert len((nfa.minimize(max_states=10**4) | nfa).states) == 512


def test_a_refused_file_is_an_os_error():
    table = fsac.Table.from_words(["a"])
    for call in (fsac.load, fsac.Table.open, fsac.Table.from_file, table.save, table.to_automaton().save):
        with pytest.raises(FileNotFoundError) as raised:
            call("no/such.fsb")
        for error in (raised.value, pickle.loads(pickle.dumps(raised.value))):
            assert (isinstance(error, fsac.Error), error.errno, error.filename) == (True, errno.ENOENT, "no/such.fsb")
    Path("a.fsa").write_text('lexicon a { include "none.txt" }')
    with pytest.raises(FileNotFoundError):
        fsac.load("a.fsa")
    with pytest.raises(IsADirectoryError):
        fsac.load(".")


def test_a_table_may_be_compressed():
    table = fsac.Table.from_items({"a": "b"})
    Path("a.fsb.gz").write_bytes(gzip.compress(table.to_bytes()))
    assert fsac.Table.open("a.fsb.gz") == fsac.Table.from_bytes(bytearray(Path("a.fsb.gz").read_bytes())) == table


def test_a_seed_keeps_all_of_its_bits():
    automaton = fsac.regex("[a-z]{9}")
    assert len({next(automaton.words(seed=seed)) for seed in (2**53, 2**53 + 1, 2**64 - 2, 2**64 - 1)}) == 4
    with pytest.raises(fsac.Error, match="below 2"):
        automaton.words(seed=2**64)


def test_pickles_of_the_first_release_load(checkout):
    automaton, table = (
        pickle.loads((checkout / f"tests/stored/python/{name}.pickle").read_bytes()) for name in ("automaton", "table")
    )
    assert (automaton.stage, automaton.states) == ("dfa", ["{1}", "{1a,3,4}", "{1b}", "{2,4}", "{3,4}", "{4}"])
    assert (len(automaton), "eres" in automaton) == (17, True)
    assert (table["saw"], table.weight("saw")) == (["see", "saw"], 11)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork here")
@pytest.mark.parametrize(
    ("setup", "call"),
    [
        ("it = fsac.Table.from_words(words)", "len(it)"),
        ("it = fsac.Table.from_words(words)", "it.rank('7')"),
        ("it = fsac.Table.from_words(words)", "it.scan('7', fold='case')"),
        ("it = fsac.regex('[ab]* a [ab]{30}', stage='source')", "'ab' * 5000 in it"),
        ("it = fsac.Table.from_words(words).words(like='*x')", "next(it, None)"),
    ],
)
def test_a_child_can_make_the_call_that_another_thread_was_in(setup, call):
    # The thread holds the GIL until its call releases it, so the fork comes during that call.
    script = f"""
import os, signal, sys, threading, time, fsac
sys.setswitchinterval(100)
words = (str(number * 2654435761 % 2**40) for number in range(10000))
{setup}
threading.Thread(target=lambda: {call}).start()
time.sleep(0.005)
if os.fork() == 0:
    signal.alarm(60)
    try:
        {call}
    except ValueError as error:
        assert "forked" in str(error)
    os._exit(0)
sys.exit(os.wait()[1] != 0)
"""
    subprocess.run([sys.executable, "-c", script], check=True, timeout=120)
