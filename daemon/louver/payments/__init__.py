"""What the wallet adds to the Cashu client in `louver_protocol.cashu`."""

from importlib.util import find_spec

from louver.errors import Unavailable


def installed() -> bool:
    return all(find_spec(name) for name in ("cbor2", "coincurve"))


def require() -> None:
    if not installed():
        raise Unavailable(
            "ecash_not_installed",
            "Ecash needs the libraries coincurve and cbor2, which are not installed.",
            "Install Louver again with its `ecash` extra, as in `pip install '.[ecash]'`.",
        )
