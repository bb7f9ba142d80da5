"""Each table's SQL lives in one module. `.importlinter` has the rules for imports."""

import ast
import re
from pathlib import Path

from louver_cashu import journal
from tests.support.imports import PACKAGE
from tests.support.wallets import new_vault


def test_the_sql_of_each_table_is_in_one_module(tmp_path):
    with new_vault(tmp_path) as vault, vault.read() as db:
        found = db.execute("SELECT name FROM sqlite_schema WHERE type IN ('table', 'view')")
        users = {name: set() for (name,) in found if not name.startswith(("sqlite", "vault"))}
    for path in (*PACKAGE.rglob("*.py"), Path(journal.__file__)):
        if path.is_relative_to(PACKAGE / "vault") or path.is_relative_to(PACKAGE / "sources"):
            continue  # The one makes the tables, and the other reads the browsers' own.
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                for table in re.findall(r"(?:FROM|INTO|JOIN|UPDATE) (\w+)", node.value):
                    users.get(table, set()).add(path)
    assert {table: paths for table, paths in users.items() if len(paths) != 1} == {}
