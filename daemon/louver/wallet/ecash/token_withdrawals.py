"""Withdrawing as a token, for another Cashu wallet."""

from louver import payments
from louver.payments.errors import owner_errors
from louver.vault import Vault
from louver.wallet.ecash import withdrawals
from louver.wallet.ecash.purse import Purse, changed
from louver.wallet.ecash.splitting import Splitter, too_little
from louver.wallet.ecash.withdrawals import Withdrawal
from louver_protocol.cashu import coins, tokens
from louver_protocol.cashu.limits import MAX_PROOFS
from louver_protocol.cashu.models import total


@owner_errors()
def as_token(vault: Vault, purse: Purse, amount: int | None = None) -> Withdrawal:
    """Move `amount`, or everything, into a token, which is stored before anyone sees it.

    The mint is contacted only if the wallet's coins cannot add up to the exact amount.
    """
    payments.require()
    with vault.read() as db:
        held = purse.coins(db)
    if amount is not None and amount > total(held):
        raise too_little(purse, total(held), amount)
    chosen, fee = held if amount is None else coins.exactly(held, amount), 0
    if chosen is None or len(chosen) > MAX_PROOFS:
        splitter = Splitter(vault, purse)
        chosen = held = splitter.few_coins()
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
        return withdrawals.add_token(db, purse, total(chosen), fee, token)
