from models.inputs import prepare
from models.panel import Panel


def year(fiscal_year=2016, plan_id="a", **fields):
    return {"plan_id": plan_id, "fiscal_year": fiscal_year, "as_of": f"{fiscal_year}-06-30", **fields}


def funded(fiscal_year=2016, **changes):
    return year(fiscal_year, **({"aal": 1000.0, "ava": 820.0, "mva": 800.0, "discount_rate": 0.075} | changes))


def prepared(*rows):
    return prepare(Panel.from_rows(rows))
