"""Values as they are written into the vault's text columns."""

import msgspec


def to_json(value: object) -> str:
    return msgspec.json.encode(value).decode()
