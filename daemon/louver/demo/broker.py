"""The sample broker: a real study in a temporary folder, which pretends to pay by hand."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from louver.demo.stage import PROFILE
from louver_study.store import folder
from louver_study.store.folder import Study

CATEGORIES = ["travel", "food", "books"]

_SETTINGS = {
    "name": "Sample Buyer",
    "purpose": "A demo. The buyer and the profile are made up, and no money moves.",
    "days_kept": 30,
    "profile": PROFILE,
    "categories": CATEGORIES,
    "currency": "USD",
    "most_per_person": 5,
    "budget": 100,
    "pay_outside": True,
}


@contextmanager
def sample_study(origin: str) -> Iterator[Study]:
    settings = _SETTINGS | {"origin": origin}
    text = "".join(f"{key} = {json.dumps(value)}\n" for key, value in settings.items())
    with TemporaryDirectory(prefix="louver-study-") as place:
        folder.create(Path(place), text)
        with Study(Path(place)) as study:
            yield study


@contextmanager
def sample_site() -> Iterator[Study]:
    """The study, served on a free port. It needs no invitation."""
    from louver_study import server  # aiohttp is slow to load.

    with (
        server.listen(0) as listener,
        sample_study(f"http://127.0.0.1:{listener.getsockname()[1]}") as study,
        server.serving(study, listener, is_open=True),
    ):
        yield study
