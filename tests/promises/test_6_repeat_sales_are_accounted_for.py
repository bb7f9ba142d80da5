from tests.support.brokers import RogueBroker


def test_sales_come_from_one_edition_until_the_owner_refreshes(market):
    first = market.buy(800).apparent
    market.import_visits({"https://www.espn.com/nba": 500}, "more")
    assert market.buy(800).apparent == first
    market.ask("POST", "/v1/profiles/browsing/refresh")
    assert market.buy(800).apparent != first


def test_the_ledger_shows_each_broker_and_all_together_across_editions(market):
    one, other = market.broker, RogueBroker("https://other.example")
    market.ask("PUT", "/v1/sites", {"origin": other.origin, "access": "allowed"})
    small, large = market.quote(100), market.quote(600)
    market.buy(100)
    market.broker = other
    market.buy(600)
    market.import_visits({"https://www.espn.com/nba": 500}, "more", refresh=True)
    market.buy(100)

    def opened(quote):
        return {n: d for n, d in zip(quote["categories"], quote["disclosure"], strict=True) if d}

    rows = market.ask("GET", "/v1/exposure")
    assert {(row["origin"], row["edition"]): (row["sales"], row["shown"]) for row in rows} == {
        (one.origin, 1): (1, opened(small)),
        (other.origin, 1): (1, opened(large)),
        (None, 1): (2, opened(large)),
        (other.origin, 2): (1, opened(market.quote(100))),
        (None, 2): (1, opened(market.quote(100))),
    }


def test_the_ledger_adds_up_what_is_known_across_personas_and_editions(market):
    sites = "netflix.com goodreads.com steampowered.com facebook.com amazon.com zara.com ikea.com"
    visits = {f"https://{site}/": 4 + 9 * i for i, site in enumerate(sites.split())}
    market.import_visits(visits, "more", refresh=True)
    known, sizes = set(), []
    for persona in market.ask("GET", "/v1/initial-profiles")[:4]:
        market.ask("PUT", "/v1/profiles/browsing/initial", {"initial": persona["name"]})
        rows = market.quote(450)["rows"]
        sizes.append(sum(row["verdict"] == "known" for row in rows))
        known |= {row["category"] for row in rows if row["verdict"] == "known"}
        market.buy(450)
    everyone, broker = market.ask("GET", "/v1/knowledge")
    assert (everyone["origin"], everyone["sales"], everyone["known"]) == (None, 4, broker["known"])
    assert everyone["known"].keys() >= known
    assert len(known) > max(sizes)
    assert len(everyone["known"]) + len(everyone["hints"]) == 18

    market.import_visits({"https://www.espn.com/nba": 500}, "later", refresh=True)
    market.broker = RogueBroker("https://other.example")
    market.ask("PUT", "/v1/sites", {"origin": market.broker.origin, "access": "allowed"})
    sports = market.buy(50, ["sports"]).shares()["sports"]
    later, same, other = market.ask("GET", "/v1/knowledge")
    assert (same, other["known"]) == (broker, {"sports": sports})
    assert later["known"] == everyone["known"] | {"sports": sports}
    assert "Known: " in market.owner.run("ledger").stdout


def test_each_of_two_brokers_knows_what_both_bought(market):
    travel = market.buy(50, ["travel"]).shares()["travel"]
    market.broker = RogueBroker("https://other.example")
    market.ask("PUT", "/v1/sites", {"origin": market.broker.origin, "access": "allowed"})
    market.buy(50, ["travel"])
    assert [row["known"] for row in market.ask("GET", "/v1/knowledge")] == [{"travel": travel}] * 3
