from concurrent.futures import ThreadPoolExecutor


def test_an_unpaid_offer_is_never_released(market):
    waiting, accepted, declined = (market.offer() for _ in range(3))
    market.decide(accepted, "accept")
    market.decide(declined, "decline")
    for offer in (waiting, accepted, declined):
        assert market.relay("release", offer=offer)["error"]["code"] == "not_paid"
    assert market.ask("GET", "/v1/ledger") == []


def test_the_release_is_fixed_at_acceptance_and_survives_crashes(market):
    offer, quoted = market.offer(800), market.quote(800)["released"]
    market.decide(offer, "accept")
    market.import_visits({"https://www.espn.com/nba": 500}, "more", refresh=True)
    market.ask("PATCH", "/v1/profiles/browsing/rates", {"total": 2000})
    assert market.quote(800)["released"] != quoted
    market.decide(offer, "confirm")

    releases = []
    for _ in range(2):
        market.daemon.kill()
        with market.owner.serve() as daemon:
            market.attach(daemon)
            releases.append(market.relay("release", offer=offer))
            assert market.collect(offer).apparent == quoted
            daemon.kill()
    assert releases[0] == releases[1]


def test_many_accepts_and_confirmations_at_once_make_one_sale(market):
    offer = market.offer()

    def sell(_):
        market.decide(offer, "accept", "confirm")
        return market.relay("release", offer=offer)["sealed"]

    with ThreadPoolExecutor(10) as pool:
        assert len(set(pool.map(sell, range(10)))) == 1
    assert len(market.ask("GET", "/v1/ledger")) == 1
