"""What a mint says about itself (NUT-06)."""

import re
from typing import Any

import msgspec
from msgspec import Struct

_PATHS_IN_USE = (
    "/v1/keys/",
    "/v1/keysets",
    "/v1/swap",
    "/v1/restore",
    "/v1/checkstate",
    "/v1/melt/bolt11",
    "/v1/melt/quote/bolt11/",
)


class _Endpoint(Struct):
    path: str


class _Login(Struct):
    protected_endpoints: list[_Endpoint] | None = None


class Info(Struct):
    nuts: dict[str, Any]

    def supports(self, *nuts: int) -> bool:
        """Whether the mint announces these optional specifications."""
        settings = [self.nuts.get(str(nut)) for nut in nuts]
        return all(isinstance(one, dict) and one.get("supported") for one in settings)

    def needs_login(self) -> bool:
        """Whether NUT-21 or NUT-22 may guard a request that this client makes."""
        try:
            logins = [msgspec.convert(self.nuts.get(nut) or {}, _Login) for nut in ("21", "22")]
        except msgspec.ValidationError:
            return True
        guarded = [one.path for login in logins for one in login.protected_endpoints or []]
        return any(map(_may_cover_ours, guarded))


def _may_cover_ours(pattern: str) -> bool:
    """A pattern is a path, a prefix with `*`, or a regular expression, which is never run."""
    start = re.split(r"[^\w/-]", pattern.removeprefix("^"))[0]
    return "|" in pattern or any(path.startswith(start) for path in _PATHS_IN_USE)
