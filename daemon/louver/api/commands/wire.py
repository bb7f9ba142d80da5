"""Arguments and results as MessagePack. Each is decoded as the type that its handler declares."""

import io
import os
from pathlib import Path
from typing import Any

import msgspec

PATH = "/commands/{name}"


class Reply(msgspec.Struct):
    """A failed operation has a reply too, because its notices may explain the failure."""

    notices: list[str] = []
    result: msgspec.Raw = msgspec.Raw(msgspec.msgpack.encode(None))
    error: tuple[int, str, str, str] | None = None
    """The HTTP status, the code, the message and the advice."""
    refusal: tuple[Any, ...] = ()
    """The arguments of a `ProtocolError`."""


def encode(value: object) -> bytes:
    return msgspec.msgpack.encode(value, enc_hook=_to_bytes)


def decode(data: bytes | msgspec.Raw, kind: Any) -> Any:
    return msgspec.msgpack.decode(data, type=kind, dec_hook=_from_bytes)


def _to_bytes(value: Any) -> bytes:
    """MessagePack has no paths and no arrays, and a scanned file holds both."""
    if isinstance(value, Path):
        return os.fsencode(value)
    import numpy as np  # It is slow to load, and most commands send no array.

    file = io.BytesIO()
    np.lib.format.write_array(file, value, allow_pickle=False)
    return file.getvalue()


def _from_bytes(kind: type, data: bytes) -> object:
    if kind is Path:
        return Path(os.fsdecode(data))
    import numpy as np

    return np.lib.format.read_array(io.BytesIO(data), allow_pickle=False)
