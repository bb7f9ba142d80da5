"""The API's own description."""

from functools import cache
from typing import Any

from louver.api.daemon.session import Session
from louver.api.handling import openapi
from louver.api.routes import all_routes
from louver.api.routing import Routes

routes = Routes()


@routes.get("/v1/openapi.json", scope="public")
async def describe_api(session: Session) -> dict[str, Any]:
    """Describe the API, as OpenAPI 3.1."""
    async with session.pairing_lane.turn():
        return await session.threads.run(_description)


@cache
def _description() -> dict[str, Any]:
    return openapi.describe(route for module in all_routes() for route in module)
