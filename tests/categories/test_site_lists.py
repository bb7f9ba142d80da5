"""The site lists stay easy to review, and every entry in them can match a host."""

import re

import pytest

from louver.categories import lists
from louver.categories.rules import sites

FILES = sorted((lists.DATA / "sites").iterdir(), key=lambda file: file.name)
LABEL = r"[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?"
ENTRY = re.compile(rf"{LABEL}(\.{LABEL})*|{LABEL}\.\*")


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.name)
def test_a_file_holds_one_heading_in_order_and_says_who_labelled_it(file):
    text = file.read_text("utf-8")
    entries = lists.parse(text)

    assert "Model-labelled" in text.splitlines()[0]
    assert set(entries.values()) == {file.name.removesuffix(".txt")}
    assert list(entries) == sorted(entries)


def test_no_site_is_in_two_files():
    in_each_file = [len(lists.parse(file.read_text("utf-8"))) for file in FILES]

    assert sum(in_each_file) == len(lists.load("sites"))


def test_every_entry_is_written_as_browsers_write_a_host():
    entries = lists.load("sites")

    assert [entry for entry in entries if not ENTRY.fullmatch(entry)] == []
    assert [entry for entry in entries if entry.startswith("www.")] == []


def test_every_entry_places_a_host_under_its_own_heading():
    def host_for(entry):
        if entry.endswith("*"):
            return entry.replace("*", "li")  # a country that no entry names
        return entry if "." in entry else f"some-name.{entry}"

    misplaced = [
        entry
        for entry, heading in lists.load("sites").items()
        if sites.listing_of(host_for(entry)).category != heading
    ]

    assert misplaced == []
