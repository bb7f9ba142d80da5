"""A systemd user unit."""

from pathlib import Path

import platformdirs

from louver.system.managers.manager import Manager, run, succeeds

_SYSTEMCTL = ("systemctl", "--user")

# Only limits that need no privilege. ProtectSystem, PrivateTmp and similar need user
# namespaces, which some distributions deny, and the unit would then not start.
_UNIT = """\
# Written by `louver service install`. Change it with `systemctl --user edit`.
[Unit]
Description=Louver privacy wallet
StartLimitIntervalSec=120
StartLimitBurst=5

[Service]
Type=exec
ExecStart=:{command}
Restart=on-failure
RestartSec=5
UMask=0077
LimitCORE=0
NoNewPrivileges=yes
LockPersonality=yes
RestrictNamespaces=yes
RestrictRealtime=yes
RestrictSUIDSGID=yes
RestrictAddressFamilies=AF_UNIX AF_INET AF_INET6 AF_NETLINK
SystemCallArchitectures=native
SystemCallFilter=@system-service
SystemCallErrorNumber=EPERM

[Install]
WantedBy=default.target
"""


class Systemd(Manager):
    title = "systemd"
    waits_for_exit = True

    @property
    def file(self) -> Path:
        return platformdirs.user_config_path() / "systemd" / "user" / f"{self.name}.service"

    @property
    def log(self) -> str:
        return f"journalctl --user -u {self.name}"

    def definition(self, command: list[str]) -> bytes:
        if set(command[0]) & set("\"'\\"):
            # systemd refuses these in a program's path, however they are quoted.
            command = ["/bin/sh", "-c", 'exec "$@"', "louver", *command]
        return _UNIT.format(command=" ".join(map(_quote, command))).encode()

    def reachable(self) -> bool:
        return succeeds(*_SYSTEMCTL, "show-environment")

    def enabled(self) -> bool:
        return succeeds(*_SYSTEMCTL, "is-enabled", self.file.name)

    def start(self) -> None:
        run(*_SYSTEMCTL, "daemon-reload")
        run(*_SYSTEMCTL, "enable", "--now", self.file.name)

    def stop(self) -> None:
        succeeds(*_SYSTEMCTL, "disable", "--now", self.file.name)
        succeeds(*_SYSTEMCTL, "reset-failed", self.file.name)
        # `disable` does this too, but only if the manager can be reached.
        (self.file.parent / "default.target.wants" / self.file.name).unlink(missing_ok=True)


def _quote(word: str) -> str:
    """Quote as in systemd.syntax(7). The colon before the command turns off `$` expansion."""
    return '"' + word.replace("\\", "\\\\").replace('"', '\\"').replace("%", "%%") + '"'
