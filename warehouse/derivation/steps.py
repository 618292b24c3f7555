"""The steps from the reported liability to the North Ratio."""

from collections.abc import Iterator

from warehouse.derivation.figures import day, dollars, money, percent, rate
from warehouse.derivation.records import Input, Row, Step
from warehouse.derivation.wording import method_summary, method_title


def describe_steps(year: Row, inputs: list[Input], liability_inputs: list[Input]) -> Iterator[Step]:
    """`liability_inputs` are those of the year for which the liability was reported: nearly always the same."""
    if year["reported_liability"] is None:
        return
    yield _reported(year, liability_inputs)
    if year["north_ratio"] is None:
        return
    if year["liability_date"] != year["as_of"]:
        yield _rolled(year)
    if year["abo"] is not None:
        yield _earned(year)
    yield _at_market(year)
    yield _assets(year, inputs)
    yield _ratio(year)


def _pick(inputs: list[Input], *fields: str) -> tuple[Input, ...]:
    return tuple(item for field in fields for item in inputs if item.field == field)


def _reported(year: Row, inputs: list[Input]) -> Step:
    if year["basis"] == "tpl":
        name, fields = "total pension liability under GASB 67/68", ("tpl", "gasb_discount_rate")
    else:
        name, fields = "accrued liability of the funding valuation", ("aal", "discount_rate")
    text = f"The {name} on {day(year['liability_date'])}, discounted at {rate(year['liability_rate'])}."
    if year["reported_ratio"] is not None:
        text += (
            f" The plan sets assets of {money(year['reported_assets'])} against it, "
            f"which makes it {percent(year['reported_ratio'], 1)} funded."
        )
    return Step("The liability as reported", money(year["reported_liability"]), text, _pick(inputs, *fields))


def _rolled(year: Row) -> Step:
    direction = "forward" if year["as_of"] > year["liability_date"] else "back"
    text = (
        f"The assets are of {day(year['as_of'])}, so the liability is rolled {direction} to that day with interest, "
        f"the cost of service and the benefits paid. {_change(year['reported_liability'], year['liability'])}"
    )
    return Step("Moved to the date of the assets", money(year["liability"]), text)


def _earned(year: Row) -> Step:
    text = "Count only what has been earned on today's pay and service, still at the plan's own rate."
    if actives := year["active_liability"]:
        factor = 1 - (year["liability"] - year["abo"]) / actives
        text += (
            f" Active members' part of the liability is {money(actives)}, and they have earned {percent(factor)} of it."
        )
    text += f" {_change(year['liability'], year['abo'])}"
    return Step("Benefits earned so far (ABO)", money(year["abo"]), text)


def _at_market(year: Row) -> Step:
    if year["method"] == "calibrated":
        text = "Discount the payments behind those benefits on Treasury's curves, not at the plan's rate."
    else:
        text = f"Method: {method_title(year['method'])}. {method_summary(year['method'])}"
    if year["single_equivalent_rate"] is not None:
        text += f" That is like one rate of {rate(year['single_equivalent_rate'])}."
    text += f" {_change(year['abo'] or year['liability'], year['mvl'])}"
    if year["mvl_low"] is not None:
        text += f" The result could lie between {money(year['mvl_low'])} and {money(year['mvl_high'])}."
    return Step("Market value of liabilities (MVL)", money(year["mvl"]), text, tuple(_curve(year)))


def _curve(year: Row) -> Iterator[Input]:
    if year["curve_document"]:
        quotes = ", ".join(f"{quote['years']:g}-year {rate(quote['par_yield'])}" for quote in year["quotes"] or ())
        yield Input("curve_date", "Treasury curve", day(year["curve_date"]), "read", year["curve_document"], quotes)


def _assets(year: Row, inputs: list[Input]) -> Step:
    text = f"What the plan's investments were worth on {day(year['as_of'])}."
    if "mva" in year["assumed"]:
        text = "The plan's market assets are not known, so its smoothed assets stand in for them."
    return Step("Market value of assets", money(year["mva"]), text, _pick(inputs, "mva"))


def _ratio(year: Row) -> Step:
    text = f"Assets over the MVL: {dollars(year['mva'])} / {dollars(year['mvl'])}."
    if year["north_ratio_low"] is not None:
        text += f" The range is {percent(year['north_ratio_low'], 1)} to {percent(year['north_ratio_high'], 1)}."
    return Step("North Ratio", percent(year["north_ratio"], 1), f"{text} {_deficit(year)}")


def _deficit(year: Row) -> str:
    if year["market_deficit"] <= 0:
        return f"The assets exceed the MVL by {money(-year['market_deficit'])}."
    scales = []
    if year["deficit_per_active_member"] is not None:
        scales.append(f"{money(year['deficit_per_active_member'])} for each active member")
    if year["deficit_to_payroll"] is not None:
        scales.append(f"{year['deficit_to_payroll']:.1f} times a year's payroll")
    return f"That leaves {money(year['market_deficit'])} unfunded{': ' if scales else ''}{', or '.join(scales)}."


def _change(before: int, after: int) -> str:
    if before == after:
        return "This changes nothing."
    return f"This {'adds' if after > before else 'takes off'} {money(abs(after - before))}."
