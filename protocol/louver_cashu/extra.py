"""Whether the libraries of Louver's `ecash` extra are installed."""

from importlib.util import find_spec

from louver_common.errors import Unavailable


def installed() -> bool:
    return all(find_spec(name) for name in ("bech32", "cbor2", "coincurve", "truststore"))


def require() -> None:
    if not installed():
        raise Unavailable(
            "ecash_not_installed",
            "Ecash needs libraries that are not installed.",
            "Install Louver again with its `ecash` extra, as in `pip install '.[ecash]'`.",
        )
