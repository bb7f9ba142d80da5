"""What can go wrong with a token or a mint, in words for the owner."""

from louver.errors import Conflict, Invalid, Unavailable


class BadToken(Invalid):
    """`reason` is fixed text about the token only, so the token's sender may see it."""

    def __init__(self, reason: str) -> None:
        super().__init__("bad_token", reason, "Ask its sender for another token.")


class MintUnavailable(Unavailable):
    """There is no usable answer, so the mint may or may not have done what was asked."""

    def __init__(self, url: str, cause: str) -> None:
        super().__init__("mint_unavailable", f"The mint {url} {cause}.", "Try again later.")


class MintSilent(MintUnavailable):
    """There is no answer at all."""


class MintRefused(Conflict):
    """The mint said no. `number` is its error code, or 0 if it gave none."""

    def __init__(self, url: str, number: int, detail: str) -> None:
        super().__init__(
            "mint_refused",
            f"The mint {url} refused: {detail[:200]!r}.",
            "Check the request, or ask the mint's operator.",
        )
        self.number = number
