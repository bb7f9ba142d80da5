import json

from jsonschema import Draft202012Validator

from louver.api.routes import all_routes
from tests.support.manuals import blocks, run_shell
from tests.support.markets import open_market


def test_the_served_description_has_every_route_and_fits_their_replies(tmp_path):
    with open_market(tmp_path) as market:
        _, document = market.daemon.request("GET", "/v1/openapi.json")
        operations = {
            (method.upper(), path): operation
            for path, methods in document["paths"].items()
            for method, operation in methods.items()
        }
        assert operations.keys() == {(r.method, r.path) for module in all_routes() for r in module}
        assert len({operation["operationId"] for operation in operations.values()}) == len(
            operations
        )
        assert all(operation["summary"] for operation in operations.values())

        known = {"name": "browsing", "offer": market.buy().offer}
        token = market.daemon.pair().token
        for (method, path), operation in operations.items():
            if method == "GET":
                status, reply = market.daemon.request("GET", path.format(**known), token=token)
                described = operation["responses"]["200" if status == 200 else "default"]
                schema = described["content"]["application/json"]["schema"]
                Draft202012Validator(schema | {"components": document["components"]}).validate(
                    reply
                )
                assert status == 200 or "spending" in path, reply


def test_the_sale_with_curl_as_the_manual_shows_it(tmp_path):
    with open_market(tmp_path) as market:
        url = f"http://127.0.0.1:{market.daemon.port}"
        printed = run_shell(market.owner, *blocks("docs/api.md", "sh"), LOUVER_URL=url)
        bought = json.loads(printed[printed.rindex('{\n  "version') :])
        assert bought["apparent"] == market.quote(250)["released"]
