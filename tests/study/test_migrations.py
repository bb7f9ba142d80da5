"""A study's database moves from format to format, and one from a later version is left alone."""

import sqlite3
from contextlib import closing

import pytest

from louver_common.migrations import run_script
from louver_study.store import folder
from tests.support.studies import Operator, Refused, call, ticket_of


@pytest.fixture
def upgrade(monkeypatch):
    """Open a study as a later version would, which has one more step for each script."""

    def open_with(operator, *scripts):
        steps = [lambda db, script=script: run_script(db, script) for script in scripts]
        with monkeypatch.context() as later:
            later.setattr(folder, "STEPS", [*folder.STEPS, *steps])
            with folder.Study(operator.folder) as study, study.transaction() as db:
                return [text for (text,) in db.execute("SELECT * FROM notes")]

    return open_with


NOTES = "CREATE TABLE notes (text); INSERT INTO notes VALUES ('a');"


def test_steps_run_once_and_a_failed_one_is_undone(tmp_path, upgrade):
    operator = Operator(tmp_path)
    with pytest.raises(sqlite3.OperationalError):
        upgrade(operator, NOTES, "INSERT INTO notes VALUES ('half'); CREATE TABLE (")
    assert upgrade(operator, NOTES, "INSERT INTO notes VALUES ('b')") == ["a", "b"]


def test_a_newer_study_is_refused_untouched_whatever_its_settings(tmp_path, upgrade):
    operator = Operator(tmp_path)
    upgrade(operator, NOTES)
    operator.configure(setting_of_the_future=True)
    before = operator.stored()
    said = operator.run("invite", 1, status=1).stderr
    assert "study_too_new" in said
    assert "Upgrade Louver" in said
    assert operator.stored() == before


def test_a_running_server_notices_and_tells_only_its_operator(operator, upgrade, caplog):
    ticket = ticket_of(operator.link())
    upgrade(operator, NOTES)
    with pytest.raises(Refused, match="busy"):
        call(operator.port, "look", ticket=ticket)
    assert "Upgrade Louver" in caplog.text


def test_an_emptied_database_is_not_taken_for_a_new_one(tmp_path):
    operator = Operator(tmp_path)
    (database := operator.folder / "study.sqlite").write_bytes(b"")
    assert "study.sqlite is empty" in operator.run("results", status=1).stderr
    with closing(sqlite3.connect(database)) as db:
        assert db.execute("SELECT * FROM sqlite_schema").fetchall() == []
