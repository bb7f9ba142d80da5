"""Quotes: what an offer would give away. For the owner only."""

from louver.currencies import DECIMALS
from louver.steps import sentences
from louver.vault import Vault
from louver.wallet.imports import editions
from louver.wallet.money import format_amount
from louver.wallet.pricing import news, solutions, verdicts
from louver.wallet.pricing.inference import face_value, infer
from louver.wallet.pricing.news import Past
from louver.wallet.pricing.shapes import Quote
from louver.wallet.pricing.solutions import Sale
from louver.wallet.pricing.together import Learnt
from louver.wallet.profiles import precision, profiles, rates
from louver.wallet.profiles.rates import RateChange


def quote(
    vault: Vault,
    name: str,
    amount: int,
    preview: RateChange | None = None,
    only: list[str] | None = None,
    past: Past | None = None,
) -> Quote:
    """`preview` quotes as if the rates had been changed so. Without `past`, the buyer is new."""
    with vault.read() as db:
        profile = profiles.load(db, name)
        if preview:
            rates.apply(db, profile, preview)
        notices = editions.warnings(db, profile)
        needs_refresh = bool(editions.late_corrections(db, profile))
    quoted = describe(solutions.prepare(profile, amount, only), past)
    quoted.warnings, quoted.notices = sentences(notices), notices
    quoted.needs_refresh = needs_refresh
    return quoted


def describe(sale: Sale, past: Past | None = None) -> Quote:
    offered, rows = sale.problem, news.rows(sale, past or Past(Learnt()))
    gives_away = news.given_away(rows)
    as_full_price = 0 < sale.amount < offered.full_price and all(
        row.verdict == "known" for row in verdicts.rows(sale) if row.shown is not None
    )
    full_price = format_amount(offered.full_price, sale.currency)
    alerts = {
        "These are not your numbers: nothing that is for sale was counted.": offered.empty,
        f"This gives away what is not for sale: {', '.join(gives_away)}.": gives_away,
        f"This shows as much as the full price of {full_price} would.": as_full_price,
    }
    return Quote(
        profile=offered.profile,
        edition=offered.edition,
        amount=sale.amount,
        currency=sale.currency,
        decimals=DECIMALS[sale.currency],
        full_price=offered.full_price,
        risk_function=offered.risk,
        risk=sale.risk,
        face_value=face_value(offered, sale.apparent),
        inferred=infer(sale),
        alerts=[alert for alert, applies in alerts.items() if applies],
        gives_away=gives_away,
        as_full_price=as_full_price,
        empty=offered.empty,
        summary=verdicts.summary(offered, rows),
        rows=rows,
        cautions=verdicts.cautions(sale),
        precision=precision.in_percent(offered.steps),
        only=offered.only,
        groups={name: list(of) for name, of in offered.members.items() if name != offered.rest},
        needs_refresh=False,
        warnings=[],
        categories=offered.categories,
        withheld=offered.stand_ins,
        actual=sale.actual or offered.sellable,
        sellable=offered.sellable,
        initial=offered.initial,
        apparent=sale.apparent,
        disclosure=sale.disclosure,
        released=sale.released,
    )
