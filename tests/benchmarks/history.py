"""A large, seeded Chromium history with the shape of a real one.

A few well-known sites hold half of the pages, searches and videos among them, and the rest is a
long tail of sites that no list names. Titles are as long as real ones, and nearly all differ.
"""

import random
from contextlib import closing
from itertools import accumulate
from urllib.parse import quote_plus

from tests.support.histories import DAY, START, Chromium

# Host, share of all pages, path, title.
_WELL_KNOWN = [
    ("www.google.com", 0.10, "search?q={query}&oq={query}&ie=UTF-8", "{words} - Google Search"),
    ("www.youtube.com", 0.10, "watch?v={id}", "{title} - YouTube"),
    ("www.reddit.com", 0.05, "r/all/comments/{id}/{slug}/", "{title} : r/all"),
    ("en.wikipedia.org", 0.03, "wiki/{slug}_{id}", "{words} - Wikipedia"),
    ("github.com", 0.05, "{id}/{slug}", "{title} · GitHub"),
    ("mail.google.com", 0.04, "mail/u/0/#inbox/{id}", "{title} - Gmail"),
    ("www.amazon.com", 0.04, "{slug}/dp/{id}", "Amazon.com: {title}"),
    ("www.bbc.co.uk", 0.03, "news/articles/{id}", "{title} - BBC News"),
    ("www.facebook.com", 0.03, "groups/{id}", "{title} | Facebook"),
    ("stackoverflow.com", 0.03, "questions/{id}/{slug}", "{title} - Stack Overflow"),
]
_ENDINGS = ["com"] * 6 + ["org", "net", "co.uk", "de", "io"]
_PLAIN = """the a of to and in for on with how why what best new your from is are you this top
    guide review first last after before year week day make get use free home world people about
    more over into near without every should could really part official latest complete"""
_TOPICAL = """election market weather storm film trailer album concert series episode novel author
    library chess console puzzle football tennis league marathon laptop python server database
    camera phone update error sale coupon delivery jacket shoes dress recipe pasta bread coffee
    chicken flight hotel beach island train engine tyres hybrid garden kitchen sofa paint mortgage
    pension stocks budget course exam algebra history salary interview career puppy kitten passport
    permit council river mountain window station summer winter morning evening yellow silver paper
    letter number story picture bridge village castle forest ocean planet energy design studio"""
_SENSITIVE = "migraine diabetes therapy prayer sermon senate casino poker dating"
_SUBFRAME, _HOP = 0x3000_0003, 0x1000_0000
_YEARS = 2


def write(path, visits):
    """Write so many visits, to a fifth as many URLs on a fiftieth as many sites."""
    chance = random.Random(visits)
    pages = _pages(chance, visits // 5, visits // 50)
    chance.shuffle(pages)
    visited = [*pages, *_zipf(chance, pages, visits - len(pages))]
    chance.shuffle(visited)
    ids = {page: number for number, page in enumerate(dict.fromkeys(visited), 1)}
    span = _YEARS * 365 * DAY * 10**6
    first = Chromium.time(START) - span
    times = sorted(first + chance.randrange(span) for _ in visited)
    transitions = chance.choices([Chromium.LINK, _HOP, _SUBFRAME], [92, 6, 2], k=visits)
    with closing(Chromium(path)) as history:
        history.db.executemany("INSERT INTO urls (url, title) VALUES (?, ?)", list(ids))
        history.db.executemany(
            "INSERT INTO visits (url, visit_time, transition) VALUES (?, ?, ?)",
            zip(map(ids.get, visited), times, transitions, strict=True),
        )
    return path


def _pages(chance, count, sites):
    topical = _TOPICAL.split()
    names = [_made_up(chance) for _ in range(count // 10)]
    # About one title in thirty holds a sensitive word.
    vocabulary = _PLAIN.split() * 90 + topical * 40 + _SENSITIVE.split() * 5 + names[:2000]
    tail = {}
    while len(tail) < sites - len(_WELL_KNOWN):
        name = chance.choice(topical) + chance.choice(chance.choice([topical, names]))
        host = f"{chance.choice(['www.', ''])}{name}.{chance.choice(_ENDINGS)}"
        tail[name] = (host, "{id}/{slug}", f"{{title}} | {name.title()}")
    homes = [
        (host, *rest) for host, share, *rest in _WELL_KNOWN for _ in range(round(count * share))
    ]
    homes += [*tail.values(), *_zipf(chance, list(tail.values()), count - len(homes) - len(tail))]
    pages = []
    for number, (host, path, title) in enumerate(homes):
        words = [chance.choice(names), *chance.choices(vocabulary, k=chance.randint(4, 10))]
        chance.shuffle(words)
        parts = {
            "id": f"{number:x}{chance.getrandbits(24):06x}",
            "title": " ".join(words).capitalize(),
            "words": " ".join(words[:4]),
            "query": quote_plus(" ".join(words[:4])),
            "slug": "-".join(words),
        }
        tracking = f"&ei={parts['id']}" if "?" in path else ""
        pages.append((f"https://{host}/{path.format(**parts)}{tracking}", title.format(**parts)))
    return pages


def _made_up(chance):
    return "".join(chance.choice("bdfgklmnprstvz") + chance.choice("aeiou") for _ in range(3))


def _zipf(chance, ranked, count):
    weights = list(accumulate(1 / rank for rank in range(1, len(ranked) + 1)))
    return chance.choices(ranked, cum_weights=weights, k=count)
