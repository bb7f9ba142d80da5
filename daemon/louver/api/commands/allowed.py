"""The only functions that a command may run in the daemon.

Each takes the vault first, and does nothing that the API's `owner` scope cannot do. Whatever must
ask for the passphrase again, such as an export, does not belong here.
"""

from collections.abc import Callable

from louver.api.commands import exchange, typed_in
from louver.api.commands.wire import name_of
from louver.wallet import acceptances
from louver.wallet.ecash import balances, lightning, mints, recovery, token_withdrawals, withdrawals
from louver.wallet.imports import (
    corrections,
    currencies,
    editions,
    importing,
    items,
    review,
    sources,
)
from louver.wallet.pricing import curves
from louver.wallet.profiles import (
    by_hand,
    groups,
    precision,
    privacy_functions,
    profiles,
    rates,
    stand_ins,
)
from louver.wallet.selling import (
    decisions,
    earnings,
    exposure,
    inbox,
    knowledge,
    ledger,
    overview,
    rules,
    sites,
    trusted_mints,
)

_FUNCTIONS: tuple[Callable[..., object], ...] = (
    # Profiles
    *(overview.show, overview.show_all, by_hand.set_by_hand, profiles.delete, editions.refresh),
    *(rates.change, groups.set_groups, precision.set_precision, stand_ins.set_initial),
    *(privacy_functions.set_risk, typed_in.quote, curves.curve),
    # Imports
    *(importing.add_scans, sources.show_all, sources.limit, sources.follow, sources.forget),
    *(currencies.show, currencies.choose, items.coverage, items.show, review.show),
    *(corrections.show_all, corrections.correct, corrections.undo),
    # Selling
    *(sites.show_all, sites.set_access, sites.trust_key, sites.forget),
    *(inbox.inbox, inbox.recent, inbox.show, inbox.find, typed_in.payment),
    *(decisions.accept, decisions.decline, decisions.confirm_payment, acceptances.withdraw),
    *(rules.show_all, rules.add, rules.resume, rules.remove),
    *(ledger.entries, exposure.show_all, knowledge.show, earnings.add_up),
    *(exchange.card, exchange.offer, exchange.status, exchange.pay, exchange.release),
    # Ecash
    *(trusted_mints.show_all, mints.add, mints.remove, recovery.recover),
    *(balances.stored, balances.choose_purse, withdrawals.show, withdrawals.show_all),
    *(token_withdrawals.as_token, lightning.quote_invoice, lightning.pay_invoice),
)
ALLOWED = {name_of(function): function for function in _FUNCTIONS}
