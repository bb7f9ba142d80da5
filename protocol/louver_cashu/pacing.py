"""Living within a mint's rate limit, which no mint announces.

Requests go at full speed until the mint answers 429. Then it gets a rest, in which nothing is sent.
Nutshell counts an address's requests, refused ones too, until it has been silent for a whole
minute. So spreading requests out gains nothing, and one early retry starts the minute again.
"""

from collections.abc import Callable
from time import sleep
from typing import TypeVar

from louver_cashu import limits
from louver_cashu.errors import MintBusy, MintStaysBusy

_Result = TypeVar("_Result")

Tell = Callable[[str], None]


class Pace:
    """One mint's rest. A subclass stores its end where all threads and processes see it."""

    def __init__(self, url: str, now: Callable[[], int]) -> None:
        self.url, self._now = url, now
        self._end = 0

    def load(self) -> int:
        """When the last rest ends or has ended, or 0."""
        return self._end

    def store(self, end: int) -> None:
        self._end = end

    def seconds_left(self) -> int:
        left = self.load() - self._now()
        return left if 0 < left <= limits.LONGEST_REST_SECONDS else 0  # A clock can be set back.

    def require_rested(self) -> None:
        if left := self.seconds_left():
            raise MintBusy(self.url, left)

    def rest(self, asked: int) -> int:
        """Begin a rest after a 429, and return its seconds. `asked` is what the mint wants."""
        now = self._now()
        end = now + max(min(asked, limits.LONGEST_REST_SECONDS), self.seconds_left())
        just_resumed = 0 <= now - self.load() < limits.SLOT_SECONDS - limits.REST_SECONDS
        if just_resumed and asked >= limits.REST_SECONDS:
            # Other wallets may share our address, as in a classroom, and would break each other's
            # silence for ever. So all of them resume at the same moment.
            end = min(end + -end % limits.SLOT_SECONDS, now + limits.LONGEST_REST_SECONDS)
        self.store(end)
        return end - now

    def patiently(
        self, work: Callable[[], _Result], tell: Tell, rests: int = limits.PATIENT_RESTS
    ) -> _Result:
        """Do `work`, and after each of up to so many rests start it again."""
        while True:
            try:
                return work()
            except MintBusy as busy:
                if not rests:
                    raise MintStaysBusy(self.url, busy.seconds) from None
                tell(f"{busy.message} Louver gives it {busy.wait}, and then goes on.")
            rests -= 1
            while self.seconds_left():
                sleep(1)  # In short steps: the rest may grow, or its database may be closed.
