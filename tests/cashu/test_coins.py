from itertools import combinations

import pytest
from coincurve import PrivateKey, PublicKey
from hypothesis import given
from hypothesis import strategies as st

from louver_cashu import blinding, coins, seeds
from louver_cashu.keysets import Keysets
from louver_cashu.models import BlindSignature, Dleq, Keys, Keyset, Proof, total

ID = "00" + "11" * 7
KEYS = Keys(ID, {2**bit: "" for bit in range(20)})
fees = st.sampled_from([0, 1, 100, 999, 1000, 2500])


def proofs_of(amounts):
    return [Proof(amount, ID, str(i), "") for i, amount in enumerate(amounts)]


purses = st.lists(st.sampled_from([1, 2, 4, 8, 16, 32]), max_size=7).map(proofs_of)


def keysets(fee_ppk):
    return Keysets([Keyset(ID, "usd", True, fee_ppk)])


@pytest.mark.parametrize(("count", "fee"), [(0, 0), (1, 1), (10, 1), (11, 2), (20, 2)])
def test_the_fee_is_summed_and_then_rounded_up(count, fee):
    assert keysets(100).fee(proofs_of([1] * count)) == fee


@given(purses, st.integers(1, 80))
def test_an_exact_sum_is_found_whenever_there_is_one(purse, amount):
    sums = {total(some) for size in range(8) for some in combinations(purse, size)}
    chosen = coins.exactly(purse, amount)
    assert (chosen and total(chosen)) == (amount if amount in sums else None)


@given(purses, st.integers(1, 80), fees)
def test_chosen_coins_cover_the_amount_and_their_own_fee(purse, amount, fee_ppk):
    mint = keysets(fee_ppk)
    if (chosen := coins.at_least(purse, amount, mint)) is None:
        assert mint.worth(purse) < amount
    else:
        assert mint.worth(chosen) >= amount
        assert len(set(chosen)) == len(chosen)


@given(st.integers(1, 5000), fees)
def test_the_least_is_added_for_the_fee(amount, fee_ppk):
    def worth(gross):
        return keysets(fee_ppk).worth(proofs_of(size for size in KEYS.by_amount if gross & size))

    gross = coins.with_fee(amount, KEYS, fee_ppk)
    assert worth(gross) >= amount
    assert all(worth(less) < amount for less in range(amount, gross))


def test_a_short_keyset_id_must_fit_exactly_one_keyset():
    first, twin = (Keyset("01" + "aa" * 7 + tail * 25, "usd", True) for tail in ("00", "ff"))
    assert Keysets([first]).find(first.id[:16]) == first
    assert Keysets([first, twin]).find(first.id[:16]) is None
    assert Keysets([first, twin]).find(twin.id) == twin


def test_the_cheapest_active_keyset_of_a_known_version_signs():
    cheap = Keyset("00" + "22" * 7, "usd", True, 10)
    others = [
        Keyset(ID, "usd", True, 100),
        Keyset("00" + "33" * 7, "usd", False, 0),
        Keyset("02" + "44" * 32, "usd", True, 0),
        Keyset("I2yN+iRYfkzT", "sat", True),
    ]
    assert Keysets([cheap, *others]).active(0) == {"usd": cheap}


def test_unblinding_leaves_the_mints_signature_on_the_secret():
    private, output = PrivateKey.from_int(123_456_789), seeds.outputs(b"seed", ID, [0], [4])[0]

    def signed(point):
        return PublicKey(bytes.fromhex(point)).multiply(private.secret).format().hex()

    keys = Keys(ID, {4: private.public_key.format().hex()})
    proof = blinding.unblind(output, BlindSignature(4, ID, signed(output.blinded)), keys)
    assert proof.signature == signed(blinding.hash_to_curve(output.secret.encode()))
    for scalar in ("00" * 32, "01" * 32, "ff" * 32):
        unproven = BlindSignature(4, ID, signed(output.blinded), Dleq(scalar, scalar))
        with pytest.raises(ValueError, match="DLEQ"):
            blinding.unblind(output, unproven, keys)
