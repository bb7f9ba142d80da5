"""Importing, correcting and following through the daemon."""

import pytest

from louver.api.daemon import following
from louver.errors import Invalid, NotFound
from tests.support.daemons import wait_for
from tests.support.histories import chromium_history
from tests.support.wallets import import_visits

NEWS, TECH = "https://bbc.com/", "https://github.com/"
PROFILE = "/v1/profiles/browsing"


@pytest.fixture
def ask(api):
    return api.pair().call


def test_importing_correcting_and_forgetting(ask, tmp_path):
    path = chromium_history(tmp_path / "History", {NEWS: 20, TECH: 1})
    with pytest.raises(Invalid, match="relative"):
        ask("POST", "/v1/imports", {"path": path.name})
    source = ask("POST", "/v1/imports", {"path": str(path)})["source"]
    ask("PUT", f"{PROFILE}/corrections", {"name": "bbc.com", "category": "sports"})
    ask("PUT", f"/v1/sources/{source}/dates", {"since": "2026-01-02"})
    [item] = ask("GET", f"{PROFILE}/items?category=sports")["items"]
    assert (item["name"], item["events"]) == ("bbc.com", 8)
    ask("DELETE", f"{PROFILE}/corrections?item=bbc.com")
    assert ask("GET", f"{PROFILE}/corrections") == []
    ask("DELETE", f"/v1/sources/{source}")
    assert ask("GET", f"{PROFILE}/coverage")["coverage"] is None
    with pytest.raises(NotFound):
        ask("DELETE", f"/v1/sources/{source}")


def test_following_keeps_up_and_leaves_the_edition_on_sale(api, ask, tmp_path, monkeypatch):
    def source():
        return ask("GET", "/v1/sources")[0]

    monkeypatch.setattr(following, "INTERVAL_SECONDS", 0.05)
    path = tmp_path / "History"
    imported = import_visits(api.session.vault, path, {NEWS: 2})
    on_sale = ask("GET", PROFILE)
    path.unlink()
    ask("PUT", f"/v1/sources/{imported.source}/followed", {"followed": True})
    assert "There is no file" in wait_for(lambda: source()["problem"])

    chromium_history(tmp_path / "new", {NEWS: 2, TECH: 3}).rename(path)
    wait_for(lambda: source()["events"] == 5)
    assert source()["problem"] is None
    assert ask("GET", PROFILE) == on_sale | {"current": False}
