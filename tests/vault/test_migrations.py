import pytest
from sqlcipher3 import OperationalError

from louver.vault import Vault, migrations
from louver_common.migrations import run_script, stored_format
from tests.vault.helpers import PASSPHRASE, add, contents, notes, process, refused

CURRENT = len(migrations.STEPS)


@pytest.fixture
def upgrade(home, monkeypatch):
    """Open the vault as a later version would, which has one more step for each script."""

    def step(script):
        return lambda db: run_script(db, script)

    def open_with(*scripts):
        with monkeypatch.context() as later:
            later.setattr(migrations, "STEPS", [*migrations.STEPS, *map(step, scripts)])
            with Vault.open(home, PASSPHRASE) as vault, vault.transaction() as db:
                assert stored_format(db) == CURRENT + len(scripts)
                assert db.execute("PRAGMA foreign_keys").fetchone() == (1,)
                return notes(vault)

    return open_with


def note(text):
    return f"INSERT INTO notes VALUES ('{text}');"


def test_steps_run_in_order_and_once(upgrade):
    assert upgrade(note("a"), note("b")) == ["a", "b"]
    assert upgrade(note("a"), note("b"), note("c")) == ["a", "b", "c"]


def test_failed_step_is_undone_and_earlier_steps_stay(upgrade):
    with pytest.raises(OperationalError):
        upgrade(note("a"), note("half") + "CREATE TABLE (")
    assert upgrade(note("not again")) == ["a"]


def test_killed_step_is_undone(home):
    script = """
        def step(db):
            db.execute("DROP TABLE notes")
            os._exit(9)
        migrations.STEPS.append(step)
        Vault.open(home, PASSPHRASE)
    """
    with process(home, script) as child:
        assert child.wait() == 9
    with Vault.open(home, PASSPHRASE) as vault:
        assert notes(vault) == []


def test_step_may_rebuild_a_table_but_not_orphan_its_rows(upgrade):
    link = """
        DROP TABLE notes;
        CREATE TABLE topics (name PRIMARY KEY);
        CREATE TABLE notes (text REFERENCES topics ON DELETE CASCADE);
        INSERT INTO topics VALUES ('a');
    """ + note("a")
    rebuild = """
        CREATE TABLE wider (name PRIMARY KEY, colour);
        INSERT INTO wider SELECT name, NULL FROM topics;
        DROP TABLE topics;
        ALTER TABLE wider RENAME TO topics;
    """
    assert upgrade(link, rebuild) == ["a"]
    with pytest.raises(RuntimeError, match="foreign key"):
        upgrade(link, rebuild, "DELETE FROM topics")


def test_semicolons_in_text_comments_and_triggers_do_not_split_a_script(upgrade):
    script = """
        -- One; two.
        CREATE TRIGGER echo AFTER DELETE ON notes BEGIN
            INSERT INTO notes VALUES (old.text); INSERT INTO notes VALUES ('c');
        END;
        INSERT INTO notes VALUES ('a;b'); DELETE FROM notes;
        -- The end; really."""
    assert upgrade(script) == ["a;b", "c"]


def test_newer_format_is_refused_untouched_even_if_already_open(home, vault, upgrade):
    upgrade(note("from the future"))
    before = contents(home)
    with refused("vault_too_new"):
        Vault.open(home, PASSPHRASE)
    with refused("vault_too_new"), vault.transaction() as db:
        add(db, "no")
    assert contents(home) == before
