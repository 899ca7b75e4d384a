import doctest
import re

import fsac
import nbformat
import pytest
from nbclient import NotebookClient


def executed(notebook):
    NotebookClient(notebook, timeout=120, allow_errors=True).execute()
    return [cell.outputs for cell in notebook.cells if cell.cell_type == "code"]


def test_a_small_automaton_draws_itself_and_a_large_one_is_summed_up(endings):
    assert endings._repr_svg_() == endings.emit("svg")
    assert endings.draw(highlight="eres")._repr_svg_() == endings.emit("svg", highlight="eres")
    assert fsac.regex("[ab]* a [ab]{11}")._repr_svg_() is None


def test_a_lesson_reads_without_scripts_and_has_no_id_to_clash(endings):
    html = endings.explain("determinize")._repr_html_()
    stripped = re.sub(r"<(script|style|iframe)\b.*?</\1>", "", html, flags=re.DOTALL)
    assert not re.search(r"<(html|body)\b| id=| hidden\b", stripped)
    assert all(text in stripped for text in ("Step 1", "Step 6", "<img "))


def test_the_magic_takes_flags_and_shows_where_an_error_is():
    spec = "nfa n {\n  start 0; final 1\n  0 -> 0 : a, b\n  0 -> 1 : a\n}"
    sources = [
        "%load_ext fsac",
        f"%%fsa --stage=dfa --as=guess\n{spec}",
        "guess.states",
        f"%%fsa --stage dfa --emit table\n{spec}",
        f"%%fsa explain --algorithm dfs --word ba\n{spec}",
        f"%%fsa run ba ab\n{spec}",
        f"%%fsa\n{spec.replace('1 : a', '1 a')}",
        f"%%fsa --stage nfa\n{spec}",
    ]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in sources])
    figure, states, table, lesson, run, slip, flag = (outputs[-1] for outputs in executed(notebook)[1:])
    assert figure.data["image/svg+xml"].startswith("<svg")
    assert states.data["text/plain"] == "['{0}', '{0,1}']"
    assert "{0,1}" in table.text
    assert "Step 1" in lesson.data["text/html"]
    assert run.text == "accept\tba\nreject\tab\n"
    assert ("[cell:5:10]" in slip.traceback[0], slip.evalue[:11]) == (True, "cell:5:10: ")
    assert "possible values" in flag.traceback[0]


def test_the_magic_takes_its_line_as_typed():
    spec = "nfa n { start 0; final 1; 0 -> 0 : a, b; 0 -> 1 : a }"
    sources = [
        "%load_ext fsac\nb = 'ba'",
        f'%%fsa run \'{{0}}\' "{{0,1}}" $b {{b}} figs\\a.svg "\\\\host\\x" a\\ b q\'\n{spec}',
    ]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in sources])
    words = [line.split("\t")[1] for line in executed(notebook)[1][-1].text.splitlines()]
    assert words == ["{0}", "{0,1}", "$b", "{b}", r"figs\a.svg", r"\\host\x", "a b", "q'"]


def test_the_example_notebook_runs(checkout):
    outputs = [
        output for cell in executed(nbformat.read(checkout / "bindings/python/tour.ipynb", 4)) for output in cell
    ]
    assert not [output for output in outputs if output.output_type == "error"]
    assert {"image/svg+xml", "text/html"} <= {kind for output in outputs for kind in output.get("data", ())}


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "bindings/python/README.md"])
def test_the_examples_in_the_docs(checkout, page):
    blocks = re.findall(
        r"^```(?:python|pycon)\n(.*?)^```", (checkout / page).read_text(), flags=re.DOTALL | re.MULTILINE
    )
    assert blocks
    names = {}
    for block in blocks:
        if block.startswith(">>>"):
            test = doctest.DocTestParser().get_doctest(block, names, page, page, 0)
            assert doctest.DocTestRunner().run(test, clear_globs=False).failed == 0
            names = test.globs
        else:
            exec(block, names)
