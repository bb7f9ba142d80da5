"""Checks of the daemon, its clients and its service."""

from pathlib import Path

from louver import __version__
from louver.api.client import running_daemon
from louver.system import keyrings, service
from louver.system.doctor.findings import Verdict, ok
from louver.system.managers import manager_for
from louver.wallet.admin.access import Access

_AGAIN = "Run `louver service install` again."


def daemon(home: Path, port: int | None) -> Verdict:
    if (client := running_daemon(home)) is None:
        return _not_running(home, port or service.usual_port(home))
    status = client.call("GET", "/v1/status")
    if status["version"] != __version__:
        return Verdict(
            "broken",
            "daemon_outdated",
            f"It is version {status['version']}, and this command is {__version__}.",
            "Restart it: `louver stop`, and then `louver start`.",
        )
    if status["locked"]:
        message = f"On port {client.port} and locked, so buyers get no answer."
        return Verdict("note", "locked", message, "Run `louver unlock`.")
    return ok(f"On port {client.port}, unlocked.")


def _not_running(home: Path, port: int) -> Verdict:
    if not service.port_is_free(port):
        return Verdict(
            "broken",
            "port_taken",
            f"Not running, and another program or wallet has port {port}.",
            "Stop that, or choose another port with `--port` and pair again.",
        )
    if service.installed(home):
        advice = f"{_AGAIN} The log tells why it stopped: {manager_for(home).log}"
        return Verdict("broken", "no_daemon", "Not running, though it has a service.", advice)
    return Verdict(
        "note", "no_daemon", "Not running, so the extension cannot work.", "Run `louver start`."
    )


def pairing(home: Path) -> Verdict:
    if owners := sum(client.scope == "owner" for client in Access(home).clients()):
        return ok(f"Clients paired as the owner: {owners}.")
    return Verdict("note", "not_paired", "None is paired.", "Run `louver start`, which shows how.")


def login_service(home: Path) -> Verdict:
    manager, chosen = manager_for(home), service.settings(home)
    if not service.installed(home):
        message = "The daemon does not start at login."
        return Verdict("note", "no_service", message, "If it should, run `louver start`.")
    if chosen is None:
        advice = f"{_AGAIN} If the wallet is gone, run `louver service uninstall`."
        return Verdict("broken", "service_damaged", "Its settings are missing or damaged.", advice)
    if not Path(chosen.python).exists():
        message = f"It runs {chosen.python}, which no longer exists."
        return Verdict("broken", "service_damaged", message, _AGAIN)
    if not manager.enabled():
        message = f"It is installed, but {manager.title} will not start it."
        return Verdict("broken", "service_disabled", message, _AGAIN)
    if chosen.keyring and not keyrings.enrolled(home):
        return Verdict(
            "broken",
            "no_keyring_secret",
            "It should unlock from the keyring, but this vault has no slot for that.",
            "Run `louver service install --keyring`.",
        )
    return ok(f"Starts at login, {'unlocked from the keyring' if chosen.keyring else 'locked'}.")
