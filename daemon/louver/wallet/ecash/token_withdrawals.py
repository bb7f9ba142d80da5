"""Withdrawing as a token, for another Cashu wallet."""

from louver.vault import Vault
from louver.wallet import clock
from louver.wallet.ecash import keysets, mints, restored, withdrawals
from louver.wallet.ecash.purse import Purse, changed
from louver.wallet.ecash.splitting import Splitter, too_little
from louver.wallet.ecash.withdrawals import Withdrawal
from louver_cashu import coins, extra, tokens
from louver_cashu.keysets import Keysets
from louver_cashu.limits import MAX_PROOFS, SHORTEST_LIFE_SECONDS
from louver_cashu.models import Proof, total
from louver_cashu.pacing import Tell


def as_token(vault: Vault, purse: Purse, amount: int | None = None) -> Withdrawal:
    """Move `amount`, or everything, into a token, which is stored before anyone sees it.

    The mint is contacted only if the wallet's coins cannot add up to the exact amount.
    Coins that are about to expire would spoil a whole token, so they are used only if needed:
    for everything, they go into a second token.
    """
    extra.require()
    with vault.read() as db:
        held = purse.coins(db)
        known = keysets.stored(db, purse.mint)
    if amount is not None and amount > total(held):
        raise too_little(purse, total(held), amount)
    held = _lasting_if_enough(held, amount, known)
    chosen, fee = held if amount is None else coins.exactly(held, amount), 0
    if chosen is None or len(chosen) > MAX_PROOFS:
        splitter = Splitter(vault, purse)
        chosen = held = _lasting_if_enough(splitter.few_coins(), amount, splitter.keysets)
        if amount is not None and not (chosen := coins.exactly(held, amount)):
            if (inputs := coins.at_least(held, amount, splitter.keysets)) is None:
                raise too_little(purse, total(held), amount)
            chosen = splitter.split(inputs, amount)
        fee = splitter.fees
    if not chosen:
        raise changed()
    token = tokens.encode(purse.mint, purse.unit, chosen)
    with vault.transaction() as db:
        purse.take(db, chosen)
        expires = keysets.stored(db, purse.mint).first_expiry(chosen)
        return withdrawals.add_token(db, purse, total(chosen), fee, token, expires)


def check_issued(vault: Vault, url: str, on_wait: Tell | None = None) -> list[tuple[Purse, int]]:
    """Note which of a mint's tokens are redeemed, in one question that a rate limit lets through.

    A mint refuses a whole token for one spent coin. If that coin came from a backup, the token's
    good coins are taken back, and their sums are returned.
    """
    with vault.read() as db:
        issued = [one for one in withdrawals.issued(db) if one.mint == url]
    if not issued:
        return []
    mint = mints.connect(vault, url, on_wait)
    held = [tokens.decode(one.token or "").proofs for one in issued]
    answers = iter(mint.states([proof for proofs in held for proof in proofs]))
    taken_back = []
    with vault.transaction() as db:
        for one, proofs in zip(issued, held, strict=True):
            states = [next(answers) for _ in proofs]
            if set(states) == {"SPENT"}:
                withdrawals.mark_redeemed(db, one.id)
            elif (
                set(states) == {"SPENT", "UNSPENT"}
                and restored.doubted(db, url, proofs)
                and withdrawals.mark_spoilt(db, one.id)
            ):
                purse, good = Purse(url, one.currency), coins.not_spent(proofs, states)
                purse.put(db, good)
                taken_back.append((purse, total(good)))
    return taken_back


def _lasting_if_enough(held: list[Proof], amount: int | None, known: Keysets) -> list[Proof]:
    soon = clock.now() + SHORTEST_LIFE_SECONDS
    lasting = [proof for proof in held if known.end_of(proof) >= soon]
    if amount is None:
        return lasting or held
    return lasting if coins.exactly(lasting, amount) or known.worth(lasting) >= amount else held
