import pytest
from numpy.testing import assert_allclose

from louver.pictures import paper


@pytest.fixture(scope="module")
def figures():
    return paper.figures()


def lines(figure):
    return {line.get_label(): line.get_xydata() for line in figure.axes[0].lines}


def test_the_profiles_are_those_that_the_paper_prints(figures):
    apparent = [axes.containers[1].datavalues for axes in figures["profiles"].axes]
    printed = [[259, 414, 327], [476, 414, 110], [548, 342, 110], [620, 270, 110]]
    assert_allclose([1000 * shares for shares in apparent], printed, atol=0.1)


def test_the_path_of_gamma_runs_from_the_origin_to_where_the_paper_ends_it(figures):
    path = lines(figures["slabs"])
    first, second = path["μ from 0 to μ₁"], path["μ from μ₁ to 1"]
    assert_allclose([first[0], second[1]], [[0, 0], [0.7303 - 0.8017, 1.9708 - 1.2619]], atol=3e-4)
    assert_allclose(path["the jump at μ₁"], [first[1], second[0]])


def test_the_pieces_of_the_trade_off_meet_at_the_threshold(figures):
    first, second, solved = lines(figures["tradeoff"]).values()
    assert_allclose([first[-1], second[0]], [[0.7948, 0.0942]] * 2, atol=1e-4)
    assert_allclose([second[-1], solved[-1]], [[1, 0.1981]] * 2, atol=1e-4)
