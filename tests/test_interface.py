"""The public interface may grow, and may not shrink or change.

interface.txt has a line for each fact that a program may rely on. After adding to the interface,
run `python -m tests.test_interface`, which adds lines and never removes one. Something new that
a caller must supply changes an existing line, and so counts as a break.
"""

import inspect
from pathlib import Path

import click

import louver_protocol
from louver import cli, disclosure
from louver.api.handling import openapi
from louver.api.routes import ROUTES
from louver.categories import CATEGORIES
from louver_protocol import _cli as broker_cli
from louver_protocol._errors import TEXTS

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
    document = openapi.describe(route for module in ROUTES for route in module)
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
                    schema = body["content"]["application/json"]["schema"]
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


def test_nothing_public_has_gone_or_changed():
    assert sorted(released() - facts()) == []


def test_nothing_has_become_public_by_accident():
    assert sorted(facts() - released()) == [], (
        "If it is meant, run `python -m tests.test_interface`."
    )


if __name__ == "__main__":
    SNAPSHOT.write_text("".join(f"{fact}\n" for fact in sorted(released() | facts())), "utf-8")
