"""The API's description, made from the routes themselves so that the two always agree."""

import ast
import inspect
import textwrap
from collections.abc import Iterable, Iterator
from itertools import pairwise
from types import NoneType
from typing import Any

import msgspec

from louver import __version__
from louver.api.handling.replies import ErrorReply
from louver.api.identity import DEFAULT_PORT, HOST
from louver.api.routing import Route

Json = dict[str, Any]

_ABOUT = (
    "A Louver wallet's daemon, on loopback only. Money is whole minor units, and times are Unix "
    "seconds. A token with the scope `owner` may call every route. One with `relay` may call only "
    "the routes marked `relay`. "
    "Verify `POST /v1/hello` before you send a code, token or passphrase."
)


def describe(routes: Iterable[Route]) -> Json:
    ordered = sorted(routes, key=lambda route: (route.path, route.method))
    types = [ErrorReply]
    for route in ordered:
        types += [route.returns, *(parameter.type for parameter in route.parameters)]
    schemas, components = msgspec.json.schema_components(
        types, ref_template="#/components/schemas/{name}"
    )
    _describe_fields(components)
    error, *rest = schemas
    in_turn = iter(rest)
    paths: dict[str, Json] = {}
    for route in ordered:
        paths.setdefault(route.path, {})[route.method.lower()] = _operation(route, in_turn, error)
    return {
        "openapi": "3.1.0",
        "info": {"title": "Louver", "version": __version__, "description": _ABOUT},
        "servers": [{"url": f"http://{HOST}:{DEFAULT_PORT}"}],
        "paths": paths,
        "components": {
            "schemas": components,
            "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}},
        },
    }


def _operation(route: Route, schemas: Iterator[Json], error: Json) -> Json:
    """`schemas` yields the schema of the route's result, and then one for each parameter."""
    result = next(schemas)
    summary, _, details = (inspect.getdoc(route.handler) or "").partition("\n\n")
    success = (
        {"204": {"description": "Done."}}
        if route.returns is NoneType
        else {"200": {"description": "The result.", **_content(result)}}
    )
    operation: Json = {
        "operationId": route.handler.__name__,
        "summary": summary,
        **({"description": details} if details else {}),
        "tags": [route.handler.__module__.rpartition(".")[2]],
        "security": [] if route.scope == "public" else [{"token": [route.scope]}],
        "parameters": [],
        "responses": success | {"default": {"description": "An error.", **_content(error)}},
    }
    for parameter, schema in zip(route.parameters, schemas, strict=False):
        if parameter.source == "body":
            operation["requestBody"] = {"required": parameter.required, **_content(schema)}
        else:
            where = {"name": parameter.name, "in": parameter.source, "required": parameter.required}
            operation["parameters"].append(where | {"schema": _without_null(schema)})
    return operation


def _content(schema: Json) -> Json:
    if "contentEncoding" in schema:  # A body or a reply of `bytes` is a file, sent as it is.
        return {
            "content": {
                "application/octet-stream": {"schema": {"type": "string", "format": "binary"}}
            }
        }
    return {"content": {"application/json": {"schema": schema}}}


def _without_null(schema: Json) -> Json:
    """A query string cannot hold null: the parameter is left out instead."""
    choices = [choice for choice in schema.get("anyOf", []) if choice != {"type": "null"}]
    return choices[0] if len(choices) == 1 else schema


def _describe_fields(components: dict[str, Json]) -> None:
    """Copy in the docstrings that follow fields, which Python itself does not keep."""
    for struct in _subclasses(msgspec.Struct):
        properties = components.get(struct.__name__, {}).get("properties", {})
        if struct.__module__.startswith("louver") and properties.keys() == set(
            struct.__struct_encode_fields__
        ):
            for field, text in _field_docstrings(struct):
                properties[field]["description"] = text


def _subclasses(kind: type[msgspec.Struct]) -> Iterator[type[msgspec.Struct]]:
    for subclass in kind.__subclasses__():
        yield subclass
        yield from _subclasses(subclass)


def _field_docstrings(struct: type) -> Iterator[tuple[str, str]]:
    (definition,) = ast.parse(textwrap.dedent(inspect.getsource(struct))).body
    for statement, following in pairwise(ast.iter_child_nodes(definition)):
        match statement, following:
            case ast.AnnAssign(target=ast.Name(field)), ast.Expr(ast.Constant(str(text))):
                yield field, inspect.cleandoc(text)
