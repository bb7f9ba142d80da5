import pytest

from louver_protocol import ProtocolError
from louver_protocol.wallet_side import check_origin

SOUND = [
    "https://broker.example",
    "https://broker.example.",
    "https://broker.example:80",
    "https://1.my_shop.example:65535",
    "https://xn--bcher-kva.example",
    "https://192.0.2.7",
    "https://[2001:db8::1]:8443",
    "http://localhost",
    "http://broker.localhost:3000",
    "http://127.0.0.1:8000",
    "http://127.8.9.10:443",
    "http://[::1]:8000",
]
INSECURE = [
    "http://broker.example",
    "http://192.0.2.7",
    "http://[2001:db8::1]",
    "http://localhost.example",
    "http://notlocalhost",
    "http://127.0.0.1.example",
    "http://localhost@broker.example",
]
NOT_A_WEB_ORIGIN = ["", "null", "broker.example", "https://", "file://", "moz-extension://abc"]
NOT_AS_A_BROWSER_WRITES_IT = [
    "https://broker.example/",
    "https://broker.example?a",
    "https://broker.example\n",
    " https://broker.example",
    "https://Broker.example",
    "HTTPS://broker.example",
    "https://bücher.example",
    "https://broker..example",
    "https://broker.example:",
    "https://broker.example:443",
    "https://broker.example:08443",
    "https://broker.example:65536",
    "https://broker.example:８",
    "https://broker.7",
    "http://localhost:80",
    "http://127.1",
    "http://127.0.0.01",
    "https://127.0.0.1.",
    "https://0x7f000001",
    "https://2130706433",
    "http://[0:0:0:0:0:0:0:1]",
    "https://[:::]",
    "https://[::ffff:7f00:1]",
    f"https://{'a.' * 130}example",
]


@pytest.mark.parametrize("origin", SOUND)
def test_a_secure_origin_comes_back_unchanged(origin):
    assert check_origin(origin) == origin


@pytest.mark.parametrize("text", INSECURE + NOT_A_WEB_ORIGIN + NOT_AS_A_BROWSER_WRITES_IT)
def test_anything_else_is_the_wrong_origin(text):
    with pytest.raises(ProtocolError) as refusal:
        check_origin(text)
    assert refusal.value.code == "wrong_origin"
