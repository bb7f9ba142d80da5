"""Imports run only downward, and each table's SQL lives in one module."""

import ast
import re

import pytest

from tests.support.imports import PACKAGE, imported_by, imports_in
from tests.support.wallets import new_vault

# In each folder, a part may import only the parts of later lines.
LAYERS = {
    "": [
        {"__main__"},
        {"cli"},
        {"demo", "system"},
        {"api", "pictures"},
        {"wallet"},
        {"sources"},
        {"categories", "disclosure", "payments", "vault"},
        {"extension"},
        {"currencies", "errors", "files", "home"},
    ],
    "wallet": [
        {"acceptances", "desk"},
        {"admin"},
        {"broker"},
        {"ecash"},
        {"selling"},
        {"pricing"},
        {"imports"},
        {"profiles"},
        {"clock", "columns", "money"},
    ],
    "cli": [{"commands"}, {"shared"}],
    "categories": [
        {"categoriser", "initial"},
        {"crowds", "rules"},
        {"model"},
        {"lists", "spelling"},
        {"taxonomy"},
    ],
}
MOST_MODULES = 16
MAY_BE_LARGER = {"api/routes", "cli/commands"}


def modules_in(folder):
    return [path for path in folder.glob("*.py") if path.stem != "__init__"]


def parts_of(folder):
    packages = [path.parent for path in (PACKAGE / folder).glob("*/__init__.py")]
    return sorted(path.stem for path in (*modules_in(PACKAGE / folder), *packages))


@pytest.mark.parametrize(
    ("folder", "part"), [(folder, part) for folder in LAYERS for part in parts_of(folder)]
)
def test_a_part_imports_only_what_lies_below_it(folder, part):
    depth = {name: line for line, names in enumerate(LAYERS[folder]) for name in names}
    prefix = f"louver.{folder}." if folder else "louver."
    imported = {
        name.removeprefix(prefix).split(".")[0]
        for name in imports_in(f"{folder}/{part}".lstrip("/"))
        if name.startswith(prefix)
    }
    above = {other for other in depth if depth[other] <= depth[part]} - {part}
    assert imported & above == set()


def test_the_maths_stands_alone():
    ours = {name.split(".")[1] for name in imports_in("disclosure") if name.startswith("louver.")}
    assert ours <= {"disclosure", "errors"}


def test_no_command_imports_another():
    assert {n for n in imports_in("cli/commands") if n.startswith("louver.cli.commands")} == set()


def test_following_does_not_know_the_session():
    assert not [name for name in imports_in("api/daemon/following") if ".session" in name]


def test_no_folder_is_crowded():
    crowded = {
        path.parent.relative_to(PACKAGE).as_posix()
        for path in PACKAGE.rglob("__init__.py")
        if len(modules_in(path.parent)) > MOST_MODULES
    }
    assert crowded <= MAY_BE_LARGER


def test_only_the_desk_takes_a_brokers_token_to_the_mint():
    importers = {
        path.relative_to(PACKAGE).as_posix()
        for path in PACKAGE.rglob("*.py")
        if any(name.startswith("louver.wallet.ecash.receiving") for name in imported_by(path))
    }
    assert importers == {"wallet/desk.py"}


def test_the_sql_of_each_table_is_in_one_module(tmp_path):
    with new_vault(tmp_path) as vault, vault.read() as db:
        found = db.execute("SELECT name FROM sqlite_schema WHERE type IN ('table', 'view')")
        users = {name: set() for (name,) in found if not name.startswith(("sqlite", "vault"))}
    for path in PACKAGE.rglob("*.py"):
        if path.is_relative_to(PACKAGE / "vault") or path.is_relative_to(PACKAGE / "sources"):
            continue  # The one makes the tables, and the other reads the browsers' own.
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                for table in re.findall(r"(?:FROM|INTO|JOIN|UPDATE) (\w+)", node.value):
                    users.get(table, set()).add(path.relative_to(PACKAGE).as_posix())
    assert {table: paths for table, paths in users.items() if len(paths) != 1} == {}
