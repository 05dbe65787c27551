import numpy as np
import pandas as pd
import pytest
from scipy import stats

from wnpivot import InputError
from wnpivot.evaluation.bootstrap import differences, estimates

SHARE = {"share": "part / whole"}


def units(count, seed=0, chance=0.6):
    random = np.random.default_rng(seed)
    whole = random.integers(1, 9, count)
    return pd.DataFrame({"part": random.binomial(whole, chance), "whole": whole})


def test_intervals_agree_with_scipy():
    counts = units(400)
    expected = stats.bootstrap(
        (counts.part, counts.whole),
        lambda part, whole, axis: part.sum(axis) / whole.sum(axis),
        paired=True,
        method="percentile",
        rng=np.random.default_rng(0),
    ).confidence_interval
    found = estimates(counts, SHARE, seed=0)["share"]
    assert found.value == counts.part.sum() / counts.whole.sum()
    assert (found.low, found.high) == pytest.approx(expected, abs=0.002)


def test_the_seed_matters_and_the_order_of_the_units_does_not():
    counts = units(100)
    assert estimates(counts, SHARE, 1) == estimates(counts[::-1], SHARE, 1)
    assert estimates(counts, SHARE, 1) != estimates(counts, SHARE, 2)
    with pytest.raises(InputError, match="seed"):
        estimates(counts, SHARE, -1)


@pytest.mark.parametrize(("won", "lost"), [(1, 0), (5, 0), (12, 4), (20, 31), (7, 7)])
def test_the_p_value_is_the_sign_tests_where_units_are_right_or_wrong(won, lost):
    ours = pd.DataFrame({"part": [1] * won + [0] * lost + [1] * 50, "whole": 1})
    theirs = pd.DataFrame({"part": [0] * won + [1] * lost + [1] * 50, "whole": 1})
    lead = differences(ours, theirs, SHARE, seed=0)["share"]
    assert lead.value == pytest.approx((won - lost) / len(ours))
    assert lead.p_value == pytest.approx(stats.binomtest(won, won + lost).pvalue, abs=0.03)


def test_pairing_finds_a_lead_that_separate_intervals_hide():
    theirs = units(300)
    ours = theirs.assign(part=np.where(theirs.index < 12, theirs.whole, theirs.part))
    assert estimates(ours, SHARE, 0)["share"].low < estimates(theirs, SHARE, 0)["share"].value
    lead = differences(ours, theirs, SHARE, 0)["share"]
    assert lead.low > 0
    assert lead.p_value < 0.05
