"""Plans for which an actuary has printed what the models estimate, read from the shared data folder."""

import csv
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from models.fields import PLAN_FIELDS
from models.inputs import prepare
from models.panel import Floats, Panel

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"

Row = dict[str, Any]

PPD_DOLLARS = {
    "aal": "ActLiabilities_GASB",
    "ava": "ActAssets_GASB",
    "mva": "MktAssets_net",
    "aal_retired": "PVFB_retiree",
    "payroll": "payroll",
    "benefit_payments": "expense_TotBenefits",
}
PPD_OTHERS = {
    "discount_rate": "InvestmentReturnAssumption_GASB",
    "inflation": "InflationAssumption_GASB",
    "wage_growth": "WageInflation",
    "active_count": "actives_tot",
    "retiree_count": "beneficiaries_tot",
    "active_avg_age": "ActiveAge_avg",
    "active_avg_service": "ActiveTenure_avg",
}
PPD_METHODS = {1: "entry_age_normal", 2: "projected_unit_credit", 3: "frozen_entry_age", 4: "aggregate"}


@dataclass(frozen=True)
class Cases:
    """Plan-years as a user would type them."""

    rows: list[Row]

    def __getitem__(self, name: str) -> Floats:
        return np.array([row.get(name) for row in self.rows], dtype=float)

    def panel(self, *hidden: str) -> Panel:
        """As the pipeline prepares it, less the `hidden` fields."""
        shown = {*PLAN_FIELDS, "plan_id", "fiscal_year", "as_of"} - set(hidden)
        return prepare(Panel.from_rows({name: row[name] for name in shown & set(row)} for row in self.rows))

    def folds(self, count: int = 10) -> np.ndarray:
        """A fold for each row. A plan's years share one, as do plans that the PPD lists under one number."""
        systems = [row.get("ppd_id") or row["plan_id"] for row in self.rows]
        return np.unique(np.array(systems, dtype=str), return_inverse=True)[1] % count


def read_csv(path: Path, encoding: str = "utf-8") -> list[dict[str, str]]:
    with path.open(encoding=encoding, newline="") as file:
        return list(csv.DictReader(file))


def sensitivities(data: Path = DATA) -> Cases:
    """Adds `down` and `up`: the liability at one point lower and higher, over the liability."""
    rows = []
    for record in read_csv(data / "benchmarks" / "rate_sensitivities.csv"):
        row = _plan_year(record["plan_name"], record["as_of"], record) | {"ppd_id": record["ppd_id"]}
        down, up = ((row[name] + row["mva"]) / row["tpl"] for name in ("npl_minus_1", "npl_plus_1"))
        rows.append(row | {"down": down, "up": up})
    return Cases(rows)


def low_rates(data: Path = DATA) -> Cases:
    """Adds `low_rate` and `low_rate_liability`."""
    rows = []
    for record in read_csv(data / "benchmarks" / "low_rate.csv"):
        known = record | {"aal": record["liability"], "discount_rate": record["rate"]}
        truth = {name: float(record[name]) for name in ("low_rate", "low_rate_liability")}
        rows.append(_plan_year(record["plan"], record["as_of"], known) | truth)
    return Cases(rows)


def labelled(having: str, data: Path = DATA) -> Cases:
    """The model-labelled reports' plans that have this field, each figure at its first reading, all of one date."""
    plans: dict[tuple[str, str], dict[str, dict[str, str]]] = {}
    for label in read_csv(data / "reports" / "labels.csv"):
        if label["value"] != "absent":
            plans.setdefault((label["file"], label["plan"]), {}).setdefault(label["field"], label)
    return Cases(
        [
            _plan_year(plan, labels[having]["as_of"], {field: label["value"] for field, label in labels.items()})
            | {"file": file}
            for (file, plan), labels in plans.items()
            if having in labels
        ]
    )


def public_plans(data: Path = DATA) -> Cases:
    """The Public Plans Database from 2001, less impossible figures. Adds `state`."""
    rows = []
    for record in read_csv(next((data / "ppd").glob("*.csv")), "cp1252"):
        figures = {field: 1000 * abs(_number(record[column])) for field, column in PPD_DOLLARS.items()}
        figures |= {field: _number(record[column]) for field, column in PPD_OTHERS.items()}
        figures["normal_cost"] = figures["payroll"] * min(_number(record["NormCostRate_tot"]), 1.0)
        if figures["aal"] > 0 and int(record["fy"]) > 2000 and record["fye"][:1].isdigit():
            possible = {name: value for name, value in figures.items() if _is_possible(name, value)}
            method = PPD_METHODS.get(_number(record["ActCostMethCode_GASB"]))
            row = _plan_year(record["ppd_id"], record["fye"], possible | {"cost_method": method})
            rows.append(row | {"fiscal_year": int(record["fy"]), "state": record["StateName"]})
    return Cases(rows)


def _plan_year(plan: str, as_of: str, figures: Row) -> Row:
    given = {name: value for name, value in figures.items() if name in PLAN_FIELDS and value not in ("", None)}
    typed = {name: float(value) if PLAN_FIELDS[name].is_number else value for name, value in given.items()}
    return typed | {"plan_id": plan, "as_of": as_of, "fiscal_year": int(as_of[:4])}


def _number(text: str) -> float:
    return float("nan") if text in ("", "NA") else float(text)


def _is_possible(name: str, value: float) -> bool:
    return value > 0 and PLAN_FIELDS[name].low <= value <= PLAN_FIELDS[name].high
