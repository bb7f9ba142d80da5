"""What can go wrong with a token or a mint."""

from louver_common.errors import Conflict, Invalid, LouverError, Unavailable


class CashuError(LouverError):
    """Any failure of a token or a mint."""


class BadInput(CashuError, Invalid):
    """A token, an invoice or a mint's address is wrong."""


class BadToken(BadInput):
    """`reason` is fixed text about the token only, so the token's sender may see it."""

    def __init__(self, reason: str) -> None:
        super().__init__("bad_token", reason, "Ask its sender for another token.")


class WrongUnit(BadToken):
    def __init__(self) -> None:
        super().__init__("It is in another currency.")


class MintUnavailable(CashuError, Unavailable):
    """There is no usable answer, so the mint may or may not have done what was asked."""

    def __init__(self, url: str, cause: str, advice: str = "Try again later.") -> None:
        super().__init__("mint_unavailable", f"The mint {url} {cause}.", advice)


class MintSilent(MintUnavailable):
    """There is no answer at all."""


class MintDeclined(MintUnavailable):
    """The mint did not run the request: it gets too many, or it wants a login."""


class MintBusy(MintDeclined):
    """The mint's rate limit is reached, and it must get no request for `seconds`."""

    def __init__(self, url: str, seconds: int) -> None:
        self.seconds, self.wait = seconds, _in_words(seconds)
        super().__init__(url, "gets too many requests", f"Try again in {self.wait}.")


class MintStaysBusy(MintDeclined):
    """Waiting has not helped."""

    def __init__(self, url: str, seconds: int) -> None:
        advice = f"Stop other wallets on this network, and try again in {_in_words(seconds)}."
        super().__init__(url, "gets too many requests, even after several pauses", advice)


class MintRefused(CashuError, Conflict):
    """The mint said no. `number` is its error code, or 0 if it gave none."""

    def __init__(self, url: str, number: int, detail: str) -> None:
        super().__init__(
            "mint_refused",
            f"The mint {url} refused: {detail[:200]!r}.",
            "Check the request, or ask the mint's operator.",
        )
        self.number = number


def _in_words(seconds: int) -> str:
    return "1 second" if seconds == 1 else f"{seconds} seconds"
