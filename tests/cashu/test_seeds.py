"""Vectors of NUT-13, from cashubtc/nuts: the fifth output for each version of keyset id."""

from hashlib import pbkdf2_hmac

import pytest

from louver_cashu import seeds

WORDS = b"half depart obvious quality work element tank gorilla view sugar picture humble"


@pytest.mark.parametrize(
    ("keyset", "secret", "factor"),
    [
        (
            "009a1f293253e41e",
            "576c23393a8b31cc8da6688d9c9a96394ec74b40fdaf1f693a6bb84284334ea0",
            "5f09bfbfe27c439a597719321e061e2e40aad4a36768bb2bcc3de547c9644bf9",
        ),
        (
            "015ba18a8adcd02e715a58358eb618da4a4b3791151a4bee5e968bb88406ccf76a",
            "5e89fc5d30d0bf307ddf0a3ac34aa7a8ee3702169dafa3d3fe1d0cae70ecd5ef",
            "5550337312d223ba62e3f75cfe2ab70477b046d98e3e71804eade3956c7b98cf",
        ),
    ],
    ids=["00", "01"],
)
def test_secrets_are_derived_as_specified(keyset, secret, factor):
    (output,) = seeds.outputs(pbkdf2_hmac("sha512", WORDS, b"mnemonic", 2048), keyset, [4], [1])
    assert (output.secret, output.factor) == (secret, factor)
