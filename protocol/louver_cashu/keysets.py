"""Keysets: their ids, fees and expiry (NUT-02)."""

import re
from collections.abc import Iterable, Iterator
from hashlib import sha256

from louver_cashu.limits import RENEWAL_SECONDS
from louver_cashu.models import NEVER, Keys, Keyset, Proof, total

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

    def __iter__(self) -> Iterator[Keyset]:
        return iter(self._by_id.values())

    def find(self, keyset_id: str) -> Keyset | None:
        """A token may give just the first eight bytes of an id. They must fit one keyset only."""
        fitting = [one for full, one in self._by_id.items() if keyset_id in (full, full[:16])]
        return fitting[0] if len(fitting) == 1 else None

    def active(self, now: int) -> dict[str, Keyset]:
        """For each unit, the keyset to ask for: one that lasts, and of those the cheapest."""

        def merit(one: Keyset) -> tuple[int, int, int]:
            return min(one.end, now + RENEWAL_SECONDS + 1), -(one.input_fee_ppk or 0), one.end

        usable = [one for one in self if one.active and one.end > now]
        return {one.unit.lower(): one for one in sorted(usable, key=merit)}

    def end_of(self, proof: Proof) -> int:
        """When the coin expires, or `NEVER`."""
        keyset = self._by_id.get(proof.keyset)
        return keyset.end if keyset else NEVER

    def first_expiry(self, proofs: Iterable[Proof]) -> int | None:
        first = min(map(self.end_of, proofs), default=NEVER)
        return None if first == NEVER else first

    def to_renew(self, proofs: Iterable[Proof], unit: str, now: int) -> list[Proof]:
        """The coins of inactive or expiring keysets, unless new coins would expire sooner."""
        if (best := self.active(now).get(unit)) is None:
            return []
        inactive = {one.id for one in self if not one.active and one.end <= best.end}
        expiring = {one.id for one in self if one.end < min(best.end, now + RENEWAL_SECONDS)}
        return [proof for proof in proofs if proof.keyset in inactive or proof.keyset in expiring]

    def fee(self, proofs: Iterable[Proof]) -> int:
        """What spending these together costs. The mint itself will refuse an unlisted keyset."""
        keysets = (self._by_id.get(proof.keyset) for proof in proofs)
        return whole_fee(sum(one.input_fee_ppk or 0 for one in keysets if one))

    def worth(self, proofs: list[Proof]) -> int:
        return total(proofs) - self.fee(proofs)


def whole_fee(thousandths: int) -> int:
    return -(-thousandths // 1000)
