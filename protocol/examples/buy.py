"""One purchase with the broker kit. README.md, one folder up, says how to run it."""

import json
import os
import time
from http.client import HTTPConnection
from typing import Any

from louver_protocol import Broker

broker = Broker.create("https://broker.example", "Example Research")


def ask(call: str, **fields: object) -> Any:
    """A real broker's page does this through the extension."""
    wallet = HTTPConnection(os.environ["LOUVER_URL"].removeprefix("http://"))
    body = json.dumps({"origin": broker.origin, **fields})
    headers = {"Authorization": f"Bearer {os.environ['LOUVER_TOKEN']}"}
    wallet.request("POST", f"/v1/relay/{call}", body, headers)
    if "error" in (reply := json.load(wallet.getresponse())):
        raise SystemExit(f"{reply['error']['message']} {reply['error']['advice']}")
    return reply


card = ask("card", only=["travel", "food"])
offer = broker.sign_offer(
    card, card["full_price"], purpose="Audience statistics", retention_days=30
)
status = ask("offer", offer=offer)
while status["state"] in ("offered", "accepted") and not status.get("stale"):
    if status["state"] == "accepted" and (token := os.environ.get("CASHU_TOKEN")):
        broker.verify_acceptance(status, card=card, offer=offer)
        payment = broker.pay(status, offer=offer, token=token)
        status = ask("pay", offer=payment.offer, token=payment.token)
    else:
        time.sleep(0.5)
        status = ask("status", offer=status["offer"])

profile = broker.open_release(ask("release", offer=status["offer"]), card=card, offer=offer)
print(json.dumps(profile.shares()))
