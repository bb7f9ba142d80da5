"""Turning a request's path, query and body into a handler's arguments."""

import asyncio
import re
from itertools import accumulate
from typing import Any

import msgspec
from aiohttp import web
from aiohttp.http import HttpProcessingError

from louver.api import limits
from louver.api.routing import Parameter, Route
from louver.api.statuses import Refused

# Possessive quantifiers and an optional closing quote keep the matching time linear.
_ALL_BUT_BRACKETS = re.compile(rb'(?:"(?:[^"\\]++|\\.)*+"?|[^"\[\]{}]++)++', re.DOTALL)


async def bind(request: web.BaseRequest, route: Route, in_path: dict[str, str]) -> dict[str, Any]:
    names = {parameter.name for parameter in route.parameters if parameter.source == "query"}
    query = dict(request.query)
    if len(query) != len(request.query) or not query.keys() <= names:
        raise _bad_request("The query string has an unknown or repeated parameter.")
    texts = query | in_path
    is_file = any(parameter.type is bytes for parameter in route.parameters)
    if is_file:
        body = await _read_body(request, limits.FILE_BYTES, limits.FILE_SECONDS)
    else:
        body = await _read_body(request, limits.BODY_BYTES[route.scope], limits.BODY_SECONDS)

    arguments = {}
    for parameter in route.parameters:
        if parameter.source == "body" and (body or is_file):
            arguments[parameter.name] = body if is_file else _decode(body, parameter)
        elif parameter.name in texts:
            arguments[parameter.name] = _convert(texts[parameter.name], parameter)
        elif parameter.required:
            raise _bad_request(f"`{parameter.name}` is missing from the request.")
    return arguments


async def _read_body(request: web.BaseRequest, limit: int, seconds: float) -> bytes:
    if "Content-Encoding" in request.headers:
        raise Refused(415, "compressed_body", "The body is compressed.", "Send plain JSON.")
    body = bytearray()
    try:
        async with asyncio.timeout(seconds):
            # A chunked body declares no length, so count what arrives as well.
            while max(len(body), request.content_length or 0) <= limit:
                if not (chunk := await request.content.readany()):
                    return bytes(body)
                body += chunk
    except TimeoutError:
        raise Refused(408, "slow_body", "The body took too long.", "Send it again.") from None
    except (ConnectionError, HttpProcessingError, web.RequestPayloadError):
        raise _bad_request("The body is incomplete.") from None
    raise Refused(413, "body_too_large", f"The body is over {limit:,} bytes.", "Send less.")


def _decode(body: bytes, parameter: Parameter) -> Any:
    steps = (1 if bracket in b"[{" else -1 for bracket in _ALL_BUT_BRACKETS.sub(b"", body))
    if any(depth > limits.BODY_DEPTH for depth in accumulate(steps)):
        raise _bad_request(f"The body is nested more than {limits.BODY_DEPTH} levels deep.")
    try:
        return msgspec.json.decode(body, type=parameter.type)
    except msgspec.DecodeError as error:
        raise _bad_request(f"The body is not valid: {error!s:.200}.") from None
    except UnicodeError:
        raise _bad_request("The body is not UTF-8.") from None


def _convert(text: str, parameter: Parameter) -> Any:
    try:
        text.encode()
        return msgspec.convert(text, parameter.type, strict=False)
    except msgspec.ValidationError as error:
        raise _bad_request(f"`{parameter.name}` is not valid: {error!s:.200}.") from None
    except UnicodeError:
        raise _bad_request(f"`{parameter.name}` is not UTF-8.") from None


def _bad_request(message: str) -> Refused:
    return Refused(400, "bad_request", message, "Compare the request with /v1/openapi.json.")
