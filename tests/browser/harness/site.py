"""A broker's web site: an empty page with the bridge, and the keys that its server would hold."""

import ssl
from contextlib import contextmanager, suppress
from datetime import UTC, datetime, timedelta
from functools import cached_property

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from louver.extension import BRIDGE
from tests.support.brokers import RogueBroker
from tests.support.mints import web_server

# `heard` is everything that reaches the page from anybody else. In a frame, the page makes the
# offer that its address ends in, both in its own name and in its parent's.
_PAGE = b"""<!doctype html><title>A broker</title><script type="module">
import * as louver from "/louver.js";
window.heard = [];
addEventListener("message", ({ data }) => data?.louver === "request" || heard.push(data));
window.louver = louver;
if (parent !== window) {
  const request = { louver: "request", id: "frame", call: "offer", offer: location.hash.slice(1) };
  for (const target of [window, parent]) target.postMessage(request, "*");
  parent.postMessage("frame asked", "*");
}
</script>"""


@contextmanager
def web_site(tls=None):
    """The origin of a new site."""

    def answer(request):
        script = request.path == "/louver.js"
        with suppress(OSError):
            request.send_response(200)
            request.send_header("Content-Type", "text/javascript" if script else "text/html")
            if request.path == "/sandboxed":
                request.send_header("Content-Security-Policy", "sandbox allow-scripts")
            request.send_header("Access-Control-Allow-Origin", "*")
            request.end_headers()
            request.wfile.write(BRIDGE.read_bytes() if script else _PAGE)

    with web_server(answer, tls) as origin:
        yield origin


def self_signed(folder):
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name = x509.Name.from_rfc4514_string("CN=broker.test")
    certificate = x509.CertificateBuilder(
        name, name, key.public_key(), x509.random_serial_number(), now, now + timedelta(days=1)
    ).sign(key, hashes.SHA256())
    pem, file = serialization.Encoding.PEM, folder / "site.pem"
    secret = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    file.write_bytes(secret + certificate.public_bytes(pem))
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(file)
    return tls


class Visit:
    """The site, open in a tab."""

    def __init__(self, browser, origin, path="/"):
        self.origin = origin
        self.page = browser.open(origin + path)
        self._sent = {}
        self._loaded()

    @cached_property
    def broker(self):
        return RogueBroker(self.origin)

    def reload(self):
        self.page.reload()
        self._loaded()

    def call(self, function, *args):
        """What a function of the bridge gives, or the code of its refusal."""
        return self.page.run(
            "return window.louver[args[0]](...args[1]).catch((error) => error.code)", function, args
        )

    def post(self, **request):
        """Send a request without the bridge, and wait for nothing."""
        self.page.run(
            "window.postMessage(args[0], '*')", {"louver": "request", "id": "1", **request}
        )

    def heard(self):
        return self.page.run("return window.heard")

    def offer(self, amount=300, **terms):
        card = self.call("rateCard")
        signed = self.broker.offer(card, amount=amount, **terms)
        offer_id = self.call("offer", signed)["offer"]
        self._sent[offer_id] = {"card": card, "offer": signed}
        return offer_id

    def follow(self, offer_id):
        """Start to follow an offer, as a page does while the owner decides."""
        self.page.run("window.following = window.louver.resume(args[0])", offer_id)

    def outcome(self):
        return self.page.run("return window.following")

    def open(self, release):
        return self.broker.open_release(release, **self._sent[release["offer"]])

    def _loaded(self):
        self.page.wait("return Boolean(window.louver)")
