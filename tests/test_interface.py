"""The public interface may grow, and may not shrink or change.

interface.txt has a line for each fact that a program may rely on. After adding to the interface,
run `python -m tests.test_interface`, which adds lines and never removes one. Something new that
a caller must supply changes an existing line, and so counts as a break.

The keys of `--json` reports come from running the commands in tests/support/reports.py.
"""

import inspect
import tempfile
from pathlib import Path

import click
import pytest

import louver_protocol
from louver import cli, disclosure
from louver.api.handling import openapi
from louver.api.routes import all_routes
from louver.categories import CATEGORIES
from louver_protocol import _cli as broker_cli
from louver_protocol._errors import TEXTS
from tests.support import reports
from tests.support.mints import Nutshell, open_gate

SNAPSHOT = Path(__file__).with_name("interface.txt")


def python_facts(name, value):
    yield f"python {name}"
    if inspect.isclass(value):
        ours = [base for base in value.__mro__ if base.__module__.startswith("louver")]
        members = {m for base in ours for m in (*vars(base), *inspect.get_annotations(base))}
        for member in members:
            if not member.startswith("_") or member == "__call__":
                yield from python_facts(f"{name}.{member}", getattr(value, member, None))
        if issubclass(value, Exception):
            yield f"python {name} is a {value.__base__.__name__}"
    elif inspect.isfunction(value) or inspect.ismethod(value):
        parameters = inspect.signature(value).parameters.values()
        yield f"python {name} needs {[p.name for p in parameters if p.default is p.empty]}"
        for place, p in enumerate(parameters):
            where = "by name" if p.kind is p.KEYWORD_ONLY else f"at {place}"
            default = "" if p.default is p.empty else f" = {p.default!r}"
            yield f"python {name} takes {p.name} {where}{default}"
    elif isinstance(value, tuple):
        yield from (f"python {name} has {item}" for item in value)


def command_facts(name, command):
    if isinstance(command, click.Group):
        for child in command.list_commands(None):
            yield from command_facts(f"{name} {child}", command.get_command(None, child))
    yield f"command {name} needs {[p.opts[0] for p in command.params if p.required]}"
    arguments = [p for p in command.params if isinstance(p, click.Argument)]
    for p in command.params:
        spellings = [f"argument {arguments.index(p)}"] if p in arguments else p.opts
        for spelling in (*spellings, *p.secondary_opts):
            yield f"command {name} takes {spelling}"
        for choice in getattr(p.type, "choices", ()):
            yield f"command {name} takes {spellings[0]} {choice}"


def shapes(schema):
    """Each alternative of a schema, in a word."""
    if "$ref" in schema:
        return [schema["$ref"].rpartition("/")[2]]
    if "enum" in schema:
        return [repr(choice) for choice in schema["enum"]]
    if "anyOf" in schema:
        return [shape for choice in schema["anyOf"] for shape in shapes(choice)]
    for key, word in (("items", "list"), ("additionalProperties", "map")):
        if schema.get(key):
            return [f"{word} of {shape}" for shape in shapes(schema[key])]
    return [schema.get("type", "anything")]


def api_facts():
    document = openapi.describe(route for module in all_routes() for route in module)
    for path, methods in document["paths"].items():
        for method, operation in methods.items():
            route, parameters = f"route {method.upper()} {path}", operation["parameters"]
            needs = [p["name"] for p in parameters if p["required"]]
            yield f"{route} needs {needs} and {operation['security']}"
            yield from (f"{route} takes {p['name']}" for p in parameters if not p["required"])
            bodies = {
                "takes": operation.get("requestBody"),
                "gives": operation["responses"].get("200"),
            }
            for verb, body in bodies.items():
                if body:
                    [schema] = [content["schema"] for content in body["content"].values()]
                    yield from (f"{route} {verb} {shape}" for shape in shapes(schema))
    for name, schema in document["components"]["schemas"].items():
        if schema.get("additionalProperties") is False:  # Only requests refuse unknown fields.
            yield f"json {name} needs {sorted(schema['required'])}"
        for field, kind in schema["properties"].items():
            yield from (f"json {name}.{field} {shape}" for shape in shapes(kind))


def facts():
    found = {*api_facts(), *command_facts("louver", cli.main)}
    found |= {*command_facts("louver-broker", broker_cli.main)}
    found |= {f"protocol error {code}" for code in TEXTS}
    found |= {f"category {name}" for name in CATEGORIES}
    for module in (disclosure, louver_protocol):
        for name in module.__all__:
            found |= {*python_facts(f"{module.__name__}.{name}", getattr(module, name))}
    return found


def released():
    return set(SNAPSHOT.read_text(encoding="utf-8").splitlines())


def pinned(kind):
    """The released facts of one kind: "report", "ecash report", or None for all the rest."""

    def kind_of(fact):
        return next((k for k in ("report", "ecash report") if fact.startswith(f"{k} ")), None)

    return {fact for fact in released() if kind_of(fact) == kind}


def assert_same(found, pinned):
    assert sorted(pinned - found) == [], "Something public has gone or changed."
    assert sorted(found - pinned) == [], (
        "Something has become public. If it is meant, run `python -m tests.test_interface`."
    )


def test_functions_commands_and_routes_are_as_released():
    assert_same(facts(), pinned(None))


def test_json_reports_have_their_released_keys(tmp_path):
    assert_same(reports.facts(tmp_path), pinned("report"))


@pytest.mark.ecash
def test_ecash_reports_have_their_released_keys(tmp_path, mint):
    assert_same(reports.ecash_facts(tmp_path, mint), pinned("ecash report"))


def test_every_command_with_json_has_a_pinned_report():
    with_json = {
        fact.removeprefix("command ").removesuffix(" takes --json")
        for fact in facts()
        if fact.endswith(" takes --json")
    }
    reported = pinned("report") | pinned("ecash report")
    covered = {fact.partition("report ")[2].partition(" gives ")[0] for fact in reported}
    assert with_json
    assert sorted(with_json - covered) == [], (
        "Add a line to tests/support/reports.py, and run `python -m tests.test_interface`."
    )


def add_new_facts():
    """This needs the test mint, which `make mint` installs."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        folder = Path(scratch)
        found = released() | facts() | reports.facts(folder / "plain")
        with open_gate(Nutshell(folder)) as mint:
            found |= reports.ecash_facts(folder / "ecash", mint)
    SNAPSHOT.write_text("".join(f"{fact}\n" for fact in sorted(found)), "utf-8")


if __name__ == "__main__":
    add_new_facts()
