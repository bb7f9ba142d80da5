import threading
from types import SimpleNamespace

import keyring.core
import pytest
from keyring.backends import fail, null

from louver.errors import Denied, NotFound, Unavailable
from louver.system import keyrings, limits
from louver.vault import slots
from tests.support.daemons import PASSPHRASE, Owner
from tests.system.computer import FileKeyring, computer_of


@pytest.fixture
def computer(tmp_path, monkeypatch):
    with computer_of(Owner(tmp_path).init(), monkeypatch) as computer:
        yield computer


def test_the_keyring_gets_a_secret_of_its_own_that_can_be_withdrawn(computer):
    home = computer.owner.home
    keyrings.enrol(home, PASSPHRASE)
    first = computer.keyring_file.read_text()
    assert PASSPHRASE not in first
    keyrings.open_vault(home).close()

    keyrings.enrol(home, PASSPHRASE)
    computer.keyring_file.write_text(first)
    with pytest.raises(Denied):
        keyrings.open_vault(home)
    slots.remove(home, "keyring")
    with pytest.raises(NotFound):
        keyrings.open_vault(home)


class Plaintext:
    def set_password(self, *_):
        pytest.fail("It was given the secret.")


@pytest.mark.parametrize(
    "backend",
    [fail.Keyring(), null.Keyring(), Plaintext(), SimpleNamespace(backends=[Plaintext()])],
)
def test_an_unfit_keyring_is_refused(computer, monkeypatch, backend):
    monkeypatch.setattr(keyring.core, "_keyring_backend", backend)
    with pytest.raises(Unavailable, match="no secure system keyring"):
        keyrings.enrol(computer.owner.home, PASSPHRASE)
    assert not keyrings.enrolled(computer.owner.home)


def test_only_the_trusted_link_of_a_chain_is_used(computer, monkeypatch):
    chain = SimpleNamespace(backends=[Plaintext(), FileKeyring()])
    monkeypatch.setattr(keyring.core, "_keyring_backend", chain)
    keyrings.enrol(computer.owner.home, PASSPHRASE)
    assert computer.keyring_file.exists()


def test_a_keyring_that_never_answers_is_given_up(computer, monkeypatch):
    keyrings.enrol(computer.owner.home, PASSPHRASE)
    answered = threading.Event()
    monkeypatch.setattr(FileKeyring, "get_password", lambda *_: answered.wait())
    monkeypatch.setattr(limits, "KEYRING_SECONDS", 0.01)
    with pytest.raises(Unavailable, match="locked, or does not answer"):
        keyrings.open_vault(computer.owner.home)
    answered.set()
