"""What the package's modules import, read from their source."""

import ast
from pathlib import Path

import louver

PACKAGE = Path(louver.__file__).parent


def imported_by(path):
    """The dotted names that one file imports, at any depth and in any branch."""
    package = ["louver", *path.relative_to(PACKAGE).parent.parts]
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) + 1 - node.level] if node.level else []
            module = base + (node.module.split(".") if node.module else [])
            yield from (".".join([*module, alias.name]) for alias in node.names)


def imports_in(part):
    """The same for a folder or a module, such as "wallet/selling" or "errors"."""
    files = [*(PACKAGE / part).rglob("*.py"), *PACKAGE.glob(f"{part}.py")]
    assert files, f"There is no {part}."
    return {name for path in files for name in imported_by(path)}
