"""The trade-off of a profile: what every price would give away. For the owner only."""

import math

from msgspec import Struct

from louver.vault import Vault
from louver.wallet import profiles
from louver.wallet.inference import face_value, infer
from louver.wallet.listing import Listing, listing
from louver.wallet.money import DECIMALS

_STEPS = 24


class Point(Struct):
    amount: int
    risk: float | None
    face_value: float
    inferred: float


class Threshold(Struct):
    amount: int
    category: str
    event: str


class Curve(Struct):
    """Amounts are minor units."""

    profile: str
    currency: str
    decimals: int
    full_price: int
    risk_function: str
    points: list[Point]
    thresholds: list[Threshold]


def curve(vault: Vault, name: str) -> Curve:
    with vault.read() as db:
        profile = profiles.load(db, name)
    offered = listing(profile)
    amounts = sorted({offered.full_price * step // _STEPS for step in range(_STEPS + 1)})
    return Curve(
        profile=name,
        currency=profile.currency,
        decimals=DECIMALS[profile.currency],
        full_price=offered.full_price,
        risk_function=offered.risk,
        points=[_point(offered, amount) for amount in amounts],
        thresholds=[],
    )


def _point(offered: Listing, amount: int) -> Point:
    sold = offered.solve(amount)
    risk = sold.risk if math.isfinite(sold.risk) else None
    inferred = infer(offered, amount, sold.apparent).overall
    return Point(amount, risk, face_value(offered, sold.apparent), inferred)
