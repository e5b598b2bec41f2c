"""Run a notebook's cells in a real kernel, and read the figures that they show."""

import re

import nbformat
from nbclient import NotebookClient


def text_of(output):
    if output.output_type == "error":
        return output.ename
    return output.get("text") or output.data.get("text/markdown") or output.data["text/plain"]


def figures(cell):
    return " ".join(re.findall(r"\d+", "\n".join(map(text_of, cell.outputs))))


def executed(sources, folder, **options):
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
    NotebookClient(notebook, resources={"metadata": {"path": folder}}, **options).execute()
    return notebook.cells
