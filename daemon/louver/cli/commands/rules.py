"""`louver rules`."""

import click

from louver.api.routes import rules as api
from louver.api.routes.profiles import QuoteRequest, quote, show_profile
from louver.cli.shared import wallet
from louver.cli.shared.options import json_option, only_option
from louver.cli.shared.output import print_notice, print_result, table
from louver.cli.shared.quote_text import headlines
from louver.errors import Conflict, Invalid
from louver.wallet.money import format_amount, parse_price
from louver.wallet.selling.rules import AcceptWithin, DeclineBelow, Rule
from louver_common.terminal import print_json


@click.group()
def rules() -> None:
    """Accept or decline offers automatically. There are no rules until you add one.

    Rules use only what the buyer knows already, never the risk: otherwise a buyer could
    learn about you from which offers get accepted.
    """


@rules.command("list")
@json_option
def list_(as_json: bool) -> None:
    """List the rules. Those that decline are tried first."""
    listed = wallet.call(api.list_rules)
    if as_json:
        print_json(listed)
    elif listed:
        table([">ID", "Rule"], ((rule.id, _in_words(rule)) for rule in listed))
        for rule in listed:
            for notice in rule.notices:
                print_result(f"Rule {rule.id}: {notice}")
    else:
        print_result("No rules: you are asked about every offer.")


@rules.command()
@click.argument("name")
@click.option("--below", metavar="AMOUNT", required=True, help="Decline any offer under this.")
@click.option("--site", metavar="ORIGIN", help="Only from this buyer.")
@json_option
def decline(name: str, below: str, site: str | None, as_json: bool) -> None:
    """Decline low offers for profile NAME."""
    price = parse_price(below, wallet.call(show_profile, name).currency)
    _report(wallet.call(api.add_rule, DeclineBelow(name, price, site)), as_json)


@rules.command()
@click.argument("name")
@click.option("--site", metavar="ORIGIN", required=True, help="The buyer.")
@click.option("--least", metavar="AMOUNT", required=True, help="The lowest offer to accept.")
@click.option("--most", metavar="AMOUNT", required=True, help="The highest offer to accept.")
@click.option(
    "--per-month", type=click.IntRange(1, 10_000), default=1, help="Sales in any 30 days."
)
@click.option("--purpose", metavar="TEXT", help="Only offers that state exactly this purpose.")
@only_option
@json_option
def accept(
    name: str,
    site: str,
    least: str,
    most: str,
    per_month: int,
    purpose: str | None,
    only: list[str] | None,
    as_json: bool,
) -> None:
    """Accept one buyer's offers for profile NAME within a range of prices.

    Without --only it accepts no named sale. It pauses when your terms or the buyer's key change,
    but not for a new edition. It leaves to you an offer that has no way to pay, or that might
    give away what is not for sale.
    """
    currency = wallet.call(show_profile, name).currency
    low, high = parse_price(least, currency), parse_price(most, currency)
    terms = AcceptWithin(name, site, low, high, per_month, purpose, only)
    _report(wallet.call(api.add_rule, terms), as_json)


@rules.command("resume")
@click.argument("number", metavar="ID", type=int)
@json_option
def resume_(number: int, as_json: bool) -> None:
    """Agree to a paused rule under the terms as they are now."""
    _report(wallet.call(api.resume_rule, number), as_json)


@rules.command("remove")
@click.argument("number", metavar="ID", type=int)
def remove_(number: int) -> None:
    """Remove a rule."""
    wallet.call(api.remove_rule, number)
    print_notice(f"Removed rule {number}.")


def _report(rule: Rule, as_json: bool) -> None:
    print_json(rule) if as_json else print_result(f"Rule {rule.id}: {_in_words(rule)}.")
    if isinstance(rule.terms, AcceptWithin):
        _say_what_leaves(rule.terms, rule.currency)
    for notice in rule.notices:
        print_notice(f"Warning: {notice}")


def _say_what_leaves(terms: AcceptWithin, currency: str) -> None:
    request = QuoteRequest(terms.most, only=terms.only, origin=terms.origin)
    try:
        said = " ".join(headlines(wallet.call(quote, terms.profile, request)))
    except (Conflict, Invalid) as error:  # The rule is stored, so the command has not failed.
        said = error.message
    print_notice(f"Today, at its highest price, {format_amount(terms.most, currency)}: {said}")
    if terms.only:
        print_notice("The buyer can name one category at a time: assume that any price shows it.")
    print_notice("You will not be asked, and the buyer gets your payment instructions.")


def _in_words(rule: Rule) -> str:
    if isinstance(terms := rule.terms, DeclineBelow):
        return str(rule)
    purpose = "" if terms.purpose is None else f" for “{terms.purpose}”"
    named = f", naming only {', '.join(terms.only)}" if terms.only else ""
    paused = f". PAUSED. {rule.paused} See `louver rules resume`" if rule.paused else ""
    return f"{rule}{purpose}{named}, up to {terms.per_month} in 30 days{paused}"
