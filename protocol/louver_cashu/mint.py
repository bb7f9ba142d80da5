"""A blocking client of one mint. Every reply is checked before it is used."""

import time
from collections.abc import Sequence
from functools import partial
from typing import Annotated, Any, TypeVar
from urllib.parse import quote as escape

import msgspec
from msgspec import Meta, Struct

from louver_cashu import blinding, coins, limits, transport
from louver_cashu.errors import MintBusy, MintDeclined, MintRefused, MintUnavailable
from louver_cashu.info import Info
from louver_cashu.keysets import Keysets, derive_id
from louver_cashu.models import (
    Amount,
    BlindSignature,
    Exchange,
    Keys,
    Keyset,
    Output,
    Proof,
    ProofState,
)
from louver_cashu.pacing import Pace, Tell

_Reply = TypeVar("_Reply")
# NUT-21 and NUT-22, and the older numbers that Nutshell 0.20 uses.
_LOGIN_CODES = frozenset({*range(30000, 32000), 80001, 80002, *range(81001, 81005)})


class MeltQuote(Struct):
    """A mint's price for paying a Lightning invoice, and how far the payment has got."""

    quote: Annotated[str, Meta(min_length=1, max_length=256)]
    amount: Amount
    fee_reserve: Annotated[int, Meta(ge=0, le=limits.MAX_AMOUNT)]
    state: str
    unit: str | None = None
    request: str | None = None
    payment_preimage: Annotated[str, Meta(max_length=256)] | None = None
    change: list[BlindSignature] | None = None


class _Keysets(Struct):
    keysets: list[Keyset]


class _Keys(Struct):
    keysets: Annotated[list[Keys], Meta(min_length=1)]


class _Signed(Struct):
    signatures: list[BlindSignature]


class _Blinded(Struct):
    B_: str


class _Restored(_Signed):
    outputs: list[_Blinded]


class _State(Struct):
    Y: str
    state: ProofState


class _States(Struct):
    states: list[_State]


class _Refusal(Struct):
    detail: Any = ""
    code: int = 0


class Mint:
    """Each call raises `MintUnavailable` or `MintRefused` if it fails.

    While the mint rests, a call raises `MintBusy` and sends nothing. With `on_wait`, a call that
    spends nothing tells that and waits instead, or a long search would never get past the limit.
    One that spends never waits: it could arrive after it has been given up as lost.
    """

    def __init__(self, url: str, pace: Pace | None = None, on_wait: Tell | None = None) -> None:
        self.url = url
        self.pace = pace or Pace(url, lambda: int(time.time()))
        self._on_wait = on_wait

    def info(self) -> Info:
        return self._call("/v1/info", Info)

    def keysets(self) -> Keysets:
        return Keysets(self._call("/v1/keysets", _Keysets).keysets)

    def keys(self, keyset: Keyset) -> Keys:
        """Check the keys against the id, their hash, so a mint cannot track us with unique keys."""
        keys = self._call(f"/v1/keys/{keyset.id}", _Keys).keysets[0]
        if not keyset.id == keys.id == derive_id(keyset, keys):
            raise MintUnavailable(self.url, "sent keys that do not match their id")
        return keys

    def swap(self, exchange: Exchange) -> list[Proof]:
        """Spend the inputs, and return the outputs as coins (NUT-03)."""
        body = {"inputs": _inputs(exchange), "outputs": _outputs(exchange)}
        signatures = self._call_once("/v1/swap", _Signed, body).signatures
        if [one.amount for one in signatures] != [one.amount for one in exchange.outputs]:
            raise MintUnavailable(self.url, "signed other amounts than were asked for")
        return self.unblind(exchange.outputs, signatures, exchange.keys)

    def restore(self, exchange: Exchange) -> list[Proof]:
        """The outputs that the mint has signed, as coins (NUT-09)."""
        reply = self._call("/v1/restore", _Restored, {"outputs": _outputs(exchange)})
        ours = {output.blinded: output for output in exchange.outputs}
        signed = [ours.pop(output.B_) for output in reply.outputs if output.B_ in ours]
        if not len(signed) == len(reply.outputs) == len(reply.signatures):
            raise MintUnavailable(self.url, "restored other coins than were asked for")
        return self.unblind(signed, reply.signatures, exchange.keys)

    def states(self, proofs: list[Proof]) -> list[ProofState]:
        """Whether each coin is spent (NUT-07)."""
        states: list[ProofState] = []
        for batch in coins.batches(proofs):
            points = [blinding.hash_to_curve(proof.secret.encode()) for proof in batch]
            reply = self._call("/v1/checkstate", _States, {"Ys": points})
            found = {one.Y: one.state for one in reply.states}
            if found.keys() != set(points):
                raise MintUnavailable(self.url, "reported on other coins than were asked about")
            states += (found[point] for point in points)
        return states

    def new_melt_quote(self, invoice: str, unit: str) -> MeltQuote:
        return self._call("/v1/melt/quote/bolt11", MeltQuote, {"request": invoice, "unit": unit})

    def melt_quote(self, quote: str) -> MeltQuote:
        return self._call(f"/v1/melt/quote/bolt11/{escape(quote, safe='')}", MeltQuote)

    def melt(self, quote: str, exchange: Exchange) -> MeltQuote:
        """Pay an invoice with the inputs (NUT-05). The outputs are blanks for change (NUT-08)."""
        body = {"quote": quote, "inputs": _inputs(exchange), "outputs": _outputs(exchange) or None}
        return self._call_once("/v1/melt/bolt11", MeltQuote, body, limits.MELT_SECONDS)

    def unblind(
        self, outputs: Sequence[Output], signatures: Sequence[BlindSignature], keys: Keys
    ) -> list[Proof]:
        """Turn signed outputs into coins. When giving change, a mint may not sign the last ones."""
        try:
            pairs = zip(outputs[: len(signatures)], signatures, strict=True)
            return [blinding.unblind(output, signed, keys) for output, signed in pairs]
        except ValueError:
            raise MintUnavailable(self.url, "sent signatures that are not valid") from None

    def _call(self, path: str, reply: type[_Reply], body: object = None) -> _Reply:
        call = partial(self._call_once, path, reply, body)
        return self.pace.patiently(call, self._on_wait) if self._on_wait else call()

    def _call_once(
        self, path: str, reply: type[_Reply], body: object, seconds: float | None = None
    ) -> _Reply:
        self.pace.require_rested()
        encoded = None if body is None else msgspec.json.encode(body)
        try:
            status, content = transport.request(
                self.url, path, encoded, seconds or limits.REPLY_SECONDS
            )
        except MintBusy as busy:
            raise MintBusy(self.url, self.pace.rest(busy.seconds)) from None
        if status in (401, 403):
            raise self._login_needed()
        try:
            if status == 200:
                return msgspec.json.decode(content, type=reply)
            if status in (400, 422):
                refusal = msgspec.json.decode(content, type=_Refusal)
                if refusal.code in _LOGIN_CODES:
                    raise self._login_needed()
                raise MintRefused(self.url, refusal.code, str(refusal.detail))
        except (msgspec.DecodeError, ValueError, RecursionError):
            raise MintUnavailable(self.url, "sent an answer that is not Cashu") from None
        raise MintUnavailable(self.url, f"answered with HTTP status {status}")

    def _login_needed(self) -> MintDeclined:
        cause = "denies access, or wants a login, which Louver cannot give"
        advice = "Ask its operator, or move the coins as a token to a wallet that can log in."
        return MintDeclined(self.url, cause, advice)


def _inputs(exchange: Exchange) -> list[Proof]:
    # A DLEQ proof holds the blinding factor, by which the mint could tell whom it gave the coin.
    return [msgspec.structs.replace(proof, dleq=None) for proof in exchange.inputs]


def _outputs(exchange: Exchange) -> list[dict[str, object]]:
    keyset = exchange.keys.id
    return [{"amount": one.amount, "id": keyset, "B_": one.blinded} for one in exchange.outputs]
