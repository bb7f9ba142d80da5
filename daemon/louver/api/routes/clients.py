"""Pairing clients, and revoking them."""

import msgspec

from louver.api.daemon.session import Session
from louver.api.identity import PairingCode
from louver.api.routing import Routes
from louver.wallet.admin.access import PAIRING_SECONDS, ClientScope, PairedClient

routes = Routes()


class CodeRequest(msgspec.Struct, forbid_unknown_fields=True):
    scope: ClientScope


class NewCode(msgspec.Struct):
    code: str
    scope: ClientScope
    expires_in: int


class PairRequest(msgspec.Struct, forbid_unknown_fields=True):
    code: str
    name: str


class Paired(msgspec.Struct):
    token: str
    client: PairedClient


@routes.post("/v1/pairing-codes", scope="owner")
def create_pairing_code(session: Session, body: CodeRequest) -> NewCode:
    """Create a code with which one more client can pair."""
    secret = session.access.start_pairing(body.scope)
    code = PairingCode(session.fingerprint, secret, session.port)
    return NewCode(str(code), body.scope, PAIRING_SECONDS)


@routes.post("/v1/pair", scope="public")
async def pair(session: Session, body: PairRequest) -> Paired:
    """Exchange a pairing code for a token."""
    secret = PairingCode.parse(body.code).secret
    async with session.pairing_lane.turn():
        client, token = await session.threads.run(session.access.pair, secret, body.name)
    return Paired(token, client)


@routes.get("/v1/clients", scope="owner", passive=True)
def list_clients(session: Session) -> list[PairedClient]:
    """List the paired clients."""
    return session.access.clients()


@routes.delete("/v1/clients/{client_id}", scope="owner")
def revoke_client(session: Session, client_id: str) -> None:
    """Revoke a client's token, and every pairing code that is still unused."""
    session.access.revoke(client_id)
