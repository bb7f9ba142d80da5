import math
import re
from decimal import Decimal

import numpy as np
import pytest

from louver.disclosure import InvalidProblem, solve

SOUND = {"actual": [0.5, 0.3, 0.2], "initial": [0.2, 0.3, 0.5], "rates": [1, 2, 3], "money": 3}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"actual": [0.5, math.nan, 0.5]}, "actual[1] is not finite. Give a finite number"),
        ({"actual": [0.6, 0.5, -0.1]}, "actual[2] is negative"),
        ({"actual": [50, 30, 20]}, "actual sums to 100, not 1. Divide each entry by the sum."),
        ({"actual": [0.333, 0.333, 0.333]}, "actual sums to 0.999, not 1"),
        ({"actual": [0, 0, 0]}, "actual sums to 0, not 1. Give some category a share."),
        ({"actual": []}, "actual is empty"),
        ({"actual": None}, "actual is not a flat list"),
        ({"actual": {"news": 1}}, "actual is not a flat list"),
        ({"actual": [[[0.5, 0.3, 0.2]]]}, "actual[0] is not a flat list"),
        ({"actual": [0.5, [0.3, 0.2]]}, "actual is not a flat list"),
        ({"actual": [0.5, "0.3", 0.2]}, "actual[1] is of type str. Give a number."),
        ({"actual": [0.5, 0.5, None]}, "actual[2] is of type NoneType"),
        ({"actual": [0.5, 0.5, 0j]}, "actual[2] is of type complex"),
        ({"actual": [True, False, False]}, "actual[0] is of type bool"),
        ({"initial": [0.5, 0.5]}, "initial has length 2 but actual has length 3"),
        ({"initial": [0.5, 0.5, 0.5]}, "initial sums to 1.5, not 1"),
        ({"initial": [0.5, 0, 0.5], "risk": "kl"}, "initial[1] is 0, and kl and isd divide by it"),
        ({"initial": [0.5, 0.5, 0], "risk": "isd"}, "positive share, or choose sed or tv"),
        ({"initial": [1e-300, 0.5, 0.5], "risk": "isd"}, "initial[0] is below 1e-100"),
        ({"rates": [1, 2, 3, 4]}, "rates has length 4 but actual has length 3"),
        ({"rates": [1, -2, 9]}, "rates[1] is negative"),
        ({"rates": [math.inf, -math.inf, 1]}, "rates[0] is not finite"),
        ({"rates": [1, 2, 10**400]}, "rates[2] is not finite"),
        ({"rates": [1e308] * 3}, "rates is too large to add up"),
        ({"money": -1}, "money is -1.0. Give an amount from 0 to the sum of the rates, 6.0."),
        ({"money": 6.000000001}, "money is 6.000000001"),
        ({"money": 3 * 10**12 + 1, "rates": [10**12] * 3}, "money is 3000000000001.0"),
        ({"money": 1e-300, "rates": [0, 0, 0]}, "money is 1e-300"),
        ({"money": math.nan}, "money is nan"),
        ({"money": Decimal("sNaN")}, "money is nan"),
        ({"money": 10**400}, "money is inf"),
        ({"money": "3"}, "money is of type str. Give a single number."),
        ({"money": True}, "money is of type bool"),
        ({"money": np.array([1, 2])}, "money is of type ndarray"),
        ({"risk": "KL"}, "risk 'KL' is not known. Choose one of sed, kl, isd, tv"),
        ({"risk": ["sed"]}, "risk ['sed'] is not known"),
    ],
)
def test_a_wrong_argument_is_refused_by_name(change, message):
    with pytest.raises(InvalidProblem, match=re.escape(message)) as refusal:
        solve(**SOUND | change)
    assert isinstance(refusal.value, ValueError)
