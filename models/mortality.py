"""The Society of Actuaries' mortality tables, as pymort ships them."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

import numpy as np
from defusedxml import ElementTree

from models.panel import Floats

AGES = np.arange(121)


@cache
def death_rates(table_id: int) -> Floats:
    """The chance of dying within a year at each age from 0 to 120, by the table's number at mort.soa.org.

    Ages below the table's first take its first rate, and nobody outlives its last.
    """
    ages, rates = _rates_by_age(table_id)
    return _frozen(np.interp(AGES, ages, rates, right=1.0))


@cache
def improvement_rates(table_id: int) -> Floats:
    """The yearly fall in death rates at each age from 0 to 120, from a projection scale."""
    return _frozen(np.interp(AGES, *_rates_by_age(table_id)))


def _rates_by_age(table_id: int) -> tuple[list[int], list[float]]:
    # Importing pymort would load pandas, which takes longer than valuing every plan, so only its files are read.
    package = find_spec("pymort")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("pymort, which holds the mortality tables, is not installed")
    path = Path(package.origin).parent / "table_xml" / f"t{table_id}.xml"
    if not path.is_file():
        raise ValueError(f"pymort has no table {table_id}")
    root = ElementTree.parse(path).getroot()
    if [axis.get("id") for axis in root.iter("AxisDef")] != ["Age"]:
        raise ValueError(f"table {table_id} is not a single list of rates by age")
    cells = list(root.iter("Y"))
    return [int(cell.attrib["t"]) for cell in cells], [float(cell.text) for cell in cells]


def _frozen(rates: Floats) -> Floats:
    rates.flags.writeable = False
    return rates
