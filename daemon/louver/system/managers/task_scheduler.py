"""A scheduled task, on Windows. One for the user's own logon needs no administrator."""

import getpass
import os
import re
import subprocess
from html import escape
from pathlib import Path, PureWindowsPath

from louver.errors import Invalid
from louver.system.managers.manager import Manager, run, succeeds

# By default a task does not run on battery, has a low priority, and is ended after three days.
_TASK = """\
<?xml version="1.0" encoding="UTF-16"?>
<Task version="1.2" xmlns="http://schemas.microsoft.com/windows/2004/02/mit/task">
  <RegistrationInfo><Description>Louver privacy wallet</Description></RegistrationInfo>
  <Triggers><LogonTrigger><UserId>{user}</UserId></LogonTrigger></Triggers>
  <Principals>
    <Principal id="Owner">
      <UserId>{user}</UserId>
      <LogonType>InteractiveToken</LogonType>
      <RunLevel>LeastPrivilege</RunLevel>
    </Principal>
  </Principals>
  <Settings>
    <MultipleInstancesPolicy>IgnoreNew</MultipleInstancesPolicy>
    <DisallowStartIfOnBatteries>false</DisallowStartIfOnBatteries>
    <StopIfGoingOnBatteries>false</StopIfGoingOnBatteries>
    <ExecutionTimeLimit>PT0S</ExecutionTimeLimit>
    <Priority>5</Priority>
  </Settings>
  <Actions Context="Owner">
    <Exec><Command>"{program}"</Command><Arguments>{arguments}</Arguments></Exec>
  </Actions>
</Task>
"""


class TaskScheduler(Manager):
    title = "Task Scheduler"

    @property
    def file(self) -> Path:
        return self.home / f"{self.name}.xml"

    def definition(self, command: list[str]) -> bytes:
        program = str(PureWindowsPath(command[0]).with_name("pythonw.exe"))  # It has no console.
        arguments = subprocess.list2cmdline(command[1:])
        for name in re.findall("%([^%]+)(?=%)", f"{program} {arguments}"):
            if name.upper() in os.environ:
                raise Invalid(
                    "bad_service_path",
                    f"Task Scheduler would replace the %{name}% in a folder's name.",
                    "Rename that folder: there is no way to quote it.",
                )
        user = "\\".join(filter(None, [os.environ.get("USERDOMAIN"), getpass.getuser()]))
        task = _TASK.format(user=escape(user), program=escape(program), arguments=escape(arguments))
        return task.encode("utf-16")

    def reachable(self) -> bool:
        return succeeds("schtasks", "/Query")

    def enabled(self) -> bool:
        return succeeds("schtasks", "/Query", "/TN", self.name)

    def start(self) -> None:
        run("schtasks", "/Create", "/F", "/TN", self.name, "/XML", str(self.file))
        run("schtasks", "/Run", "/TN", self.name)

    def stop(self) -> None:
        succeeds("schtasks", "/End", "/TN", self.name)
        succeeds("schtasks", "/Delete", "/F", "/TN", self.name)
