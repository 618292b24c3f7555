"""The budget question of Munnell et al. (2010): what would a riskless discount rate do to this year's bill?"""

from models.backtest.amortization import amortization_payment
from models.backtest.replay import Measure
from models.panel import Floats


def budget(reported: Measure, riskless: Measure, assets: Floats, payroll_growth: Floats) -> dict[str, Floats]:
    """Yearly dollars. Only the discount rate differs between the two sides: the assets and the cost method do not."""

    def payment(measure: Measure, years: int) -> Floats:
        return amortization_payment(measure.liability - assets, measure.rate, payroll_growth, years)

    return {
        "discount_rate": reported.rate,
        "unfunded": reported.liability - assets,
        "normal_cost": reported.normal_cost,
        "amortization_30": payment(reported, 30),
        "riskless_rate": riskless.rate,
        "riskless_unfunded": riskless.liability - assets,
        "riskless_normal_cost": riskless.normal_cost,
        "riskless_amortization_30": payment(riskless, 30),
        "riskless_amortization_40": payment(riskless, 40),
    }
