import contextlib
import copy
import multiprocessing
import os
import pickle
import random
import tracemalloc
from collections import Counter
from pathlib import Path

import fsac
import pytest


def distance(a, b):
    row = range(len(b) + 1)
    for i, x in enumerate(a, 1):
        above, row = row, [i]
        for j, y in enumerate(b):
            row.append(min(above[j] + (x != y), above[j + 1] + 1, row[j] + 1))
    return row[-1]


@pytest.mark.parametrize("seed", range(20))
def test_queries_agree_with_a_list(seed):
    rng = random.Random(seed)

    def word(longest):
        return "".join(rng.choices("aя😀", k=rng.randint(1, longest)))

    given = [word(5) for _ in range(40)]
    words, table, weighted = (
        sorted(set(given)),
        fsac.Table.from_words(iter(given)),
        fsac.Table.from_weights(Counter(given)),
    )
    assert (list(table), len(table)) == (words, len(words))
    assert [table.word_at(table.rank(each)) for each in words] == words
    queries = [word(4) for _ in range(20)]
    assert (
        table.contains_each(queries) == [query in table for query in queries] == [query in words for query in queries]
    )
    for query in queries:
        completions = [each for each in words if each.startswith(query)]
        assert table.complete(query) == completions
        assert weighted.complete(query, 3) == sorted(completions, key=lambda each: -given.count(each))[:3]
        near = [(each, distance(each, query)) for each in words if distance(each, query) <= 1]
        assert table.near(query, 1) == sorted(near, key=lambda pair: pair[1])
    text = word(60)
    spans = all_spans(text)
    assert table.scan(text, overlapping=True) == [(i, j, text[i:j]) for i, j in spans if text[i:j] in words]


def all_spans(text):
    return [(start, end) for start in range(len(text)) for end in range(start + 1, len(text) + 1)]


def test_values_and_weights():
    table = fsac.Table.from_items([("saw", "see", 70), ("saw", "saw", 5), ("seen", ["see"], 40), ("sew", "sew", 1)])
    assert (table["saw"], table.get("seen"), table.get("so"), table.get("so", [])) == (
        ["see", "saw"],
        ["see"],
        None,
        [],
    )
    assert (table.weight("saw"), table.get_each(["seen", "so"])) == (75, [["see"], None])
    assert table.suggest("swa", limit=2) == ["saw", "sew"]
    assert table.resolve("SÄW", fold="case,accents") == "saw"
    with pytest.raises(KeyError):
        table["so"]
    assert fsac.Table.from_items({"saw": ["see", "saw"]})["saw"] == ["see", "saw"]
    Path("forms.csv").write_text("form,lemma\nsaw,see\n")
    assert fsac.Table.from_file("forms.csv", column=1, value_column=2, header=True)["saw"] == ["see"]


def test_offsets_index_the_python_string():
    table = fsac.Table.from_words(["Köln", "New", "New York"])
    text = "😀\ud800 Ko\u0308ln, " + "x" * 300_000 + " NEW YORK" * 40_000
    found = table.scan(text, fold="case", whole_words=True)
    assert [(text[start:end], word) for start, end, word in found[:2]] == [
        ("Ko\u0308ln", "Köln"),
        ("NEW YORK", "New York"),
    ]
    assert (len(found), found[-1][1]) == (40_001, len(text))


def test_a_file_is_replaced_whole_and_opens_again(checkout):
    table = fsac.Table.from_words(["form", "formal"])
    Path("link.fsb").symlink_to("words.fsb")
    table.save("link.fsb")
    assert fsac.Table.open(Path("words.fsb")) == table == fsac.load("words.fsb").to_table()
    assert sorted(path.name for path in Path().iterdir()) == ["link.fsb", "words.fsb"]
    assert "кот" in fsac.Table.open(checkout / "tests/stored/v1-words.fsb")
    for failing in (lambda: table.save("no/words.fsb"), lambda: fsac.Table.from_bytes(table.to_bytes()[:-1])):
        with pytest.raises(fsac.Error):
            failing()


def test_a_replaced_file_keeps_its_owner_and_permissions():
    old = Path("words.fsb")
    old.touch(0o640)
    with contextlib.suppress(PermissionError):
        os.chown(old, 1234, 5678)
    before = old.stat()
    fsac.Table.from_words(["form"]).save(old)
    after = old.stat()
    assert after.st_size > 0
    assert (after.st_uid, after.st_gid, after.st_mode) == (before.st_uid, before.st_gid, before.st_mode)


def test_an_automaton_is_packed_with_ranks():
    packed = fsac.compile("form\nformal\n").emit("binary", ranks=True)
    assert packed == fsac.Table.from_words(["form", "formal"], ranks=True).to_bytes()


def test_an_infinite_table_makes_no_list():
    table = fsac.regex("a [ab]*").to_table()
    assert table.complete("ab", 2) == ["ab", "aba"]
    with pytest.raises(fsac.Error, match="limit="):
        table.complete("ab")


def test_building_does_not_hold_the_python_strings():
    tracemalloc.start()
    table = fsac.Table.from_words(f"{number:07}" for number in range(200_000))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (len(table), peak < 100_000) == (200_000, True)


def test_a_table_goes_to_other_processes():
    table = fsac.Table.from_items({"saw": "see"})
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.starmap(fsac.Table.get, [(table, "saw"), (table, "so")]) == [["see"], None]


def test_long_words_of_an_infinite_table_are_not_gathered():
    with pytest.raises(fsac.Error, match="limit="):
        fsac.regex("a*").to_table().complete("")


def test_items_and_prefixes():
    items = {"": ["0"], "é": ["1", "2"], "été": ["3"]}
    table = fsac.Table.from_items(items)
    assert (dict(table.items()), list(table.items(prefix="ét"))) == (items, [("été", ["3"])])
    assert table.prefixes("étés") == ["", "é", "été"]


def test_tables_are_equal_by_what_they_hold():
    assert fsac.Table.from_words(["a"]) == fsac.Table.from_words(["a"], ranks=True) != fsac.Table.from_words(["b"])
    assert fsac.Table.from_items({"a": "x"}) != fsac.Table.from_items({"a": "y"})
    assert fsac.Table.from_weights({"a": 1}) != fsac.Table.from_weights({"a": 2})


def test_a_lone_surrogate_is_not_the_replacement_character():
    table = fsac.Table.from_words(["a\ufffd"])
    assert (table.contains_each(["a\ud800"]), table.rank("a\ud800"), table.scan("a\ud800")) == ([False], None, [])


def test_what_would_be_misread_or_lost_is_refused():
    Path("forms.csv").write_text("saw,see\n")
    lexicon = fsac.load("forms.csv", column=1, value_column=2)
    assert copy.deepcopy(lexicon).to_table()["saw"] == ["see"]
    refused = {
        "to_table": lambda: pickle.dumps(lexicon),
        "at index 1: .* join": lambda: fsac.Table.from_items([("a", "N"), ("a", ("V", "sg"))]),
        "count from 1": lambda: fsac.Table.from_file("forms.csv", column=0),
        "first argument": lambda: lexicon.to_table().complete("s", prefix="t"),
        "No such file": lambda: fsac.Table.open("absent.fsb"),
    }
    for reason, work in refused.items():
        with pytest.raises((TypeError, fsac.Error), match=reason):
            work()
