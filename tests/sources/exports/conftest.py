import pytest

from louver import sources


@pytest.fixture
def read(tmp_path):
    """Reads a single file with this content."""

    def read(content):
        (tmp_path / "export").write_bytes(content)
        return sources.read(tmp_path / "export")

    return read
