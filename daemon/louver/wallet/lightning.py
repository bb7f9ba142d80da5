"""Withdrawing to a Lightning invoice, which the mint pays in return for coins.

The payment is stored before it is sent, and is sent once only: unlike a swap, a copy could fail
where the next one succeeds. After that the wallet asks how it went, until the mint knows.
"""

import re

import msgspec
from msgspec import Struct

from louver.errors import Conflict, Invalid, LouverError
from louver.payments import blinding, coins
from louver.payments.errors import MintRefused, MintUnavailable
from louver.payments.limits import IN_FLIGHT_SECONDS, MAX_INVOICE_LENGTH
from louver.payments.mint import MeltQuote, Mint
from louver.payments.models import Exchange, total
from louver.vault import Database, Vault
from louver.wallet import mints, offers, swaps, withdrawals
from louver.wallet.change import Changer, too_little
from louver.wallet.money import DECIMALS
from louver.wallet.purse import Purse
from louver.wallet.withdrawals import Withdrawal


class InvoiceQuote(Struct):
    """A mint's price for paying an invoice. Asking for it spends nothing."""

    quote: str
    mint: str
    currency: str
    decimals: int
    invoice: str
    amount: int
    fee_reserve: int
    """The most that Lightning may cost. What it does not use comes back."""


class Melt(Struct):
    """A pending withdrawal."""

    id: int
    purse: Purse
    quote: str
    exchange: Exchange
    created: int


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


def pay_invoice(vault: Vault, agreed: InvoiceQuote) -> Withdrawal:
    """Pay at the quoted price. The result may still be pending. Paying again changes nothing."""
    purse = Purse(agreed.mint, agreed.currency)
    with vault.read() as db:
        if earlier := _by_quote(db, agreed):
            return earlier
    changer = Changer(vault, purse)
    exchange = _prepare(changer, purse, agreed)
    with vault.transaction() as db:
        if earlier := _by_quote(db, agreed):
            return earlier
        purse.take(db, exchange.inputs)
        row = db.execute(
            "INSERT INTO withdrawals"
            " (created, mint, currency, amount, fee, state, invoice, quote, exchange)"
            " VALUES (?, ?, ?, ?, ?, 'pending', ?, ?, ?)",
            (
                *(offers.now(), purse.mint, purse.currency, agreed.amount, changer.fees),
                *(_check_invoice(agreed.invoice), agreed.quote, offers.to_json(exchange)),
            ),
        )
        (melt,) = [one for one in unfinished(db) if one.id == row.lastrowid]
    if failure := _send(vault, changer.mint, melt):
        raise failure
    return withdrawals.show(vault, melt.id)


def unfinished(db: Database) -> list[Melt]:
    rows = db.execute(
        "SELECT id, mint, currency, quote, exchange, created FROM withdrawals"
        " WHERE state = 'pending'"
    )
    return [
        Melt(number, Purse(mint, currency), quote, msgspec.json.decode(text, type=Exchange), when)
        for number, mint, currency, quote, text, when in rows
    ]


def settle(vault: Vault, melt: Melt) -> bool:
    """Ask how a pending payment went, and return whether it has ended."""
    mint = mints.connect(vault, melt.purse.mint)
    answered = offers.now() > melt.created + IN_FLIGHT_SECONDS
    return _conclude(vault, mint, melt, mint.melt_quote(melt.quote), answered) != "pending"


def _prepare(changer: Changer, purse: Purse, agreed: InvoiceQuote) -> Exchange:
    now = changer.mint.melt_quote(agreed.quote)
    price = (now.amount, now.fee_reserve, (now.unit or purse.unit).lower())
    if now.state != "UNPAID" or price != (agreed.amount, agreed.fee_reserve, purse.unit):
        raise Conflict(
            "quote_changed",
            "The mint no longer offers this price, or has paid the invoice already.",
            "Check whether the money has arrived. If not, start the withdrawal again.",
        )
    held, needed = changer.few_coins(), agreed.amount + agreed.fee_reserve
    if (inputs := coins.at_least(held, needed, changer.keysets)) is None:
        raise too_little(purse, total(held), needed)
    # Hand over no more than is needed: a mint need not return what exceeds the fee reserve.
    gross = coins.with_fee(needed, changer.keys, changer.signing.input_fee_ppk or 0)
    if changer.keysets.worth(inputs) > gross:
        inputs = changer.split(inputs, gross)
    most_change = max(changer.keysets.worth(inputs) - agreed.amount, 0)
    blanks = [blinding.new_output(1) for _ in range(most_change.bit_length())]
    return Exchange(inputs, blanks, changer.keys)


def _send(vault: Vault, mint: Mint, melt: Melt) -> LouverError | None:
    """Return the reason if the payment has failed. With no clear answer it stays pending."""
    detail = ""
    try:
        try:
            outcome = mint.melt(melt.quote, melt.exchange)
        except MintRefused as refusal:
            detail, outcome = f" {refusal.message}", mint.melt_quote(melt.quote)
        state = _conclude(vault, mint, melt, outcome, answered=True)
    except (MintUnavailable, MintRefused):
        return None
    if state == "spent":
        return swaps.spent_coins()
    if state == "failed":
        message = f"The invoice was not paid.{detail}"
        return Conflict("payment_failed", message, "The coins are back. Try another invoice.")
    return None


def _conclude(vault: Vault, mint: Mint, melt: Melt, outcome: MeltQuote, answered: bool) -> str:
    """`answered` is whether the mint is done with our request, or will never get it."""
    exchange = melt.exchange
    if outcome.state == "PENDING":
        return "pending"
    states = mint.states(exchange.inputs)
    # Coins that are still unspent did not pay, whoever else did.
    if outcome.state == "PAID" and "UNSPENT" not in states:
        change = mint.unblind(exchange.outputs, outcome.change or [], exchange.keys)
        if exchange.outputs and not change:
            change = mint.restore(exchange)
            if not (change or answered):
                return "pending"  # A mint may sign the change a moment after it has paid.
        with vault.transaction() as db:
            if db.execute(
                "UPDATE withdrawals SET state = 'paid', exchange = NULL, preimage = ?,"
                " fee = fee + ? - amount WHERE id = ? AND state = 'pending'",
                (outcome.payment_preimage, total(exchange.inputs) - total(change), melt.id),
            ).rowcount:
                melt.purse.put(db, change)
        return "paid"
    if not answered or "PENDING" in states:
        return "pending"
    if "SPENT" in states and mint.melt_quote(melt.quote).state != outcome.state:
        return "pending"  # It went through between the two questions.
    with vault.transaction() as db:
        if db.execute(
            "UPDATE withdrawals SET state = 'failed', exchange = NULL"
            " WHERE id = ? AND state = 'pending'",
            (melt.id,),
        ).rowcount:
            melt.purse.put_back(db, exchange.inputs, states)
    return "spent" if "SPENT" in states else "failed"


def _by_quote(db: Database, agreed: InvoiceQuote) -> Withdrawal | None:
    found = withdrawals.select(
        db, "WHERE mint = ? AND quote = ? AND state <> 'failed'", agreed.mint, agreed.quote
    )
    return found[0] if found else None


def _check_invoice(text: str) -> str:
    invoice = "".join(text.split()).lower().removeprefix("lightning:")
    if len(invoice) > MAX_INVOICE_LENGTH or not re.fullmatch("ln(bc|tb|sb)[0-9a-z]{50,}", invoice):
        raise Invalid(
            "bad_invoice",
            f"{text[:40]!r} is not a Lightning invoice.",
            "Have your Lightning wallet make an invoice for an amount. It starts with lnbc.",
        )
    return invoice
