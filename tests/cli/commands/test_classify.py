import pytest
from click.testing import CliRunner

from louver.cli.commands.classify import classify


def answers(kind, data, *options):
    result = CliRunner().invoke(classify, ["--kind", kind, *options], input=data)
    assert result.exit_code == 0, result.output
    return result.stdout.splitlines()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("ended", [True, False])
def test_any_spelling_of_a_text_file(encoding, end, ended):
    text = end.join(["espn.com", "", "https://www.webmd.com/a?b"]) + end * ended
    assert answers("site", text.encode(encoding)) == ["sports", "unknown", "health"]


@pytest.mark.parametrize("kind", ["site", "search", "merchant"])
def test_a_line_that_is_not_text_keeps_its_place(kind):
    odd = [
        b"\xc3\x28\xff",
        b"\0",
        b"a\x0c\r\xe2\x80\xa8b",
        b"a." * 10**5,
        b"1 " * 10**5,
        b" ",
        b"[:",
    ]
    found = answers(kind, b"\n".join([*odd, b"netflix.com\n"]))
    assert found[len(odd) :] == ["entertainment"]


def test_nothing_in_gives_nothing_out():
    assert answers("search", b"") == []
    assert answers("search", b"", "--json") == ["[]"]
