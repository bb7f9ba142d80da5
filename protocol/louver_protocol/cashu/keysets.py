"""Keysets: their ids and their fees (NUT-02)."""

import re
from collections.abc import Iterable
from hashlib import sha256

from louver_protocol.cashu.models import Keys, Keyset, Proof, total

_KNOWN_VERSIONS = re.compile("00[0-9a-f]{14}|01[0-9a-f]{64}")


def derive_id(keyset: Keyset, keys: Keys) -> str:
    """The id that these keys have, in the version that `keyset` claims."""
    ascending = sorted(keys.by_amount.items())
    if keyset.id.startswith("00"):
        return "00" + sha256(b"".join(bytes.fromhex(key) for _, key in ascending)).hexdigest()[:14]
    text = ",".join(f"{amount}:{key}" for amount, key in ascending)
    text += f"|unit:{keyset.unit.lower()}"
    if keyset.input_fee_ppk:
        text += f"|input_fee_ppk:{keyset.input_fee_ppk}"
    if keyset.final_expiry:
        text += f"|final_expiry:{keyset.final_expiry}"
    return "01" + sha256(text.encode()).hexdigest()


class Keysets:
    """A mint's active and inactive keysets, without those of an unknown version."""

    def __init__(self, listed: Iterable[Keyset]) -> None:
        self._by_id = {one.id: one for one in listed if _KNOWN_VERSIONS.fullmatch(one.id)}

    def find(self, keyset_id: str) -> Keyset | None:
        """A token may give just the first eight bytes of an id. They must fit one keyset only."""
        fitting = [one for full, one in self._by_id.items() if keyset_id in (full, full[:16])]
        return fitting[0] if len(fitting) == 1 else None

    def active(self) -> dict[str, Keyset]:
        """For each unit, the keyset to ask for: the one whose coins cost least to spend."""
        costliest_first = sorted(self._by_id.values(), key=lambda one: -(one.input_fee_ppk or 0))
        return {one.unit.lower(): one for one in costliest_first if one.active}

    def fee(self, proofs: Iterable[Proof]) -> int:
        """What spending these together costs. The mint itself will refuse an unlisted keyset."""
        keysets = (self._by_id.get(proof.keyset) for proof in proofs)
        return whole_fee(sum(one.input_fee_ppk or 0 for one in keysets if one))

    def worth(self, proofs: list[Proof]) -> int:
        return total(proofs) - self.fee(proofs)


def whole_fee(thousandths: int) -> int:
    return -(-thousandths // 1000)
