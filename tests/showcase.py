"""One small folder, refreshed and reported once, for the tests of the site, `explain`, `export` and the recipes."""

from functools import cache

from tests.folders import Folder, report_pdf
from tests.source_files import csv_bytes, ppd_row, typed_row

SCRIPT = "<script>alert(1)</script>"
FORMULA = "=1+1"
BREAKOUT = '"></script><img src=x onerror=alert(2)> ../{{ 7*7 }}'
REPORT = "a&b <i>#1.pdf"
YEARS = range(2009, 2021)
_PLANS = {1: ("Hawaii ERS", "HI", 0.55), 2: ("Ohio Teachers", "OH", 0.75), 3: ("Ohio Police", "OH", 0.65)}


def showcase(tmp_path_factory):
    """Three PPD plans over `YEARS`, a report of 2012, awkward names in 2020, and one plan alone in 2021."""
    return _built(tmp_path_factory.getbasetemp() / "showcase")


@cache
def _built(root):
    folder = Folder(root).put_curves(range(2008, 2022))
    folder.put("ppd.csv", csv_bytes([_ppd_row(ppd_id, year) for ppd_id in _PLANS for year in YEARS]))
    folder.put(REPORT, report_pdf())
    typed = [
        typed_row(plan_name=SCRIPT, state="TX", aal=100e6, mva=30e6),
        typed_row(plan_name=FORMULA, state="PR", aal=210e6, mva=170e6),
        typed_row(plan_name=BREAKOUT, state="TX", aal=320e6, mva=None, ava=150e6),
        typed_row(plan_name="Indiana Fund of 1977", state="IN", as_of="2021-06-30"),
        typed_row(plan_name="Ancient Judges", state="VT", as_of="1995-06-30", aal=55e6, mva=44e6),
        typed_row(plan_name="Ohio Teachers", ppd_id=2, as_of="2019-06-30", aal=None, mva=800e6, discount_rate=None),
    ]
    folder.put("typed.csv", typed)
    folder.refresh()
    folder.run("report")
    return folder


def _ppd_row(ppd_id, year):
    name, state, funded = _PLANS[ppd_id]
    row = ppd_row(ppd_id, year, PlanName=name, PlanFullName=f"{name} Retirement Board", StateAbbrev=state)
    size = row["ActLiabilities_GASB"]
    return row | {"MktAssets_net": round(funded * size), "ActAssets_GASB": round((funded + 0.02) * size)}
