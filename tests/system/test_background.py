import os
import sys

import pytest

from louver.errors import Unavailable
from louver.system import background, service
from louver.system.managers.manager import LOG
from tests.system.computer import free_port


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no permission bits")
def test_a_daemon_that_fails_leaves_its_reason_in_a_private_log(tmp_path, monkeypatch):
    failing = [sys.executable, "-S", "-c", "raise SystemExit('the reason')"]
    monkeypatch.setattr(service, "serve_command", lambda *_: failing)
    umask = os.umask(0)
    try:
        with pytest.raises(Unavailable, match="did not start"):
            background.start(tmp_path, free_port(), at_login=False)
    finally:
        os.umask(umask)
    assert (tmp_path / LOG).read_text() == "the reason\n"
    assert (tmp_path / LOG).stat().st_mode & 0o077 == 0
