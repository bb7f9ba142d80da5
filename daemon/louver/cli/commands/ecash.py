"""`louver ecash`."""

import sys

import click

from louver.api.routes import ecash as api
from louver.cli.shared import wallet
from louver.cli.shared.options import json_option
from louver.cli.shared.output import print_notice, print_result, table
from louver.errors import Invalid, Unavailable
from louver.wallet.ecash.balances import Balance
from louver.wallet.ecash.settling import describe_changes
from louver.wallet.ecash.withdrawals import Withdrawal
from louver.wallet.money import format_amount
from louver_cashu import extra
from louver_common.terminal import print_json, when


@click.group()
def ecash() -> None:
    """Be paid in Cashu ecash, which needs no account.

    A mint holds the real money, and can lose or keep it. The coins are stored in the wallet.
    If you lose the wallet and all its backups you lose them too, so withdraw often.
    """


@ecash.group()
def mints() -> None:
    """Choose the mints that you trust. The wallet contacts no other, and starts with none."""


@mints.command()
@click.argument("url")
@json_option
def add(url: str, as_json: bool) -> None:
    """Trust a mint, and let buyers pay through it."""
    extra.require()
    mint = wallet.call(api.add_mint, api.AddMint(url))
    if as_json:
        print_json(mint)
        return
    print_result(f"Buyers can now pay in {', '.join(mint.currencies)} through {mint.url}.")
    print_notice("The mint holds the real money until you withdraw, so keep little there.")


@mints.command("list")
@json_option
def list_(as_json: bool) -> None:
    """List the mints that you trust."""
    _warn_if_not_installed()
    listed = wallet.call(api.list_mints)
    if as_json:
        print_json(listed)
    elif listed:
        rows = [(mint.url, " ".join(mint.currencies), when(mint.added)) for mint in listed]
        table(["Mint", "Currencies", "Added"], rows)
    else:
        print_result("No mints. Trust one with `louver ecash mints add URL`.")


@mints.command()
@click.argument("url")
def remove(url: str) -> None:
    """Stop trusting a mint. Its coins stay in the wallet."""
    wallet.call(api.remove_mint, url)
    print_notice(f"The wallet no longer contacts {url}.")
    _note_untrusted(wallet.call(api.show_stored_balance))


@ecash.command()
@json_option
def balance(as_json: bool) -> None:
    """Show the ecash that you hold."""
    _warn_if_not_installed()
    held = wallet.call(api.show_balance)
    if as_json:
        print_json(held)
    elif held:
        rows = [
            (
                one.mint,
                format_amount(one.amount, one.currency),
                format_amount(one.pending, one.currency) if one.pending else "",
            )
            for one in held
        ]
        table(["Mint", ">Balance", ">Being withdrawn"], rows)
        _note_untrusted(held)
    else:
        print_result("No ecash. To be paid in it, trust a mint with `louver ecash mints add URL`.")
    _warn_if_unchecked(held)
    _warn_of_expiry(held)


@ecash.command()
@click.argument("what", metavar="AMOUNT|all|INVOICE")
@click.option("--mint", metavar="URL", help="Needed if several mints hold your money.")
@click.option("--currency", metavar="CODE", help="Needed if you hold several currencies.")
@click.option("--yes", is_flag=True, help="Pay an invoice at the mint's price without asking.")
@click.option(
    "--unchecked",
    is_flag=True,
    help="After a restore, take a token even if the mint cannot say whether its coins are spent.",
)
@json_option
def withdraw(
    what: str, mint: str | None, currency: str | None, yes: bool, unchecked: bool, as_json: bool
) -> None:
    """Withdraw an amount as a token for another Cashu wallet, or pay a Lightning invoice."""
    extra.require()
    if what.lower() == "all":
        everything = api.WithdrawToken(None, unchecked, mint=mint, currency=currency)
        made = wallet.call(api.withdraw_token, everything)
    elif what.strip().lower().startswith(("ln", "lightning:")) or "@" in what:
        made = _pay_invoice(api.QuoteInvoice(what, mint=mint, currency=currency), yes)
    else:
        made = wallet.call(api.withdraw_decimal, what, mint, currency, unchecked)
    left = wallet.call(api.show_stored_balance)
    print_json(made) if as_json else _describe(made)
    if made.token and any(one.unchecked and one.mint == made.mint for one in left):
        print_notice("This token was not checked with the mint, and may be worthless.")
    _warn_of_expiry([one for one in left if one.expiring])


@ecash.command()
@click.argument("number", required=False, type=click.IntRange(1, 2**53))
@json_option
def withdrawals(number: int | None, as_json: bool) -> None:
    """List withdrawals, or show one again with its token."""
    _warn_if_not_installed()
    if number is not None:
        found = wallet.call(api.show_withdrawal, number)
        print_json(found) if as_json else _describe(found)
        return
    listed = wallet.call(api.list_withdrawals)
    if as_json:
        print_json(listed)
    elif listed:
        table(
            [">Number", "When", "To", ">Amount", ">Fee", "State", "Mint"],
            [
                (
                    *(one.id, when(one.created), "token" if one.token else "Lightning"),
                    *(format_amount(amount, one.currency) for amount in (one.amount, one.fee)),
                    *(one.state, one.mint),
                )
                for one in listed
            ],
        )
        print_notice("See a token again with `louver ecash withdrawals NUMBER`.")
    else:
        print_result("No withdrawals.")


@ecash.command()
@click.option(
    "--check",
    is_flag=True,
    help="Also drop spent coins, and search for lost ones. It can take minutes.",
)
@json_option
def recover(check: bool, as_json: bool) -> None:
    """Finish interrupted payments, and renew old coins. The exit status is 1 if a mint fails."""
    extra.require()
    if check and sys.stderr.isatty():  # The daemon's notices come only with its answer.
        print_notice("Checking. If a mint limits requests, each 6,000 coins add about a minute.")
    report = wallet.call(api.recover_ecash, api.Recover(check))
    if as_json:
        print_json(report)
    else:
        print_result(f"Finished: {report.finished}. Still waiting: {report.waiting}.")
        for change in describe_changes(report):
            print_result(change)
        if check and not (report.dropped or report.problems):
            print_result("No coin in the balance has been spent.")
    for problem in report.problems:
        print_notice(problem)
    sys.exit(1 if report.problems else 0)


def _warn_if_not_installed() -> None:
    """Reading works without the `ecash` extra, so only warn if it is missing."""
    try:
        extra.require()
    except Unavailable as missing:
        print_notice(str(missing))


def _warn_if_unchecked(held: list[Balance]) -> None:
    for url in sorted({one.mint for one in held if one.unchecked}):
        print_notice(
            f"The balance at {url} comes from a backup, and is not checked with that mint yet. "
            "It may count coins that have been spent, and lack later ones."
        )


def _warn_of_expiry(held: list[Balance]) -> None:
    for one in held:
        if one.expires and one.expiring:
            print_notice(
                f"{format_amount(one.expiring, one.currency)} at {one.mint} could not be renewed,"
                f" and starts to expire on {when(one.expires)}. Withdraw it before then."
            )
        elif one.expires:
            print_notice(
                f"Coins at {one.mint} expire on {when(one.expires)}. Withdraw them, or run"
                " `louver ecash balance` in the 30 days before, so that they can be renewed."
            )
        if one.expired:
            print_notice(
                f"{format_amount(one.expired, one.currency)} at {one.mint} has expired, and is not"
                " in the balance. `louver ecash recover --check` asks the mint to take it anyway."
            )


def _note_untrusted(held: list[Balance]) -> None:
    for url in sorted({one.mint for one in held if not one.trusted}):
        print_notice(
            f"You removed {url}, but have its coins. `louver ecash withdraw all` takes them out."
        )


def _pay_invoice(invoice: api.QuoteInvoice, yes: bool) -> Withdrawal:
    quoted = wallet.call(api.quote_invoice, invoice)
    amount, most = (format_amount(x, quoted.currency) for x in (quoted.amount, quoted.fee_reserve))
    print_notice(f"The invoice is for {format_amount(quoted.satoshis or 0, 'SAT')}.")
    print_notice(f"The mint asks {amount}, up to {most} for Lightning, and its usual fee.")
    if not yes:
        if not sys.stdin.isatty():
            raise Invalid("not_confirmed", "Nothing was paid.", "To pay that price, add --yes.")
        click.confirm("Pay the invoice?", abort=True, err=True)
    return wallet.call(api.withdraw_to_invoice, quoted)


def _describe(made: Withdrawal) -> None:
    amount, fee = (format_amount(x, made.currency) for x in (made.amount, made.fee))
    if made.token and made.state == "failed":
        print_result(
            f"Withdrawal {made.id} is not valid: some of its coins had been spent. "
            "The others went back to the balance."
        )
        return
    if made.token:
        print_notice(f"Withdrawal {made.id}: a token of {amount}, for a fee of {fee}.")
        print_notice(
            "It has been redeemed."
            if made.state == "redeemed"
            else "Whoever has it can spend it. "
            f"See it again with `louver ecash withdrawals {made.id}`."
        )
        if made.expires and made.state == "issued":
            print_notice(f"Redeem it before it expires on {when(made.expires)}.")
        print_result(made.token)
        return
    if made.state == "paid" and not made.preimage:
        print_notice("The mint gave no valid proof of payment. Check that the money has arrived.")
    print_result(
        {
            "paid": f"Withdrawal {made.id}: paid {amount} over Lightning, for a fee of {fee}.",
            "failed": f"Withdrawal {made.id} failed. Its unspent coins went back to the balance.",
            "pending": f"Withdrawal {made.id} of {amount} is pending. Do not pay again: "
            "`louver ecash withdrawals` will show how it ends.",
        }[made.state]
    )
