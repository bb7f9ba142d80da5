"""Blind signatures on secp256k1 (NUT-00), and the proof that the right key made one (NUT-12).

    Y = hash_to_curve(secret)    B' = Y + rG    C' = kB'    C = C' - rK = kY

Points and scalars are passed as hex. libsecp256k1 does the arithmetic, and anything that is not
a point or a scalar raises `ValueError`.
"""

from contextlib import suppress
from hashlib import sha256
from itertools import count
from typing import TYPE_CHECKING

from louver_cashu.models import BlindSignature, Dleq, Keys, Output, Proof

if TYPE_CHECKING:
    from coincurve import PublicKey

_DOMAIN = b"Secp256k1_HashToCurve_Cashu_"
_G = "0279be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798"
ORDER = 0xFFFFFFFF_FFFFFFFF_FFFFFFFF_FFFFFFFE_BAAEDCE6_AF48A03B_BFD25E8C_D0364141


def hash_to_curve(message: bytes) -> str:
    digest = sha256(_DOMAIN + message).digest()
    candidates = ("02" + sha256(digest + i.to_bytes(4, "little")).hexdigest() for i in count())
    return next(filter(is_point, candidates))


def is_point(text: str) -> bool:
    with suppress(ValueError):
        _point(text)
        return True
    return False


def blind(message: bytes, factor: str) -> str:
    return _add(hash_to_curve(message), _times(factor, _G))


def public_key(private: int) -> str:
    return _times(f"{private:064x}", _G)


def unblind(output: Output, signed: BlindSignature, keys: Keys) -> Proof:
    """Turn a signed output into a coin. Its amount is the one that the mint signed."""
    key = keys.by_amount.get(signed.amount)
    if signed.keyset != keys.id or key is None:
        raise ValueError("signed with another key than was asked for")
    dleq = signed.dleq
    if dleq and not signature_holds(dleq, key, output.blinded, signed.signature):
        raise ValueError("the DLEQ proof fails")
    return Proof(
        amount=signed.amount,
        keyset=keys.id,
        secret=output.secret,
        signature=_subtract(signed.signature, _times(output.factor, key)),
        dleq=dleq and Dleq(dleq.e, dleq.s, output.factor),
    )


def signature_holds(dleq: Dleq, key: str, blinded: str, signature: str) -> bool:
    """Whether the same private key made both `key` and `signature`."""
    try:
        r1 = _subtract(_times(dleq.s, _G), _times(dleq.e, key))
        r2 = _subtract(_times(dleq.s, blinded), _times(dleq.e, signature))
    except ValueError:
        return False
    return dleq.e == challenge(r1, r2, key, signature)


def proof_holds(proof: Proof, key: str) -> bool:
    """False if the coin is visibly forged. One without DLEQ passes, and so does a spent one."""
    if proof.dleq is None or proof.dleq.r is None:
        return is_point(proof.signature)
    try:
        blinded = blind(proof.secret.encode(), proof.dleq.r)
        signature = _add(proof.signature, _times(proof.dleq.r, key))
    except ValueError:
        return False
    return signature_holds(proof.dleq, key, blinded, signature)


def challenge(*points: str) -> str:
    uncompressed = "".join(_point(point).format(compressed=False).hex() for point in points)
    return sha256(uncompressed.encode()).hexdigest()


def _point(text: str) -> "PublicKey":
    from coincurve import PublicKey

    return PublicKey(bytes.fromhex(text))


def _times(scalar: str, point: str) -> str:
    return _point(point).multiply(bytes.fromhex(scalar)).format().hex()


def _add(first: str, second: str) -> str:
    return _point(first).combine([_point(second)]).format().hex()


def _subtract(first: str, second: str) -> str:
    # A compressed point starts with the parity of y, and negating it flips that.
    return _add(first, {"02": "03", "03": "02"}[second[:2]] + second[2:])
