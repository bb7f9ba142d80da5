import pytest

from louver import sources
from louver.errors import Invalid


@pytest.fixture
def read(tmp_path):
    """Read text or bytes from a file whose name tells nothing."""

    def read(content, **options):
        path = tmp_path / "download"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return sources.read(path, sources.Options(**options))

    return read


@pytest.fixture
def refusal(read):
    def refusal(content, **options):
        with pytest.raises(Invalid) as caught:
            read(content, **options)
        return caught.value

    return refusal
