import numpy as np
import pytest

from models.calibrated import lives, workforce
from models.calibrated.history import History
from models.calibrated.population import Basis, Population
from models.calibrated.solver import most_likely
from models.flows import TIMES
from models.panel import Panel
from tests.cases import panel_of

POPULATION = Population(*(np.array([value]) for value in (70.0, 60.0, 27.0, 0.01, 0.0)))


def one_members_liability(method, service, career, rate, raises):
    """For each member hired at a pay of 1, worked out year by year: benefits less future normal costs."""
    pension = career * (1 + raises) ** career * workforce.RETIRING[career - 1]
    benefits = pension * (1 + rate) ** (service - career)
    if method == "projected_unit_credit":
        return benefits * service / career
    pay = [workforce.STAYING[year] * ((1 + raises) / (1 + rate)) ** (year + 0.5) for year in range(career)]
    cost_rate = pension * (1 + rate) ** -career / sum(pay)
    future_pay = (sum(pay[int(service) + 1 :]) + pay[int(service)] / 2) * (1 + rate) ** service
    return benefits - cost_rate * future_pay


@pytest.mark.parametrize("method", ["entry_age_normal", "projected_unit_credit"])
@pytest.mark.parametrize("rate", [0.04, 0.08])
def test_the_actives_liability_is_the_sum_of_each_members_own(method, rate):
    panel = panel_of({"salary_growth": 0.05, "wage_growth": 0.035, "cola_rate": 0.02})
    hires = POPULATION.hires
    pensions = sum(
        hires.service[0, years] * hires.career[0, career - 1] * 1.035 ** -(years + 0.5)
        * one_members_liability(method, years + 0.5, career, rate, 0.05)
        for career in range(1, 46)
        for years in range(career)
    )  # fmt: skip
    annuity = POPULATION.pension @ (1.02 / (1 + rate)) ** lives.YEARS_RETIRED
    assert Basis.of(panel, np.array([rate]), method).active_liability(POPULATION) == pytest.approx(pensions * annuity)


def test_sums_by_years_to_retirement_add_up_to_the_total():
    assert POPULATION.hires.by_wait().sum(axis=1) == pytest.approx(POPULATION.hires.total())


def test_the_usual_population_has_the_age_and_service_of_the_median_large_plan():
    age, service = POPULATION.average_age_and_service()
    assert (age[0], service[0]) == pytest.approx((45, 11.3), abs=1.5)


def test_a_pension_from_sixty_is_paid_for_about_thirty_years_and_an_older_one_for_less():
    at_60, at_60_and_a_half, at_61 = lives.pension(np.array([60, 60.5, 61])).sum(axis=1)
    assert 28 < at_60 < 32
    assert at_60 > at_60_and_a_half > at_61


def test_pensions_in_payment_are_worth_the_ten_to_eleven_years_payments_that_plans_report():
    payments = lives.pensions_in_payment(np.array([70.0]))[0]
    assert 10 < payments @ (1.015 / 1.08) ** TIMES / payments[0] < 11.5


def test_history_averages_a_plans_near_years_and_needs_four_for_a_trend():
    years = {"a": [2003, 2000, 2001, 2002, 2020], "b": [2000, 2001, 2002]}
    panel = Panel.from_rows({"plan_id": plan, "fiscal_year": year} for plan in years for year in years[plan])
    values, history = 2 * (panel["fiscal_year"] - 2000), History(panel)
    assert history.mean(values).tolist() == [3, 3, 3, 3, 40, 2, 2, 2]
    assert history.trend(values) == pytest.approx([2] * 4 + [np.nan] * 4, nan_ok=True)


class Readings:
    """Three readings of one unknown, each good to 0.1."""

    trust = np.full(3, 2.0)

    def __init__(self, readings):
        self.readings = readings

    def misfits(self, unknowns):
        return (unknowns - self.readings) / 0.1

    def take(self, rows):
        return Readings(self.readings[rows])


def test_the_solver_weighs_the_prior_and_shrugs_off_one_wild_reading():
    answers = most_likely(Readings(np.array([[2.0, 2.0, 2.0], [2.0, 2.0, 50.0]])), np.zeros((2, 1)))
    assert answers[:, 0] == pytest.approx([2 * 300 / 301, 2 * 200 / 201], abs=0.002)
