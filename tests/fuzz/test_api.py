"""Schemathesis against a real daemon: no 500, no traceback, and only the replies described."""

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from louver.api import run_file
from louver.api.routes import all_routes
from tests.faults import altered
from tests.faults.processes import UnluckyOwner
from tests.fuzz import ROUNDS
from tests.support.brokers import RogueBroker
from tests.support.daemons import PATIENCE
from tests.support.markets import Market

EXAMPLES = ROUNDS // 10  # For each route.
CHECKS = [
    not_a_server_error,
    status_code_conformance,
    content_type_conformance,
    response_schema_conformance,
]
# These would contact a made-up host and read a made-up path. Their parsers are fuzzed on their own.
OUTWARD = {("POST", "/v1/ecash/mints"), ("POST", "/v1/imports")}
# This would end the daemon under test.
OUTWARD |= {("POST", "/v1/stop")}
MODULES = {
    next(iter(routes)).handler.__module__.rpartition(".")[2]: routes for routes in all_routes()
}


@pytest.fixture
def market(tmp_path):
    owner = UnluckyOwner(tmp_path).init()
    owner.alterations.append(altered.no_connections)
    with owner.serve() as daemon:
        at_start = daemon.stderr
        yield Market(owner, daemon, RogueBroker())
        assert daemon.stderr == at_start


def fuzz(operation, market, known):
    """`known` replaces half of the made-up names, which would never get past a lookup."""
    url = f"http://127.0.0.1:{market.daemon.port}"
    headers = {"Authorization": f"Bearer {run_file.read(market.owner.home).token}"}

    @settings(max_examples=EXAMPLES, phases=[Phase.generate], suppress_health_check=HealthCheck)
    @given(st.one_of([operation.as_strategy(mode) for mode in GenerationMode]), st.booleans())
    def send(case, made_up):
        for fields in () if made_up else (case.path_parameters, case.query, case.body):
            if isinstance(fields, dict):
                fields.update({name: known[name] for name in fields.keys() & known})
        case.call_and_validate(url, headers=headers, checks=CHECKS, timeout=PATIENCE)

    send()


@pytest.mark.parametrize("routes", MODULES.values(), ids=MODULES)
def test_any_request_gets_a_described_reply(market, routes):
    schema = schemathesis.openapi.from_dict(market.daemon.request("GET", "/v1/openapi.json")[1])
    known = {
        "name": "browsing",
        "profile": "browsing",
        "origin": market.broker.origin,
        "offer": market.offer(),
        "source": 1,
        "rule": 1,
    }
    for route in sorted(routes, key=lambda route: route.method == "DELETE"):
        if (route.method, route.path) not in OUTWARD:
            fuzz(schema[route.path][route.method], market, known)
