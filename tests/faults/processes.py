"""An owner whose `louver` processes are there to be killed, starved and raced."""

from louver.vault import Vault
from tests.faults import altered
from tests.support import forks
from tests.support.daemons import Owner
from tests.support.wallets import VISITS, import_visits


class UnluckyOwner(Owner):
    """Each function of `altered` that is in `alterations` runs in a process before its command."""

    def __init__(self, tmp_path):
        super().__init__(tmp_path)
        self.alterations = [altered.cheap_passphrases]

    def init(self):
        """A wallet with a profile on sale, and a new passphrase at hand."""
        super().init()
        with self.vault() as vault:
            import_visits(vault, self.folder / "History", VISITS)
        self.provide("LOUVER_NEW_PASSPHRASE_FILE", "a new passphrase")
        return self

    def spawn(self, args, *streams):
        names = ",".join(alteration.__name__ for alteration in self.alterations)
        return forks.start(altered.__name__, [names, *map(str, args)], self.env, *streams)

    def refusal(self, *args):
        """What a command that must fail says."""
        result = self.run(*args, check=False)
        assert result.returncode == 1, result
        return result.stderr

    def vault(self):
        return Vault.open(self.home, self.passphrase)

    def tables(self):
        """Every row of the vault, which must be sound."""
        with self.vault() as vault, vault.read() as db:
            assert db.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
            names = db.execute("SELECT name FROM sqlite_schema WHERE type = 'table'").fetchall()
            return {name: db.execute(f'SELECT * FROM "{name}"').fetchall() for (name,) in names}
