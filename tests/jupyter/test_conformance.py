"""Jupyter's own test suite for kernels, and the example notebook."""

import unittest

import jupyter_kernel_test
import nbformat
from nbclient import NotebookClient
from support import ROOT, SCRATCH, TIMEOUT


class Conformance(jupyter_kernel_test.KernelTests):
    kernel_name = "ppn"
    language_name = "rhai"
    file_extension = ".rhai"
    code_hello_world = 'print("hello, world");'
    code_stderr = "transfinite_diameter(simplex(2), #{ degree: 8, tol: 1e-14 });"
    completion_samples = ({"text": "transfinite_d", "matches": {"transfinite_diameter"}},)
    complete_code_samples = ("1 + 2", "fn f(x) { x }")
    incomplete_code_samples = ("fn f(x) {", "let x = [1,")
    code_generate_error = 'throw "no"'
    code_execute_result = ({"code": "1 + 2", "result": "3"}, {"code": "1/4", "result": "0.25"})
    code_display_data = ({"code": "show(plot([1, 4, 9]));", "mime": "image/svg+xml"},)
    code_history_pattern = "1 ? 2*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "extremal"


class Example(unittest.TestCase):
    def test_the_notebook_runs_without_warnings(self) -> None:
        notebook = nbformat.read(ROOT / "examples/hexagon.ipynb", as_version=4)
        nbformat.validate(notebook)
        NotebookClient(notebook, timeout=TIMEOUT).execute(cwd=SCRATCH.name)
        outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
        media_types = {name for output in outputs for name in output.get("data", {})}
        self.assertEqual(media_types, {"text/plain", "text/html", "image/svg+xml"})
        self.assertEqual([output for output in outputs if output.get("name") == "stderr"], [])
