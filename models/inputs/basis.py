"""Choosing a liability, a rate and assets of one date and one basis."""

from dataclasses import dataclass, fields
from typing import Any

import numpy as np
from numpy.typing import NDArray

from models.inputs.neighbours import Donors, borrow_from, date_of, nearest
from models.inputs.rolling import MOST_DAYS_ROLLED, roll
from models.panel import Floats, Mask, Panel

MOST_ASSETS_TO_LIABILITY = 5.0
MOST_MARKET_TO_ACTUARIAL = 2.0

_ROLLED, _RATE_ASSUMED, _NO_MARKET_ASSETS, _NO_ASSETS = 1, 2, 4, 8
"""What counts against a basis: each is worse than all before it together."""


@dataclass(frozen=True)
class _Basis:
    name: NDArray[Any]
    liability: Floats
    rate: Floats
    date: NDArray[np.datetime64]
    reported_assets: Floats
    mva: Floats
    mva_date: NDArray[np.datetime64]
    drawback: Floats
    """Infinite where the basis cannot be used."""

    def or_better(self, other: "_Basis") -> "_Basis":
        better = other.drawback < self.drawback
        return _Basis(*(np.where(better, getattr(other, f.name), getattr(self, f.name)) for f in fields(self)))


def choose_basis(panel: Panel) -> Panel:
    """Add `basis`, `liability`, `liability_rate`, `liability_date`, the reported pair and `not_valued_because`.

    The funding liability is preferred to the GASB one where neither has more drawbacks. `as_of` becomes the date of
    the market assets, to which the liability is rolled.
    """
    mva_date, tpl_date = date_of(panel, "mva"), date_of(panel, "tpl")
    same_day = np.where(mva_date == tpl_date, panel["mva"], np.nan)
    panel = panel.with_columns(gasb_assets=np.where(panel.has("gasb_assets"), panel["gasb_assets"], same_day))
    chosen = _funding_basis(panel).or_better(_gasb_basis(panel))
    usable = np.isfinite(chosen.drawback)
    own = Donors(np.arange(len(panel)), usable)
    panel = panel.with_columns(
        basis=own.values(chosen.name),
        liability=own.values(chosen.liability),
        liability_rate=own.values(chosen.rate),
        liability_date=own.values(chosen.date),
        reported_liability=own.values(chosen.liability),
        reported_assets=own.values(chosen.reported_assets),
        mva=np.where(usable, chosen.mva, panel["mva"]),
        mva_date=np.where(usable, chosen.mva_date, mva_date),
    )
    panel = _borrow_liability(panel)
    as_of = np.where(panel.has("mva") & _within_a_year(panel), panel["mva_date"], panel["liability_date"])
    panel = roll(panel.with_columns(as_of=np.where(panel.has("liability"), as_of, panel["as_of"])))
    panel = panel.assume("mva", np.where(panel["basis"] == "aal", panel["reported_assets"], np.nan))
    cost_method = np.where(panel["basis"] == "tpl", "entry_age_normal", panel["cost_method"])
    return panel.with_columns(not_valued_because=_reasons(panel), cost_method=cost_method)


def _funding_basis(panel: Panel) -> _Basis:
    date, mva_date = date_of(panel, "aal"), date_of(panel, "mva")
    ava = np.where(date_of(panel, "ava") == date, panel["ava"], np.nan)
    reported_assets = np.where(np.isnan(ava) & (mva_date == date), panel["mva"], ava)
    assets = np.select(
        [panel.has("mva"), ~np.isnan(ava)], [_ROLLED * (mva_date != date), _NO_MARKET_ASSETS], _NO_ASSETS
    )
    usable = (panel["aal"] > 0) & panel.has("discount_rate") & ~_merely_assets(panel) & ~_merely_tpl(panel)
    drawback = np.where(usable, assets + _RATE_ASSUMED * panel.assumed("discount_rate"), np.inf)
    name = np.full(len(panel), "aal", dtype=object)
    return _Basis(name, panel["aal"], panel["discount_rate"], date, reported_assets, panel["mva"], mva_date, drawback)


def _gasb_basis(panel: Panel) -> _Basis:
    date, paired = date_of(panel, "tpl"), panel.has("gasb_assets")
    mva, mva_date = np.where(paired, panel["gasb_assets"], panel["mva"]), np.where(paired, date, date_of(panel, "mva"))
    assets = np.select([paired, panel.has("mva")], [0, _ROLLED], _NO_ASSETS)
    usable = (panel["tpl"] > 0) & panel.has("gasb_discount_rate")
    drawback = np.where(usable, assets + _RATE_ASSUMED * panel.assumed("gasb_discount_rate"), np.inf)
    name = np.full(len(panel), "tpl", dtype=object)
    return _Basis(name, panel["tpl"], panel["gasb_discount_rate"], date, panel["gasb_assets"], mva, mva_date, drawback)


def _merely_assets(panel: Panel) -> Mask:
    """The aggregate method, and a frozen one whose first debt is paid, define the liability as the assets."""
    spreads_gains = np.isin(panel["cost_method"], ["aggregate", "frozen_entry_age"])
    assets = np.where(panel.has("ava") | ~spreads_gains, panel["ava"], panel["mva"])
    tolerance = np.select([spreads_gains, panel.has("cost_method") & ~panel.borrowed("cost_method")], [5e-3, -1], 1e-5)
    return abs(panel["aal"] - assets) <= tolerance * panel["aal"]


def _merely_tpl(panel: Panel) -> Mask:
    """One liability cannot stand at two rates: it is the GASB figure, entered a second time as the funding one."""
    blended = panel.known("gasb_discount_rate") & (panel["discount_rate"] - panel["gasb_discount_rate"] > 0.003)
    return blended & (abs(panel["aal"] - panel["tpl"]) <= 1e-3 * panel["tpl"])


def _within_a_year(panel: Panel) -> Mask:
    return abs(panel["mva_date"] - panel["liability_date"]) <= np.timedelta64(MOST_DAYS_ROLLED, "D")


def _borrow_liability(panel: Panel) -> Panel:
    """Give a year with assets alone last year's liability, or next year's if that has no market assets of its own."""
    donors = nearest(panel, panel.has("liability"), within=1)
    days = (panel["mva_date"] - donors.values(panel["liability_date"])) / np.timedelta64(1, "D")
    wanted = panel.has("mva") & ~panel.has("aal") & ~panel.has("tpl")
    donors = donors.where(wanted & (abs(days) <= MOST_DAYS_ROLLED) & ((days > 0) | ~panel.has("mva")[donors.rows]))
    carried = ("basis", "liability_rate", "liability_date", "reported_liability", "reported_assets")
    panel = panel.with_columns(**{n: np.where(donors.found, panel[n][donors.rows], panel[n]) for n in carried})
    return borrow_from(panel, donors, "liability")


def _reasons(panel: Panel) -> NDArray[Any]:
    mva, ava, unusable = panel["mva"], panel["ava"], ~panel.has("liability")
    apart = (ava > 0) & ((mva > MOST_MARKET_TO_ACTUARIAL * ava) | (ava > MOST_MARKET_TO_ACTUARIAL * mva))
    reasons = {
        "the accrued liability merely equals the assets, as under the aggregate cost method, so it measures nothing": (
            unusable & _merely_assets(panel)
        ),
        "no discount rate is known for the liability": unusable & ((panel["aal"] > 0) | (panel["tpl"] > 0)),
        "no liability is known for this year, nor within a year of its assets": unusable,
        "no assets are known within a year of the liability": ~panel.has("mva"),
        "the assets' date is more than a year from the liability's": panel.known("mva") & ~_within_a_year(panel),
        "the assets are over five times the liability, so one of them is probably in the wrong unit": (
            mva > MOST_ASSETS_TO_LIABILITY * panel["liability"]
        ),
        "market and actuarial assets differ more than twofold, so one of them is probably wrong": (
            apart & (panel["basis"] == "aal") & (np.fmax(mva, ava) > 0.1 * panel["liability"])
        ),
    }
    return np.select(list(reasons.values()), list(reasons), "").astype(object)
