"""Plans for which an actuary has printed what the models estimate, read from the shared data folder."""

import csv
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from extractors.records import Fact
from extractors.sources import read_source
from models.fields import PLAN_FIELDS
from models.inputs import prepare
from models.panel import Floats, Mask, Panel

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"

Row = dict[str, Any]


@dataclass(frozen=True)
class Cases:
    """Plan-years as a user would type them."""

    rows: list[Row]

    def __getitem__(self, name: str) -> Floats:
        return np.array([row.get(name) for row in self.rows], dtype=float)

    def where(self, wanted: Mask) -> "Cases":
        return Cases([row for row, keep in zip(self.rows, wanted, strict=True) if keep])

    def panel(self, *hidden: str) -> Panel:
        """As the pipeline prepares it, less the `hidden` fields."""
        shown = {*PLAN_FIELDS, "plan_id", "fiscal_year", "as_of"} - set(hidden)
        return prepare(Panel.from_rows({name: row[name] for name in shown & set(row)} for row in self.rows))

    def folds(self, count: int = 10) -> np.ndarray:
        """A fold for each row. A plan's years share one, as do plans that the PPD lists under one number."""
        systems = [row.get("ppd_id") or row["plan_id"] for row in self.rows]
        return np.unique(np.array(systems, dtype=str), return_inverse=True)[1] % count


def read_csv(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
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


def public_plans(data: Path = DATA, pattern: str = "ppd/*.csv") -> Cases:
    """Rows of the Public Plans Database with a liability, all at that liability's date. Adds `name` and `state`."""
    reading = read_source(next(data.glob(pattern)).read_bytes())
    plans = {plan.name: plan for plan in reading.plans}
    facts: dict[tuple[str, int | None], dict[str, Fact]] = {}
    for fact in reading.facts:
        facts.setdefault((fact.plan_name, fact.row), {})[fact.field] = fact
    return Cases(
        [
            _plan_year(str(plans[name].ppd_id), str(row["aal"].as_of), {field: row[field].value for field in row})
            | {"fiscal_year": row.get("mva", row["aal"]).as_of.year, "name": name, "state": plans[name].state}
            for (name, _), row in facts.items()
            if "aal" in row
        ]
    )


def _plan_year(plan: str, as_of: str, figures: Row) -> Row:
    given = {name: value for name, value in figures.items() if name in PLAN_FIELDS and value not in ("", None)}
    typed = {name: float(value) if PLAN_FIELDS[name].is_number else value for name, value in given.items()}
    return typed | {"plan_id": plan, "as_of": as_of, "fiscal_year": int(as_of[:4])}
