"""Finding what is wrong with a set-up. No finding says anything about the profile."""

from collections.abc import Callable

from louver.system.doctor import installation
from louver.system.doctor.findings import Verdict, findings_of


def examine(passphrase: Callable[[], str | None], port: int | None) -> dict[str, Verdict]:
    """If `passphrase` returns None, the vault stays locked. `port` overrides the usual one."""
    found = findings_of({"libraries": installation.libraries})
    if found["libraries"].state == "broken":
        return found
    # Imported only now, because they need the libraries that were just checked.
    from louver.home import wallet_home
    from louver.system.doctor import running, stored

    home = wallet_home()
    found |= findings_of(
        {
            "files": installation.files,
            "categoriser": installation.categoriser,
            "ecash": installation.ecash,
            "wallet": lambda: stored.folder(home),
        }
    )
    if found["wallet"].state == "broken":
        return found | findings_of({"service": lambda: running.login_service(home)})
    return found | findings_of(
        {
            "disk": lambda: stored.disk(home),
            "vault": lambda: stored.vault(home, passphrase),
            "recovery": lambda: stored.recovery_key(home),
            "daemon": lambda: running.daemon(home, port),
            "extension": lambda: running.pairing(home),
            "service": lambda: running.login_service(home),
        }
    )
