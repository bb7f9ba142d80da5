"""Withdrawing to a Lightning invoice, which the mint pays in return for coins.

The payment is stored before it is sent, and is sent once only: unlike a swap, one attempt could
fail and the next succeed. After that the wallet asks the mint for the result until there is one.
"""

from contextlib import suppress

from msgspec import Struct

from louver.currencies import DECIMALS
from louver.errors import Conflict, LouverError
from louver.vault import Vault
from louver.wallet import clock
from louver.wallet.ecash import keysets, mints, outputs, swaps, withdrawals
from louver.wallet.ecash.purse import Purse
from louver.wallet.ecash.splitting import Splitter, too_little
from louver.wallet.ecash.withdrawals import Melt, Withdrawal
from louver.wallet.money import format_amount
from louver_cashu import coins, extra, invoices
from louver_cashu.errors import BadInput, MintDeclined, MintRefused, MintUnavailable
from louver_cashu.invoices import Invoice
from louver_cashu.limits import IN_FLIGHT_SECONDS
from louver_cashu.mint import MeltQuote, Mint
from louver_cashu.models import ProofState, total
from louver_cashu.planning import Plan

_LATE_CHANGE_SECONDS = 60 * 60  # After this, only `recover --check` finds the change.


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
    satoshis: int | None = None
    """The invoice's own amount, as the wallet reads it."""


def quote_invoice(vault: Vault, purse: Purse, invoice: str) -> InvoiceQuote:
    extra.require()
    read = invoices.decode(invoice)
    quoted = mints.connect(vault, purse.mint).new_melt_quote(read.text, purse.unit)
    _check_quote(purse, read, quoted)
    return InvoiceQuote(
        quote=quoted.quote,
        mint=purse.mint,
        currency=purse.currency,
        decimals=DECIMALS[purse.currency],
        invoice=read.text,
        amount=quoted.amount,
        fee_reserve=quoted.fee_reserve,
        satoshis=read.satoshis,
    )


def pay_invoice(vault: Vault, agreed: InvoiceQuote) -> Withdrawal:
    """Pay at the quoted price. The result may still be pending. Paying again changes nothing."""
    purse = Purse(agreed.mint, agreed.currency)
    with vault.read() as db:
        if earlier := withdrawals.by_quote(db, agreed.mint, agreed.quote):
            return earlier
    splitter = Splitter(vault, purse)
    invoice = invoices.decode(agreed.invoice)
    plan = _plan(splitter, purse, invoice, agreed)
    with outputs.reserve(vault, splitter.mint, purse, plan) as (db, exchange):
        if earlier := withdrawals.by_quote(db, agreed.mint, agreed.quote):
            return earlier
        purse.take(db, exchange.inputs)
        melt = withdrawals.add_melt(
            db, purse, agreed.amount, splitter.fees, invoice.text, agreed.quote, exchange
        )
    if failure := _send(vault, splitter.mint, melt):
        raise failure
    return withdrawals.show(vault, melt.id)


def settle(vault: Vault, melt: Melt) -> bool:
    """Ask the mint about a pending payment, and return whether it has ended."""
    mint = mints.connect(vault, melt.purse.mint)
    answered = clock.now() > melt.since + IN_FLIGHT_SECONDS
    return _record_outcome(vault, mint, melt, mint.melt_quote(melt.quote), answered) != "pending"


def collect_change(vault: Vault, late: Melt) -> None:
    """Look for change again. There may be none, if Lightning took the whole fee reserve."""
    last_try = clock.now() > late.since + _LATE_CHANGE_SECONDS
    change = mints.connect(vault, late.purse.mint).restore(late.exchange)
    if change or last_try:
        with vault.transaction() as db:
            if withdrawals.end_late_change(db, late, total(change)):
                late.purse.put(db, change)


def _plan(splitter: Splitter, purse: Purse, invoice: Invoice, agreed: InvoiceQuote) -> Plan:
    now = splitter.mint.melt_quote(agreed.quote)
    price = (now.amount, now.fee_reserve, (now.unit or purse.unit).lower())
    if now.state != "UNPAID" or price != (agreed.amount, agreed.fee_reserve, purse.unit):
        raise Conflict(
            "quote_changed",
            "The mint no longer offers this price, or has paid the invoice already.",
            "Check whether the money has arrived. If not, start the withdrawal again.",
        )
    _check_quote(purse, invoice, now)
    held, needed = splitter.few_coins(), agreed.amount + agreed.fee_reserve
    if (inputs := coins.at_least(held, needed, splitter.keysets)) is None:
        raise too_little(purse, total(held), needed)
    # Hand over no more than is needed: a mint need not return what exceeds the fee reserve.
    gross = splitter.planner.with_fee(needed)
    if splitter.keysets.worth(inputs) > gross:
        inputs = splitter.split(inputs, gross)
    most_change = max(splitter.keysets.worth(inputs) - agreed.amount, 0)
    return Plan(inputs, [1] * most_change.bit_length(), splitter.planner.keys)


def _send(vault: Vault, mint: Mint, melt: Melt) -> LouverError | None:
    """Return the reason if the payment has failed. With no clear answer it stays pending."""
    detail = ""
    try:
        try:
            outcome = mint.melt(melt.quote, melt.exchange)
        except MintDeclined as not_run:
            _undo(vault, melt, ["UNSPENT"] * len(melt.exchange.inputs))
            return not_run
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
        with vault.transaction() as db:
            cost = total(exchange.inputs) - total(change)
            if withdrawals.mark_paid(db, melt, _proof_of_payment(melt, outcome), cost):
                melt.purse.put(db, change)
                keysets.use_up(db, mint.url, exchange)
                if exchange.outputs and not change:  # A mint may sign it after it has paid.
                    withdrawals.expect_change(db, melt)
        return "paid"
    if not answered or "PENDING" in states:
        return "pending"
    if "SPENT" in states and mint.melt_quote(melt.quote).state != outcome.state:
        return "pending"  # The payment completed between our two requests.
    _undo(vault, melt, states)
    return "spent" if "SPENT" in states else "failed"


def _undo(vault: Vault, melt: Melt, states: list[ProofState]) -> None:
    with vault.transaction() as db:
        if withdrawals.mark_failed(db, melt):
            melt.purse.put(db, coins.not_spent(melt.exchange.inputs, states))
            keysets.use_up(db, melt.purse.mint, melt.exchange)  # The mint may keep the blanks.


def _proof_of_payment(melt: Melt, outcome: MeltQuote) -> str | None:
    preimage = outcome.payment_preimage
    with suppress(BadInput):  # Vault format 1 stored invoices without decoding them.
        if preimage and invoices.decode(melt.invoice).is_paid_by(preimage):
            return preimage
    return None


def _check_quote(purse: Purse, invoice: Invoice, quoted: MeltQuote) -> None:
    """In another currency than satoshis, only the owner can judge the mint's exchange rate."""
    if (quoted.request or invoice.text).lower() != invoice.text:
        raise MintUnavailable(purse.mint, "gave a price for another invoice")
    if purse.currency == "SAT" and quoted.amount > invoice.satoshis:
        raise Conflict(
            "quote_too_high",
            f"The invoice is for {format_amount(invoice.satoshis, 'SAT')}, but the mint asks"
            f" {format_amount(quoted.amount, 'SAT')} before any fee.",
            "Nothing was paid. Withdraw as a token, and think again about trusting this mint.",
        )
