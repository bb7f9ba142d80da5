from tests.support.wallets import PAPER


def test_the_curve_comes_with_or_without_its_thresholds(api):
    owner = api.pair()
    owner.call("PUT", "/v1/profiles/paper", PAPER)
    curve = owner.call("GET", "/v1/profiles/paper/curve")
    assert curve["points"][0] == {"amount": 0, "risk": 0, "face_value": 0, "inferred": 0}
    assert curve["points"][-1]["amount"] == curve["full_price"]
    assert curve["thresholds"][0] == {"amount": 0, "category": "health", "event": "opens"}
    brief = owner.call("GET", "/v1/profiles/paper/curve?thresholds=false")
    assert brief == curve | {"thresholds": []}
