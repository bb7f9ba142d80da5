"""Withdrawing to a Lightning invoice, which the mint pays in return for coins.

The payment is stored before it is sent, and is sent once only: unlike a swap, one attempt could
fail and the next succeed. After that the wallet asks the mint for the result until there is one.
"""

import re

from msgspec import Struct

from louver.currencies import DECIMALS
from louver.errors import Conflict, Invalid, LouverError
from louver.payments.errors import owner_errors
from louver.vault import Vault
from louver.wallet import clock
from louver.wallet.ecash import mints, swaps, withdrawals
from louver.wallet.ecash.purse import Purse
from louver.wallet.ecash.splitting import Splitter, too_little
from louver.wallet.ecash.withdrawals import Melt, Withdrawal
from louver_protocol.cashu import blinding, coins
from louver_protocol.cashu.errors import MintRefused, MintUnavailable
from louver_protocol.cashu.limits import IN_FLIGHT_SECONDS, MAX_INVOICE_LENGTH
from louver_protocol.cashu.mint import MeltQuote, Mint
from louver_protocol.cashu.models import Exchange, total


class InvoiceQuote(Struct):
    """A mint's price for paying an invoice. Asking for it spends nothing."""

    quote: str
    mint: str
    currency: str
    decimals: int
    invoice: str
    amount: int
    fee_reserve: int
    """The highest possible Lightning fee. The unused part is returned."""


@owner_errors()
def quote_invoice(vault: Vault, purse: Purse, invoice: str) -> InvoiceQuote:
    invoice = _check_invoice(invoice)
    quoted = mints.connect(vault, purse.mint).new_melt_quote(invoice, purse.unit)
    return InvoiceQuote(
        quote=quoted.quote,
        mint=purse.mint,
        currency=purse.currency,
        decimals=DECIMALS[purse.currency],
        invoice=invoice,
        amount=quoted.amount,
        fee_reserve=quoted.fee_reserve,
    )


@owner_errors()
def pay_invoice(vault: Vault, agreed: InvoiceQuote) -> Withdrawal:
    """Pay at the quoted price. The result may still be pending. Paying again changes nothing."""
    purse = Purse(agreed.mint, agreed.currency)
    with vault.read() as db:
        if earlier := withdrawals.by_quote(db, agreed.mint, agreed.quote):
            return earlier
    splitter = Splitter(vault, purse)
    exchange = _prepare(splitter, purse, agreed)
    with vault.transaction() as db:
        if earlier := withdrawals.by_quote(db, agreed.mint, agreed.quote):
            return earlier
        purse.take(db, exchange.inputs)
        invoice = _check_invoice(agreed.invoice)
        melt = withdrawals.add_melt(
            db, purse, agreed.amount, splitter.fees, invoice, agreed.quote, exchange
        )
    if failure := _send(vault, splitter.mint, melt):
        raise failure
    return withdrawals.show(vault, melt.id)


def settle(vault: Vault, melt: Melt) -> bool:
    """Ask the mint about a pending payment, and return whether it has ended."""
    mint = mints.connect(vault, melt.purse.mint)
    answered = clock.now() > melt.created + IN_FLIGHT_SECONDS
    return _record_outcome(vault, mint, melt, mint.melt_quote(melt.quote), answered) != "pending"


def _prepare(splitter: Splitter, purse: Purse, agreed: InvoiceQuote) -> Exchange:
    now = splitter.mint.melt_quote(agreed.quote)
    price = (now.amount, now.fee_reserve, (now.unit or purse.unit).lower())
    if now.state != "UNPAID" or price != (agreed.amount, agreed.fee_reserve, purse.unit):
        raise Conflict(
            "quote_changed",
            "The mint no longer offers this price, or has paid the invoice already.",
            "Check whether the money has arrived. If not, start the withdrawal again.",
        )
    held, needed = splitter.few_coins(), agreed.amount + agreed.fee_reserve
    if (inputs := coins.at_least(held, needed, splitter.keysets)) is None:
        raise too_little(purse, total(held), needed)
    # Hand over no more than is needed: a mint need not return what exceeds the fee reserve.
    gross = coins.with_fee(needed, splitter.keys, splitter.signing.input_fee_ppk or 0)
    if splitter.keysets.worth(inputs) > gross:
        inputs = splitter.split(inputs, gross)
    most_change = max(splitter.keysets.worth(inputs) - agreed.amount, 0)
    blanks = [blinding.new_output(1) for _ in range(most_change.bit_length())]
    return Exchange(inputs, blanks, splitter.keys)


def _send(vault: Vault, mint: Mint, melt: Melt) -> LouverError | None:
    """Return the reason if the payment has failed. With no clear answer it stays pending."""
    detail = ""
    try:
        try:
            outcome = mint.melt(melt.quote, melt.exchange)
        except MintRefused as refusal:
            detail, outcome = f" {refusal.message}", mint.melt_quote(melt.quote)
        state = _record_outcome(vault, mint, melt, outcome, answered=True)
    except (MintUnavailable, MintRefused):
        return None
    if state == "spent":
        return swaps.spent_coins()
    if state == "failed":
        message = f"The invoice was not paid.{detail}"
        return Conflict("payment_failed", message, "The coins are back. Try another invoice.")
    return None


def _record_outcome(
    vault: Vault, mint: Mint, melt: Melt, outcome: MeltQuote, answered: bool
) -> str:
    """`answered` is whether the mint is done with our request, or will never get it."""
    exchange = melt.exchange
    if outcome.state == "PENDING":
        return "pending"
    states = mint.states(exchange.inputs)
    # If our coins are still unspent, someone else paid the invoice.
    if outcome.state == "PAID" and "UNSPENT" not in states:
        change = mint.unblind(exchange.outputs, outcome.change or [], exchange.keys)
        if exchange.outputs and not change:
            change = mint.restore(exchange)
            if not (change or answered):
                return "pending"  # A mint may sign the change a moment after it has paid.
        with vault.transaction() as db:
            cost = total(exchange.inputs) - total(change)
            if withdrawals.mark_paid(db, melt, outcome.payment_preimage, cost):
                melt.purse.put(db, change)
        return "paid"
    if not answered or "PENDING" in states:
        return "pending"
    if "SPENT" in states and mint.melt_quote(melt.quote).state != outcome.state:
        return "pending"  # The payment completed between our two requests.
    with vault.transaction() as db:
        if withdrawals.mark_failed(db, melt):
            melt.purse.put_back(db, exchange.inputs, states)
    return "spent" if "SPENT" in states else "failed"


def _check_invoice(text: str) -> str:
    invoice = "".join(text.split()).lower().removeprefix("lightning:")
    if len(invoice) > MAX_INVOICE_LENGTH or not re.fullmatch("ln(bc|tb|sb)[0-9a-z]{50,}", invoice):
        raise Invalid(
            "bad_invoice",
            f"{text[:40]!r} is not a Lightning invoice.",
            "Create an invoice with an amount in your Lightning wallet. It starts with lnbc.",
        )
    return invoice
