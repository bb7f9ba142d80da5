"""Pairing, and each thing that can stand between the extension and the wallet."""

import json
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import msgspec
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from louver.api.identity import prove
from tests.browser.harness.page import until


def test_a_copy_without_a_code_asks_for_one(unpaired, wallet):
    assert "Pair with your wallet" in unpaired.first_screen
    page = unpaired.page("popup").see("louver start")
    page.fill("Pairing code", "hello")
    page.click("Pair")
    page.see("That is not a pairing code").audit("unpaired")
    page.fill("Pairing code", wallet.pairing_code().lower())
    page.press("Enter")
    page.see("Nothing is waiting").audit("inbox-empty")
    assert sorted(c["scope"] for c in wallet.ask("GET", "/v1/clients")) == ["owner", "relay"]


def test_locking_clears_the_screen_and_silences_sites_until_unlocked(site, browser, wallet):
    prompt = browser.review(wallet.market().offer()).see("They learn")
    popup = browser.page("popup")
    popup.click("Lock")
    popup.see("Your wallet is locked")
    prompt.see("Your wallet is locked")
    assert "They learn" not in prompt.run("return document.body.textContent")
    site.post(call="card")
    until(lambda: browser.badge() == "!", "the badge to ask for the owner")
    assert site.heard() == []

    popup.front()
    popup.fill("Passphrase", "not it")
    popup.click("Unlock")
    popup.see("passphrase", "[role=alert]").audit("locked")
    popup.fill("Passphrase", wallet.owner.passphrase)
    popup.click("Unlock")
    popup.see("Inbox")
    assert site.call("rateCard")["profile"] == "sample"


def test_a_revoked_pairing_can_be_made_again(browser, wallet):
    before = wallet.ask("GET", "/v1/clients")
    wallet.ask("DELETE", f"/v1/clients/{before[0]['id']}")
    page = browser.page("popup").see("pairing was revoked")
    page.audit("revoked")
    page.fill("Pairing code", wallet.pairing_code())
    page.click("Pair")
    page.see("Inbox")
    after = wallet.ask("GET", "/v1/clients")
    assert len(after) == 2
    assert not {client["id"] for client in before} & {client["id"] for client in after}


def test_a_false_daemon_on_the_port_gets_no_secret(site, browser, wallet):
    code = wallet.pairing_code()
    wallet.kill()
    page = browser.page("popup").see("Your wallet is not running").see("louver start")
    page.audit("not-running")
    seen = []

    class Impostor(BaseHTTPRequestHandler):
        """It answers as a daemon does, but with a key of its own."""

        def do_POST(self):
            body = json.loads(self.rfile.read(int(self.headers["Content-Length"] or 0)) or "{}")
            seen.append((self.path, self.headers["Authorization"], *body))
            proof = prove(Ed25519PrivateKey.generate(), wallet.port, body.get("challenge", ""))
            self.send_response(200)
            self.end_headers()
            self.wfile.write(msgspec.json.encode(proof))

        do_GET = do_POST  # noqa: N815

    with ThreadingHTTPServer(("127.0.0.1", wallet.port), Impostor) as server:
        Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        site.post(call="card")
        page.see("That is not your wallet").click("Pair again")
        page.fill("Pairing code", code)
        page.press("Enter")
        page.see("No secret was sent to it").audit("false-daemon")
        server.shutdown()
    assert set(seen) == {("/v1/hello", None, "challenge")}
    assert site.heard() == []


def test_the_inbox_takes_a_payment_and_a_changed_key(browser, wallet):
    market, other = wallet.market(), wallet.market("https://panel.example")
    accepted = market.offer(250)
    market.decide(accepted, "accept")
    other.offer(120)
    other.relay("offer", offer=other.broker.with_new_keys().offer(other.relay("card")))
    other.relay("card", origin="https://news.example")
    popup = browser.page("popup").see("It now signs with another key")
    popup.audit("inbox")
    popup.click("Trust the new key")
    until(lambda: "another key" not in popup.text(), "the row to go")
    popup.click("I have been paid")
    until(lambda: wallet.offer(accepted)["state"] == "paid", "the payment")
