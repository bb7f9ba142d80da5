from tests.support.histories import chromium_history

PROFILE = "/v1/profiles/browsing"


def test_a_page_places_an_item_of_the_review_with_one_request(api, tmp_path):
    ask = api.pair().call
    visits = {"https://qzvx.net/": 7, "https://mail.google.com/": 2}
    ask("POST", "/v1/imports", {"path": str(chromium_history(tmp_path / "History", visits))})
    [item] = ask("GET", f"{PROFILE}/review")["items"]
    assert (item["name"], item["reason"], item["events"]) == ("qzvx.net", "unknown", 7)

    part = {key: item[key] for key in ("kind", "name", "only")}
    ask("PUT", f"{PROFILE}/corrections", {**part, "category": "pets"})
    assert ask("GET", f"{PROFILE}/review") == {"total": 0, "items": []}
    found = ask("GET", f"{PROFILE}/coverage")
    assert (found["coverage"], found["tools"]["events"]) == (1, 2)
