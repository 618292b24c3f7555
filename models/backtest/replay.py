"""A plan's history replayed under a funding policy, with every contribution paid in full."""

from dataclasses import dataclass

import numpy as np

from models.backtest.amortization import amortization_payment
from models.panel import Floats


@dataclass(frozen=True)
class Measure:
    """What a policy funds. The normal cost is for the coming year, payable at its middle."""

    rate: Floats
    liability: Floats
    normal_cost: Floats


@dataclass(frozen=True)
class Policy:
    measure: Measure
    measure_without_cola: Measure
    smoothing_years: int


@dataclass(frozen=True)
class History:
    """A row for each plan and year, each plan's years together and in order. Flows are of the year up to the row."""

    step: np.ndarray
    """Years since the plan's first row."""
    payroll: Floats
    payroll_growth: Floats
    benefit_payments: Floats
    plan_return: Floats
    treasury_return: Floats
    market_assets: Floats
    """Only a plan's first row is used, here and in `smoothed_assets`."""
    smoothed_assets: Floats


@dataclass(frozen=True)
class Variant:
    amortization_years: int = 30
    level_dollar: bool = False
    in_treasuries: bool = False
    future_colas: bool = True


VARIANTS = {
    "base": Variant(),
    "long_treasuries": Variant(in_treasuries=True),
    "amortize_5": Variant(amortization_years=5),
    "amortize_10": Variant(amortization_years=10),
    "amortize_40": Variant(amortization_years=40),
    "level_dollar": Variant(level_dollar=True),
    "cola_when_granted": Variant(amortization_years=10, future_colas=False),
}


@dataclass(frozen=True)
class Path:
    """Rows as in the history. Rates are shares of payroll, set at the row's date and paid over the next year."""

    discount_rate: Floats
    investment_return: Floats
    liability: Floats
    assets: Floats
    market_assets: Floats
    funded_ratio: Floats
    normal_cost_rate: Floats
    amortization_rate: Floats
    contribution_rate: Floats


def replay(history: History, policy: Policy, variant: Variant = VARIANTS["base"]) -> Path:
    """Each year's contribution is the normal cost plus open amortization of the deficit or surplus.

    It is never negative, and a fund that would run dry gets what it needs to pay the year's benefits.
    """
    measure = policy.measure if variant.future_colas else policy.measure_without_cola
    earned = np.where(
        history.step == 0, np.nan, history.treasury_return if variant.in_treasuries else history.plan_return
    )
    growth = 0.0 if variant.level_dollar else history.payroll_growth
    per_dollar = amortization_payment(np.ones(len(earned)), measure.rate, growth, variant.amortization_years)
    market, contribution = history.market_assets.copy(), np.zeros(len(earned))
    gains, still_deferred = _opening_gains(history, policy.smoothing_years)
    for step in range(history.step.max(initial=-1) + 1):
        now = np.flatnonzero(history.step == step)
        if step:
            last = now - 1
            needed = history.benefit_payments[now] - market[last] * np.sqrt(1 + earned[now])
            contribution[last] = np.maximum(contribution[last], needed)
            net_flow = contribution[last] - history.benefit_payments[now]
            market[now] = _grown(market[last], net_flow, earned[now])
            gain = market[now] - _grown(market[last], net_flow, measure.rate[last])
            gains[now] = np.column_stack([gain, gains[last, :-1]])
        unfunded = measure.liability[now] - market[now] + gains[now] @ still_deferred
        contribution[now] = np.maximum(measure.normal_cost[now] + unfunded * per_dollar[now], 0)
    assets = market - gains @ still_deferred
    return Path(
        discount_rate=measure.rate,
        investment_return=earned,
        liability=measure.liability,
        assets=assets,
        market_assets=market,
        funded_ratio=assets / measure.liability,
        normal_cost_rate=measure.normal_cost / history.payroll,
        amortization_rate=(contribution - measure.normal_cost) / history.payroll,
        contribution_rate=contribution / history.payroll,
    )


def _grown(assets: Floats, mid_year_flow: Floats, rate: Floats) -> Floats:
    return assets * (1 + rate) + mid_year_flow * np.sqrt(1 + rate)


def _opening_gains(history: History, years: int) -> tuple[Floats, Floats]:
    """Investment gains by their age in years, and the share of each not yet recognised.

    The gap between a plan's two asset values at the start is run off as if it were a gain of that year.
    """
    still_deferred = 1 - np.arange(1, years + 1) / years
    gains = np.zeros((len(history.step), years))
    if years > 1:
        gains[:, 0] = (history.market_assets - history.smoothed_assets) / still_deferred[0]
    return gains, still_deferred
