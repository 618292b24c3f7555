"""The plan's own figures: its accrued liability against its actuarial assets."""

from models.valuation import Case, Valuation, is_rolled

FLAGS = {"of_liability_date": "The reported figures are those of `liability_date`, up to a year from `as_of`."}


def value(case: Case) -> Valuation:
    panel = case.panel
    return Valuation(
        liability=panel["reported_liability"],
        assets=panel["reported_assets"],
        normal_cost=panel["normal_cost"],
        discount_rate=panel["liability_rate"],
        flags={"of_liability_date": is_rolled(panel)},
        uses_market=False,
    )
