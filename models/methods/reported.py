"""The plan's own figures: its accrued liability against its actuarial assets."""

from models.valuation import Case, Valuation


def value(case: Case) -> Valuation:
    panel = case.panel
    return Valuation(
        liability=panel["reported_liability"],
        assets=panel["reported_assets"],
        normal_cost=panel["normal_cost"],
        discount_rate=panel["liability_rate"],
        uses_market=False,
    )
