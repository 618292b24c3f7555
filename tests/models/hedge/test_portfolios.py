import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import nnls

from models.hedge.portfolios import held_out_tracking_error, least_tracking_error, tracking_error
from models.hedge.study import CLASSES, portfolios, usable_history


def returns(years, classes, seed=0):
    return np.random.default_rng(seed).normal(0.06, 0.1, (years, classes))


def test_a_liability_that_is_a_mix_of_the_classes_is_matched_exactly():
    classes, mix = returns(20, 4), np.array([[1.6], [-0.5], [-0.1], [0]])
    liability = classes @ mix + 0.01
    weights = least_tracking_error(classes, liability, short_sales=True)
    assert weights == pytest.approx(mix, abs=1e-6)
    assert tracking_error(weights, classes, liability) == pytest.approx([0], abs=1e-6)
    assert held_out_tracking_error(classes, liability, short_sales=True) == pytest.approx([0], abs=1e-6)


def test_without_short_sales_a_liability_longer_than_the_bonds_is_met_with_bonds_alone():
    classes = returns(200, 4)
    assert least_tracking_error(classes, 2.5 * classes[:, [1]], short_sales=False)[:, 0] == pytest.approx([0, 1, 0, 0])


@given(seed=st.integers(0, 10_000), count=st.integers(2, 9))
def test_the_long_only_mix_agrees_with_non_negative_least_squares(seed, count):
    classes, liabilities = np.split(returns(20, count + 3, seed), [count], axis=1)
    weights = least_tracking_error(classes, liabilities, short_sales=False)
    for plan in range(3):
        excess = classes - liabilities[:, [plan]]
        scaled = nnls(np.vstack([excess - excess.mean(axis=0), np.ones(count)]), np.eye(21)[-1])[0]
        assert weights[:, plan] == pytest.approx(scaled / scaled.sum(), abs=1e-6)
    free = least_tracking_error(classes, liabilities, short_sales=True)
    assert np.all(tracking_error(free, classes, liabilities) <= tracking_error(weights, classes, liabilities) + 1e-9)


def test_fitting_noise_shows_in_the_held_out_error():
    classes, liabilities = np.split(returns(16, 9), [8], axis=1)
    fitted = tracking_error(least_tracking_error(classes, liabilities, short_sales=True), classes, liabilities)
    assert held_out_tracking_error(classes, liabilities, short_sales=True) > 1.3 * fitted


def test_two_classes_that_move_as_one_share_their_weight():
    classes = returns(15, 2)[:, [0, 0, 1]]
    assert least_tracking_error(classes, classes[:, [0]], short_sales=True)[:, 0] == pytest.approx(
        [0.5, 0.5, 0], abs=1e-4
    )


def test_a_class_with_a_short_history_is_left_out_and_a_small_gap_costs_a_year():
    history = returns(20, len(CLASSES))
    history[:8, CLASSES.index("hedge_funds")] = history[0, CLASSES.index("cash")] = np.nan
    years, classes = usable_history(history, returns(20, 2))
    assert years.tolist() == [False] + [True] * 19
    assert np.array(CLASSES)[~classes].tolist() == ["hedge_funds"]


def test_ten_years_support_five_classes_and_nine_support_none():
    years, classes = usable_history(returns(10, len(CLASSES)), returns(10, 1))
    assert (years.sum(), classes[:-1].sum()) == (10, 5)
    assert not usable_history(returns(9, len(CLASSES)), returns(9, 1))[0].any()


def test_a_holding_with_no_history_earns_what_the_other_alternatives_do():
    history, offered = returns(12, len(CLASSES)), np.isin(CLASSES, ["equity", "fixed_income", "real_estate"])
    shares = 0.7 * np.equal(CLASSES, "equity") + 0.3 * np.equal(CLASSES, "hedge_funds")
    found = portfolios(history, offered, np.zeros((12, 1)), shares[None])
    assert found["actual"].tracking_error == pytest.approx([np.std(history[:, [0, 2]] @ [0.7, 0.3], ddof=1)])
    assert found["actual"].proxied_share == pytest.approx([0.3])
    assert np.isnan(found["long_only"].weights[0, ~offered]).all()
