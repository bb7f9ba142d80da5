"""The Cashu client's errors, as errors for the owner."""

from collections.abc import Iterator
from contextlib import contextmanager

from louver.errors import Conflict, Invalid, Unavailable
from louver_cashu.errors import BadInput, CashuError, MintUnavailable


@contextmanager
def owner_errors() -> Iterator[None]:
    """Decorates each use case that lets an error of the client reach the owner."""
    try:
        yield
    except BadInput as error:
        raise Invalid(error.code, error.message, error.advice) from error
    except MintUnavailable as error:
        raise Unavailable(error.code, error.message, error.advice) from error
    except CashuError as error:
        raise Conflict(error.code, error.message, error.advice) from error
