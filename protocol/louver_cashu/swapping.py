"""Sending a swap, and deciding how it ended.

`journal` keeps the swap until a function here returns. Sending it again is safe: a mint spends the
inputs once, and signs the same outputs whichever copy arrives.
"""

import time

from msgspec import Struct

from louver_cashu.errors import MintDeclined, MintRefused, MintUnavailable
from louver_cashu.mint import Mint
from louver_cashu.models import Exchange, Proof, ProofState

# The inputs are not genuine (10001, formerly 10003), repeated, too many, or expired.
BAD_INPUTS = frozenset({10001, 10003, 11007, 11014, 12003})
# The outputs are signed already (11003, formerly 10002), or held by another request.
OUTPUTS_IN_USE = frozenset({10002, 11003, 11004})
# Final errors: every other copy of the swap is refused too. All other errors are temporary.
_FINAL = BAD_INPUTS | {10002, 11003, 11005, 11006, 11008, 11009, 11010, 11013, 11015, 12001, 12002}
# Another request has the inputs or the outputs. It may be an earlier copy of this swap.
_IN_USE = frozenset({11001, 11002, 11004})
# Coins are pending briefly during any swap, and for a long time only during a Lightning payment.
_RETRY_SECONDS = (0.1, 0.2, 0.4, 0.8)


class Unsettled(MintUnavailable):
    """The mint has answered, but an earlier copy of the swap may still succeed."""

    def __init__(self, url: str) -> None:
        super().__init__(url, "has not yet settled a swap")


class Failed(Struct):
    """Nothing was swapped, and no copy that was sent can succeed any more."""

    states: list[ProofState]
    """Of the inputs. If one is spent, someone else spent it."""
    refusal: MintRefused | MintDeclined | None = None


def send(mint: Mint, exchange: Exchange, *, first: bool, overdue: bool) -> list[Proof] | Failed:
    """Make one attempt. If this raises, the result is unknown, and the swap must be kept.

    `first` says that no other copy was sent. `overdue` says that `IN_FLIGHT_SECONDS` have passed
    since the swap was stored, and since the last attempt that got no answer.
    """
    refusal: MintRefused | MintDeclined
    try:
        return mint.swap(exchange)
    except MintDeclined as error:
        if first:
            return Failed(["UNSPENT"] * len(exchange.inputs), error)
        refusal, final, only_copy_failed = error, False, False
    except MintRefused as error:
        refusal = error
        final = error.number in _FINAL or not _still_signs(mint, exchange)
        only_copy_failed = first and (final or error.number in _IN_USE)
    states = _states_after_waiting(mint, exchange.inputs)
    if only_copy_failed and "SPENT" not in states:
        return Failed(states, refusal)
    return _outcome(mint, exchange, Failed(states, refusal), final or overdue)


def look_up(mint: Mint, exchange: Exchange, *, overdue: bool) -> list[Proof] | Failed:
    """Like `send`, for a swap that is no longer wanted. It is not sent again."""
    return _outcome(mint, exchange, Failed(_states_after_waiting(mint, exchange.inputs)), overdue)


def _still_signs(mint: Mint, exchange: Exchange) -> bool:
    """Nutshell reports an inactive keyset with a general error code."""
    keyset = mint.keysets().find(exchange.keys.id)
    return keyset is not None and keyset.active


def _outcome(mint: Mint, exchange: Exchange, failed: Failed, final: bool) -> list[Proof] | Failed:
    if "SPENT" not in failed.states:
        if "PENDING" in failed.states or not final:
            raise Unsettled(mint.url)
        return failed
    # The order matters: if the inputs are spent, and after that our outputs are still unsigned,
    # then someone else spent the inputs.
    restored = mint.restore(exchange)
    signed = {(proof.secret, proof.amount) for proof in restored}
    wanted = {(output.secret, output.amount) for output in exchange.outputs}
    if signed == wanted:
        return restored
    if signed and signed < wanted:
        raise MintUnavailable(mint.url, "restored only a part of a swap")
    return failed


def _states_after_waiting(mint: Mint, proofs: list[Proof]) -> list[ProofState]:
    states = mint.states(proofs)
    for seconds in _RETRY_SECONDS:
        if "PENDING" not in states:
            break
        time.sleep(seconds)
        states = mint.states(proofs)
    return states
