"""No module of the client imports itself by way of others, not even in a function or for the type checker."""

import ast
from graphlib import CycleError, TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

import motquant as mot


def imports(package):
    """The modules of a package, each with those of them that it imports anywhere in its text."""
    files = {
        ".".join(file.relative_to(package.parent).with_suffix("").parts).removesuffix(".__init__"): file
        for file in package.rglob("*.py")
    }
    graph = {}
    for module, file in files.items():
        home = ".".join(file.parent.relative_to(package.parent).parts)
        named = set()
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import):
                named |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                source = resolve_name("." * node.level + (node.module or ""), home)
                # `from a import b` takes either the module a.b or a name that a defines.
                members = (f"{source}.{alias.name}" for alias in node.names)
                named |= {member if member in files else source for member in members}
        graph[module] = named & files.keys()
    return graph


def cycle(graph):
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return error.args[1]
    return []


def test_the_client_has_no_import_cycle():
    graph = imports(Path(mot.__file__).parent)
    assert "motquant.plots.convergence" in graph["motquant.results.study"]
    assert cycle(graph) == []


@pytest.mark.parametrize(
    "way_back",
    [
        "import toy.first",
        "from .. import first",
        "from .. import name",
        "def later():\n    from toy.first import name",
        "if TYPE_CHECKING:\n    from ..first import name",
    ],
)
def test_a_planted_cycle_is_found(tmp_path, way_back):
    package = tmp_path / "toy"
    (package / "inner").mkdir(parents=True)
    (package / "__init__.py").write_text("from .first import name")
    (package / "first.py").write_text("from .inner import second")
    (package / "inner" / "second.py").write_text(way_back)
    assert {"toy.first", "toy.inner.second"} <= set(cycle(imports(package)))
