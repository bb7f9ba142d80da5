"""Imports run only downward."""

import ast
from pathlib import Path

import pytest

import louver

PACKAGE = Path(louver.__file__).parent
# Each may import those in later layers, and itself.
LAYERS = [
    {"__main__"},
    {"cli"},
    {"demo", "system"},
    {"api", "pictures"},
    {"wallet"},
    {"sources"},
    {"categories", "disclosure", "payments", "vault"},
    {"extension", "spreadsheets"},
    {"__init__", "errors", "files", "home"},
]
DEPTH = {part: depth for depth, layer in enumerate(LAYERS) for part in layer}


def imported_parts(path):
    package = ["louver", *path.relative_to(PACKAGE).parent.parts]
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            names = [alias.name.split(".") for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) + 1 - node.level] if node.level else []
            module = base + (node.module.split(".") if node.module else [])
            names = [[*module, alias.name] for alias in node.names]
        else:
            continue
        for top, *rest in names:
            if top == "louver":
                yield rest[0] if rest and not rest[0].startswith("__") else "__init__"


def imports_of(part):
    files = [*(PACKAGE / part).rglob("*.py"), *PACKAGE.glob(f"{part}.py")]
    return {other for path in files for other in imported_parts(path)} - {part}


@pytest.mark.parametrize(
    "part",
    sorted(
        {path.relative_to(PACKAGE).parts[0].removesuffix(".py") for path in PACKAGE.rglob("*.py")}
    ),
)
def test_a_part_imports_only_what_lies_below_it(part):
    assert {other for other in imports_of(part) if DEPTH[other] <= DEPTH[part]} == set()


def test_the_maths_stands_alone():
    assert imports_of("disclosure") <= {"errors"}
