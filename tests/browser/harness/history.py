"""A made-up half year of browsing, in which a journey is planned and games are given up."""

from contextlib import closing
from datetime import UTC, datetime

from tests.support.histories import Chromium

# Visits in each month, from January to June.
MONTHS = {
    "github.com": (52, 58, 49, 55, 47, 50),
    "stackoverflow.com": (20, 17, 22, 18, 16, 15),
    "youtube.com": (36, 41, 33, 38, 35, 31),
    "theguardian.com": (30, 26, 37, 29, 27, 33),
    "booking.com": (4, 8, 15, 27, 44, 58),
    "allrecipes.com": (17, 21, 18, 24, 22, 26),
    "steampowered.com": (38, 33, 24, 17, 9, 6),
    "instagram.com": (14, 12, 15, 11, 13, 12),
    "amazon.com": (15, 10, 12, 14, 11, 16),
    "goodreads.com": (7, 9, 6, 8, 10, 7),
    "paypal.com": (4, 3, 5, 4, 6, 5),
    "webmd.com": (2, 5, 1, 3, 2, 2),
    "qzxv.org": (6, 7, 5, 8, 6, 7),
    "vrkplt.net": (2, 1, 3, 2, 2, 1),
}


def half_year(path):
    with closing(Chromium(path)) as history:
        for site, counts in MONTHS.items():
            for month, count in enumerate(counts, 1):
                start = int(datetime(2026, month, 2, tzinfo=UTC).timestamp())
                for visit in range(count):
                    history.visit(f"https://{site}/", start + 30_000 * visit)
    return path
