"""The daemon itself: its description, its identity, its state, and locking."""

from functools import cache
from typing import Annotated, Any

import msgspec

from louver import __version__
from louver.api.daemon.session import Session
from louver.api.handling import openapi
from louver.api.identity import Proof, prove
from louver.api.routes import all_routes
from louver.api.routing import Routes
from louver.wallet.admin.access import MAX_IDLE_SECONDS

routes = Routes()


class Hello(msgspec.Struct, forbid_unknown_fields=True):
    challenge: Annotated[str, msgspec.Meta(pattern="^[0-9A-Za-z_-]{16,128}$")]


class DaemonStatus(msgspec.Struct):
    version: str
    locked: bool


class Unlock(msgspec.Struct, forbid_unknown_fields=True):
    passphrase: str


class IdleTime(msgspec.Struct, forbid_unknown_fields=True):
    """How long the wallet stays unlocked while idle. Null means that it never locks by itself."""

    seconds: Annotated[int, msgspec.Meta(ge=1, le=MAX_IDLE_SECONDS)] | None


@routes.post("/v1/hello", scope="public")
async def hello(session: Session, body: Hello) -> Proof:
    """Prove the daemon's identity.

    It signs three lines: `louver-daemon-proof-v1`, its port and the challenge, with no final line
    feed. Check this with a fresh challenge before sending a code, token or passphrase.
    """
    return prove(session.identity, session.port, body.challenge)


@routes.get("/v1/status", scope="relay")
async def status(session: Session) -> DaemonStatus:
    """Show the daemon's version, and whether the wallet is locked."""
    return DaemonStatus(__version__, session.locked)


@routes.post("/v1/unlock", scope="owner")
async def unlock(session: Session, body: Unlock) -> None:
    """Unlock the wallet."""
    await session.unlock(body.passphrase)


@routes.post("/v1/lock", scope="owner")
async def lock(session: Session) -> None:
    """Lock the wallet."""
    await session.lock()


@routes.post("/v1/stop", scope="owner")
async def stop(session: Session) -> None:
    """Lock the wallet, and end the daemon."""
    session.stopping.set()


@routes.get("/v1/idle-time", scope="owner", passive=True)
async def idle_time(session: Session) -> IdleTime:
    """Show how long the wallet stays unlocked while idle."""
    return IdleTime(session.idle.seconds)


@routes.put("/v1/idle-time", scope="owner")
async def set_idle_time(session: Session, body: IdleTime) -> IdleTime:
    """Set how long the wallet stays unlocked while idle, from now on."""
    await session.threads.run(session.access.set_idle_seconds, body.seconds)
    session.idle.seconds = body.seconds
    return body


@routes.get("/v1/openapi.json", scope="public")
async def describe_api(session: Session) -> dict[str, Any]:
    """Describe the API, as OpenAPI 3.1."""
    async with session.pairing_lane.turn():
        return await session.threads.run(_description)


@cache
def _description() -> dict[str, Any]:
    return openapi.describe(route for module in all_routes() for route in module)
