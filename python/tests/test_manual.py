"""The Python in the manual runs, and so does the notebook, in a real kernel."""

import re
from pathlib import Path

# Its first import builds a cache, and may say so in a cell's output.
import matplotlib.font_manager  # noqa: F401
import nbclient
import nbformat
import pytest

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/from-pepit.md"])
def test_the_examples_of_a_page_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)
    assert blocks
    exec(compile("".join(blocks), page, "exec"), {})


def outputs(notebook, folder):
    nbclient.NotebookClient(notebook, timeout=600, kernel_name="python3").execute(cwd=folder)
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def test_the_notebook_reaches_both_theorems(tmp_path):
    shown = outputs(nbformat.read(ROOT / "notebooks/4-python.ipynb", as_version=4), tmp_path)
    assert [output.text for output in shown if output.get("name") == "stderr"] == []
    results = [output.data for output in shown if output.output_type == "execute_result"]
    value, error, proof, bound, table, plot, _, theorem, _ = results
    assert float(value["text/plain"]) == pytest.approx(1 / 22, rel=1e-6)
    assert float(error["text/plain"]) < 1e-6
    assert "\\frac{1}{10}" in proof["text/markdown"] and bound["text/plain"] == "Fraction(1, 10)"
    assert table["text/html"].count(">tight<") == 10 and "Corollary 2.5" in plot["image/svg+xml"]
    assert "\\le \\frac{1}{2\\,(n + 1)}" in theorem["text/markdown"]


def test_progress_shows_in_a_kernel_until_it_is_interrupted(tmp_path):
    code = """
import _thread, pep_run
from IPython.display import DisplayHandle

shown, update = [], DisplayHandle.update
def interrupting(handle, content, **options):
    update(handle, content, **options)
    shown.append(content)
    if len(shown) == 1:
        _thread.interrupt_main()
DisplayHandle.update = interrupting
try:
    pep_run.solve("qg-plus/heavy-ball", n=range(500, 520))
except KeyboardInterrupt as stop:
    print(len(stop.partial), shown[0]["text/html"])
"""
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])
    erased, printed = outputs(notebook, tmp_path)
    assert erased.data == {"text/plain": ""}
    assert printed.text.startswith("20 <progress")
