"""The study's ecash: funding it, making tokens, and taking back those that nobody claimed.

This is the only module that reaches a mint, and it knows only the address in study.toml.
"""

import secrets
from contextlib import AbstractContextManager
from itertools import chain, islice

from msgspec import Struct

from louver_cashu import coins, extra, seeds, tokens
from louver_cashu.errors import CashuError, MintBusy, MintSilent
from louver_cashu.limits import MAX_PROOFS, PATIENT_RESTS
from louver_cashu.mint import Mint
from louver_cashu.models import Exchange, Proof, total
from louver_cashu.pacing import Pace, Tell
from louver_cashu.planning import Plan, Planner
from louver_cashu.swapping import Failed
from louver_cashu.transport import is_address_of
from louver_common.errors import Conflict, Invalid, Unavailable
from louver_common.files import exclusive
from louver_study import clock, config, errors, limits, stock
from louver_study.store import books, payments, swaps
from louver_study.store.folder import Database, Study
from louver_study.store.swaps import Swap


class Refund(Struct):
    token: str
    amount: int


class _SharedPace(Pace):
    """In the books, so that a command beside the service does not break the mint's rest."""

    def __init__(self, study: Study, url: str) -> None:
        super().__init__(url, lambda: clock.now())
        self._study = study

    def load(self) -> int:
        with self._study.transaction() as db:
            return books.read(db, "mint rests until")

    def store(self, end: int) -> None:
        with self._study.transaction() as db:
            books.write(db, "mint rests until", end)


class Purse:
    """Each public method holds a lock on the folder, so that coins have one user at a time."""

    def __init__(self, study: Study) -> None:
        if study.config.mint is None:
            advice = "Set mint to the address of the mint that your ecash is from."
            raise config.error_at(study.folder, "mint", "The study has no mint.", advice)
        if not extra.installed():
            raise Unavailable(
                "ecash_not_installed",
                "A study with a mint needs libraries that are not installed.",
                "Install Louver again with its `ecash` extra.",
            )
        self._study = study
        self._mint = Mint(study.config.mint, _SharedPace(study, study.config.mint))
        self._unit = study.config.currency.lower()
        self._cached: Planner | None = None
        self._cached_at = 0

    def fund(self, text: str) -> None:
        """Swap a token for coins of our own. Giving the same token again changes nothing."""
        token = tokens.decode(text)
        self._require_our_mint(token.mint)
        fingerprint = token.fingerprint()
        with self._locked():
            self._settle_earlier()
            with self._study.transaction() as db:
                if books.is_marked(db, "funding", fingerprint):
                    return
                if any(one.fingerprint == fingerprint for one in Swap.unfinished(db)):
                    raise _unsettled()
            self._require_usable_mint()
            planner = self._planner()
            inputs = planner.inputs_of(token.proofs)
            if planner.keysets.worth(inputs) <= 0:
                raise Invalid("bad_token", "The mint's fee would use it up.", "Use a larger one.")
            exchange, fee = _exchange(planner.receive(inputs)), planner.keysets.fee(inputs)
            with self._study.transaction() as db:
                self._require_room_to_fund(db, fee)
                self._study.fix_settings(db, "mint", "currency")
                swap = Swap(purpose="fund", exchange=exchange, cost=fee, fingerprint=fingerprint)
                swap.begin(db, self._study.config.budget)
            try:
                failed = self._settle(swap)
            except MintBusy:
                raise
            except CashuError as error:
                raise _unsettled() from error
        if failed and "SPENT" in failed.states:
            raise Conflict("token_spent", "The token has been spent already.", "Use a new one.")
        if failed:
            raise failed.refusal or _unsettled()

    def issue(self, number: int) -> None:
        """Make the token of a payment that is due. Any other payment is left as it is."""
        with self._locked():
            self._settle_earlier()
            with self._study.transaction() as db:
                payment, held = payments.load(db, number), swaps.held(db)
                more_may_come = bool(Swap.unfinished(db))
            if payment.state in ("swapping", "reclaiming"):
                self._mint.pace.require_rested()  # To say how long it will take.
            if payment.state != "due":
                return
            planner = self._planner()
            gross = planner.with_fee(payment.amount)
            if ready := stock.ready(planner, held, payment.amount):
                with self._study.transaction() as db:
                    books.spend(db, gross, self._study.config.budget)
                    swaps.take(db, ready)
                    payments.issue(db, number, ready)
                return
            with self._study.transaction() as db:
                expected = payments.latest_in_ecash(db, other_than=number)
                room = self._study.config.budget - books.read(db, "spent")
            alive = [proof for proof in held if planner.keysets.end_of(proof) > clock.now()]
            if (plan := stock.plan(planner, alive, payment.amount, expected, room)) is None:
                raise errors.busy() if more_may_come else errors.full()
            self._swap(
                Swap(
                    purpose="pay",
                    exchange=_exchange(plan),
                    cost=gross + planner.keysets.fee(plan.inputs),
                    payment=number,
                    token_amount=gross,
                )
            )

    def encode(self, proofs: list[Proof]) -> str:
        return tokens.encode(self._mint.url, self._unit, proofs)

    def upkeep(self) -> None:
        """Finish swaps, see which tokens were claimed, take back old ones, and renew coins."""
        with self._locked():
            self._settle_earlier()
            self._reclaim(issued_before=clock.now() - limits.CLAIM_SECONDS)
            self._renew()

    def reclaim_all(self, tell: Tell) -> None:
        """Each token takes a swap, so this may have to wait for the mint several times."""

        def reclaim() -> None:
            with self._locked():
                self._settle_earlier()
                self._reclaim(issued_before=clock.now())

        with self._study.transaction() as db:
            issued = payments.tally(db, "issued")[0]
        self._mint.pace.patiently(reclaim, tell, PATIENT_RESTS + issued // limits.SWAPS_A_MINUTE)

    def empty(self) -> list[Refund]:
        """Put all coins into tokens, without the mint. Those of earlier calls come again."""
        with self._locked(), self._study.transaction() as db:
            held = swaps.held(db)
            swaps.take(db, held)
            for part in chain.from_iterable(map(coins.batches, coins.by_keyset(held))):
                db.execute("INSERT INTO refunds VALUES (?, ?)", (self.encode(part), total(part)))
            return [Refund(*row) for row in db.execute("SELECT * FROM refunds ORDER BY rowid")]

    def _locked(self) -> AbstractContextManager[None]:
        return exclusive(self._study.folder / "purse.lock", limits.LOCK_SECONDS, errors.busy())

    def _planner(self) -> Planner:
        now = clock.now()
        if self._cached is None or abs(now - self._cached_at) > limits.KEYSET_SECONDS:
            self._cached = Planner(self._mint, self._mint.keysets(), self._unit, now)
            self._cached_at = now
        return self._cached

    def _swap(self, swap: Swap) -> None:
        self._mint.pace.require_rested()
        with self._study.transaction() as db:
            swap.begin(db, self._study.config.budget)
        if failed := self._settle(swap):
            if isinstance(failed.refusal, MintBusy):
                raise failed.refusal
            self._cached = None  # The mint may have changed its keys.

    def _settle(self, swap: Swap) -> Failed | None:
        return swap.settle(self._mint, self._study.transaction, clock.now)

    def _settle_earlier(self) -> None:
        with self._study.transaction() as db:
            unfinished = Swap.unfinished(db)
        for swap in unfinished:
            try:
                self._settle(swap)
            except MintSilent:
                raise
            except CashuError:
                continue  # One swap that is stuck must not stop the others.

    def _reclaim(self, issued_before: int) -> None:
        """If a wallet claims a token at the same moment, the mint lets only one of us have it."""
        with self._study.transaction() as db:
            issued = payments.in_state(db, "issued")
        answers = iter(self._mint.states([proof for one in issued for proof in one.proofs]))
        taken, unclaimed = [], []
        for payment in issued:
            states = list(islice(answers, len(payment.proofs)))
            left = coins.not_spent(payment.proofs, states)
            if not left:
                taken.append(payment.number)
            elif "PENDING" not in states and payment.since <= issued_before:
                if self._planner().keysets.worth(left) > 0:
                    unclaimed.append((payment.number, left))
                else:
                    taken.append(payment.number)
        with self._study.transaction() as db:
            for number in taken:
                payments.move(db, number, "taken")
            payments.drop_spent_tokens(db)
        for number, left in unclaimed:
            exchange = _exchange(self._planner().split(left))
            self._swap(Swap(purpose="reclaim", exchange=exchange, payment=number))

    def _renew(self) -> None:
        with self._study.transaction() as db:
            held = swaps.held(db)
        if not held:
            return
        planner, now = self._planner(), clock.now()
        alive = [proof for proof in held if planner.keysets.end_of(proof) > now]
        old = planner.keysets.to_renew(alive, self._unit, now)[:MAX_PROOFS]
        if planner.keysets.worth(old) > 0:
            exchange, fee = _exchange(planner.split(old)), planner.keysets.fee(old)
            try:
                self._swap(Swap(purpose="renew", exchange=exchange, cost=fee))
            except Conflict as error:
                if error.code not in ("closed", "full"):
                    raise

    def _require_our_mint(self, address: str) -> None:
        if is_address_of(self._mint.url, address):
            return
        message = f"The token is from {address[:200]!r}, and the study's mint is {self._mint.url}."
        raise Invalid("wrong_mint", message, "Use a token from the study's mint.")

    def _require_usable_mint(self) -> None:
        info = self._mint.info()
        if info.needs_login() or not info.supports(7, 9):
            message = "The mint needs a login, or cannot restore coins (NUT-07 and NUT-09)."
            raise Invalid("unusable_mint", message, "Choose another mint.")

    def _require_room_to_fund(self, db: Database, fee: int) -> None:
        if books.read(db, "closed"):
            raise Conflict("closed", "The study is closed.", "The token is still yours.")
        if books.read(db, "spent") + fee > self._study.config.budget:
            raise config.error_at(self._study.folder, "budget", "It is used up.", "Raise it first.")


def _exchange(plan: Plan) -> Exchange:
    """The outputs are stored with the swap, so their seed is used once and not kept."""
    counters = range(len(plan.sizes))
    outputs = seeds.outputs(secrets.token_bytes(64), plan.keys.id, counters, plan.sizes)
    return Exchange(plan.inputs, outputs, plan.keys)


def _unsettled() -> Unavailable:
    return Unavailable(
        "unsettled",
        "The mint has not said whether it took the token. Nothing is lost.",
        "Run this command again with the same token.",
    )
