from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from models.calibrated import market_value, pricing
from models.calibrated.cola import INFLATION_VOLATILITY, capped_increase
from models.flows import TIMES
from models.market import Market
from tests.cases import flat_market, market_of_2008, panel_of
from tests.models.calibrated.plans import fit_of, plans, priced, sensitivities, worth

CPI = {"cola_type": "cpi", "cola_rate": 0.03}


def real(rate, inflation):
    return (1 + rate) / (1 + inflation) - 1


@given(plans(cola_types=("none", "fixed", "cpi", "other")))
def test_a_flat_curve_at_the_plans_own_rate_returns_its_abo(plan):
    fitted = fit_of(plan)
    value = market_value(fitted, Market.flat(fitted.rate, real(fitted.rate, panel_of(plan)["inflation"])))
    for dollars in (value.mvl, value.discounting_low, value.discounting_high):
        assert dollars == pytest.approx(fitted.abo, rel=1e-9)


@given(plans(), st.floats(0.01, 0.08), st.floats(0.001, 0.02))
def test_a_lower_curve_raises_the_value_which_lies_within_its_ranges(plan, rate, fall):
    rates = np.array([rate, rate - fall])
    value = market_value(fit_of(plan).take(np.array([0, 0])), Market.flat(rates, real(rates, 0.022)))
    assert value.mvl[1] > value.mvl[0]
    bounds = [value.mvl_low, value.discounting_low, value.mvl, value.discounting_high, value.mvl_high]
    assert (np.diff(bounds, axis=0) >= 0).all()
    assert value.retired + value.active == pytest.approx(value.mvl)


@given(st.floats(0.01, 0.06), st.floats(0.008, 0.05), st.floats(0.02, 0.04))
def test_for_one_starting_benefit_a_capped_cola_is_worth_less_than_full_indexing_and_its_cap(cap, inflation, assumed):
    fitted = fit_of({"cola_type": "cpi_capped", "cola_cap": cap, "cola_rate": min(cap, assumed), "inflation": assumed})

    def value(cap, inflation):
        terms = replace(fitted.indexing, cap=np.array([cap]), inflation=fitted.indexing.cola_rate)
        return market_value(replace(fitted, indexing=terms), flat_market(0.04, real(0.04, inflation))).mvl

    # Full indexing to prices that rise at the cap is a fixed increase at the cap.
    assert value(cap, inflation) < min(value(np.nan, inflation), value(np.nan, cap))


def test_a_cap_is_priced_as_the_mean_of_simulated_capped_inflation():
    shocks = np.random.default_rng(1).normal(-(INFLATION_VOLATILITY**2) / 2, INFLATION_VOLATILITY, 200_000)
    caps = np.array([0, 0.02, 0.03, 0.15])
    simulated = np.minimum(0.025 * np.exp(shocks)[:, None], caps).mean(axis=0)
    assert capped_increase(np.full(4, 0.025), caps) == pytest.approx(simulated, abs=1e-4)


def test_a_capped_cola_is_floored_at_zero_when_the_market_expects_falling_prices():
    capped = {"cola_type": "cpi_capped", "cola_cap": 0.02, "cola_rate": 0.02}
    falling, level = (priced(capped, rate=0.02, real_rate=rate).mvl for rate in (0.03, 0.02))
    assert falling == pytest.approx(level)


def test_indexed_pensions_in_payment_are_discounted_on_the_real_curve_alone():
    expected = worth(fit_of(CPI).flows.retired / 1.03**TIMES, 0.015)
    for nominal in (0.03, 0.05):
        assert priced(CPI, rate=nominal, real_rate=0.015).retired == pytest.approx(expected)


def test_an_active_members_pension_is_not_indexed_before_it_starts():
    fitted, value = fit_of(CPI), priced(CPI, rate=0.05, real_rate=0.0)
    indexed_from_today = worth(fitted.flows.active / 1.03**TIMES, 0.0)
    assert 1.1 * worth(fitted.flows.active, 0.05) < value.active < 0.9 * indexed_from_today


def test_a_cola_of_half_of_inflation_gains_half_of_any_rise_in_it():
    half = {"cola_type": "cpi", "cola_rate": 0.015, "inflation": 0.03}
    expected = worth(fit_of(half).flows.retired * (1.025 / 1.015) ** TIMES, 0.05)
    assert priced(half, rate=0.05, real_rate=0.0).retired == pytest.approx(expected)


def test_a_fixed_cola_ignores_the_real_curve():
    value = priced(real_rate=np.nan)
    assert value.mvl == pytest.approx(priced(real_rate=0.01).mvl)
    assert not (value.uses_real_curve or value.real_curve_missing)


def test_with_no_real_curve_a_cpi_cola_is_valued_as_assumed_with_a_wider_range():
    fitted, missing, quoted = fit_of(CPI), priced(CPI, real_rate=np.nan), priced(CPI)
    assert missing.mvl == pytest.approx(worth(fitted.flows.retired + fitted.flows.active, 0.04))
    assert (missing.real_curve_missing, missing.uses_real_curve, quoted.uses_real_curve) == (True, False, True)
    assert missing.mvl_high / missing.mvl > quoted.mvl_high / quoted.mvl


def test_the_market_payments_on_the_nominal_curve_are_worth_the_mvl(monkeypatch):
    monkeypatch.setattr(pricing, "CHUNK", 2)
    market = market_of_2008(3)
    value = market_value(fit_of({}, CPI, {"cola_type": "cpi_capped", "cola_cap": 0.03}), market)
    assert (value.payments * market.nominal_discount(TIMES)).sum(axis=1) == pytest.approx(value.mvl)


def test_no_curve_or_no_liability_gives_no_value():
    value = market_value(fit_of(CPI, {"aal": None}), Market.flat(np.array([np.nan, 0.04]), np.full(2, 0.01)))
    assert np.isnan([value.mvl, value.mvl_low, value.normal_cost]).all()
    assert not value.real_curve_missing.any()


def test_the_market_normal_cost_is_near_the_plans_own_at_its_rate_and_about_double_at_four_percent():
    own_rate, market = (priced(rate=rate).normal_cost for rate in (0.075, 0.04))
    assert own_rate == pytest.approx(26e6, rel=0.35)
    assert 1.7 < market / own_rate < 2.4


@pytest.mark.parametrize(
    "unknown",
    [
        ("npl_minus_1", "npl_plus_1"),
        ("aal_retired", "aal_active"),
        ("cola_type",),
        ("cola_rate",),
        ("cost_method",),
        ("salary_growth",),
        ("active_avg_age",),
        ("active_avg_service",),
    ],
)
def test_the_range_widens_with_each_input_that_is_assumed(unknown):
    known = sensitivities(1.12, 0.9) | {"cost_method": "entry_age_normal", "salary_growth": 0.045}
    value = priced(known, known | dict.fromkeys(unknown))
    narrow, wide = value.mvl_high / value.mvl_low
    assert wide > narrow + 0.001


@pytest.mark.parametrize("disclosure", [{"pvab": 865e6}, {"ldrom": 1430e6, "ldrom_rate": 0.045}])
def test_a_further_disclosure_narrows_the_range(disclosure):
    value = priced(disclosure, {})
    narrow, wide = value.mvl_high / value.mvl_low
    assert narrow < wide - 0.01
