"""Place a visited page by its own host and title.

No page affects another. Otherwise a visit in a withheld category could change what is sold.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Literal

from louver.categories.lists import ANY, TOOL
from louver.categories.model import clue_words, guesses
from louver.categories.rules import sites, texts
from louver.categories.taxonomy import CATEGORIES, UNKNOWN, Clue, Placement

_Rule = Literal["unlisted", "any", "video", "listed", "untitled"]

# Sites in these categories have sections on other subjects.
GENERAL = ("news", "social")
_VIDEO_SITES = "bilibili|dailymotion|nicovideo|odysee|rumble|rutube|vimeo|youtube"
_VIDEO_HOST = re.compile(rf"(?:www\.|m\.)?(?:(?:{_VIDEO_SITES})\.[a-z]+|youtu\.be)")
_VIDEO_SITE_NAME = re.compile(rf"\b(?:{_VIDEO_SITES})\s*$", re.IGNORECASE)


def place_pages(clues: Sequence[Clue]) -> list[Placement]:
    listings = {host: sites.listing_of(host) for host in {clue.name for clue in clues}}
    rule_of = {host: _rule_for(host, listing.category) for host, listing in listings.items()}
    rules = [rule_of[clue.name] for clue in clues]
    pages_of: defaultdict[_Rule, list[Clue]] = defaultdict(list)
    for rule, clue in zip(rules, clues, strict=True):
        pages_of[rule].append(clue)
    placed = {
        rule: iter(_by_rule(rule, [listings[p.name] for p in pages], [p.text for p in pages]))
        for rule, pages in pages_of.items()
    }
    return [next(placed[rule]) for rule in rules]


def _rule_for(host: str, heading: str | None) -> _Rule:
    if heading is None:
        return "unlisted"
    if _VIDEO_HOST.fullmatch(host):
        return "video"
    if heading == ANY:
        return "any"
    return "listed" if heading in CATEGORIES else "untitled"


def _by_rule(rule: _Rule, listings: list[sites.Listing], titles: list[str]) -> list[Placement]:
    if rule == "untitled":  # The title of a mail or a document is never read.
        tool, other = Placement(UNKNOWN, "tool"), Placement(UNKNOWN, "name")
        return [tool if listing.category == TOOL else other for listing in listings]
    if rule == "video":
        return texts.by_text_or("entertainment", [_VIDEO_SITE_NAME.sub("", t) for t in titles])
    if rule == "listed":
        placed = list(map(_place_sections(set(listings)).__getitem__, listings))
        texts.move_sensitive(placed, titles)
        return placed
    placed = texts.by_name_and_text([listing.rest for listing in listings], titles)
    if rule == "unlisted":
        return placed
    by_content = {placement: placement._replace(basis="content") for placement in set(placed)}
    return [by_content[placement] for placement in placed]


def _place_sections(listings: set[sites.Listing]) -> dict[sites.Listing, Placement]:
    """A section can have a subject of its own, as health.example.com and sport.example.com do."""
    found = {listing: Placement(listing.category or UNKNOWN, "name") for listing in listings}
    sections = [s for s in listings if s.rest and texts.can_become_sensitive(found[s].category)]
    by_name = guesses.beliefs("site", [section.rest for section in sections])
    for section, guess in zip(sections, guesses.answers("site", by_name, "content"), strict=True):
        if guess.may_be_sensitive:
            # The list vouches for the site, so only a whole word raises a doubt.
            if clue_words.has_whole_word(section.rest, guess.suspected or guess.category):
                found[section] = guess
        elif section.category in GENERAL and guess.category != UNKNOWN:
            found[section] = guess
    return found
