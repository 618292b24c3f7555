"""Writing the site's pages."""

import json
import shutil
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

import jinja2

from models.backtest.history import FLAGS as BACKTEST_FLAGS
from models.backtest.history import MIN_YEARS
from models.methods import method_names
from warehouse.derivation import Derivation, derive, figures, wording
from warehouse.report import data
from warehouse.report.evidence import Evidence
from warehouse.report.folder import Draft, drafting
from warehouse.store import Store
from warehouse.text import counted

PLANS_AT_ONCE = 300
_HERE = Path(__file__).parent


@dataclass(frozen=True)
class BuiltSite:
    index: Path
    plans: int
    crops: int
    lacking: list[str]
    """The files and pages from which no crop could be made."""


def build_site(store: Store, target: Path, archive: Path, state_names: Mapping[str, str]) -> BuiltSite:
    """Replace the site in `target`. Crops, reports and the charting library are taken over from the old one."""
    plans = store.rows(data.query("plans"))
    with drafting(target) as draft:
        evidence = Evidence(draft, archive)
        pages = _templates(
            about=store.rows(data.query("about"))[0],
            library=_add_assets(draft),
            evidence=evidence,
            state_names=state_names,
        )
        overview = json.dumps(data.overview(store, plans, state_names), separators=(",", ":"))
        draft.write("assets/data.js", f"const OVERVIEW = {overview};\n")
        for name in ("index.html", "compare.html"):
            draft.write(name, pages.get_template(name).render(root="", plans=plans))
        documents = store.rows(data.query("documents"))
        draft.write("about.html", pages.get_template("about.html").render(root="", documents=documents))
        for context in _plan_contexts(store, plans, evidence):
            page = pages.get_template("plan.html").render(root="../", **context)
            draft.write(data.plan_page(context["plan"]["plan_id"]), page)
    return BuiltSite(target / "index.html", len(plans), len(evidence.crops), sorted(evidence.lacking))


def _plan_contexts(store: Store, plans: list[dict[str, Any]], evidence: Evidence) -> Iterator[dict[str, Any]]:
    for start in range(0, len(plans), PLANS_AT_ONCE):
        batch = plans[start : start + PLANS_AT_ONCE]
        ends = batch[0]["plan_id"], batch[-1]["plan_id"]
        derivations, tables = derive(store, *ends), data.of_plans(store, *ends)
        held = [year for years in derivations.values() for year in years]
        evidence.gather(item for year in held for item in (*year.inputs, *year.unused))
        for plan in batch:
            years = derivations.get(plan["plan_id"], [])
            yield {
                "plan": plan,
                "years": years,
                "opening": max(years, key=lambda year: (year.is_valued, year.fiscal_year), default=None),
                "tables": tables.get(plan["plan_id"], {}),
                "bridges": {year.fiscal_year: _bridge(year) for year in years if year.is_valued},
            }


def _bridge(derivation: Derivation) -> dict[str, int | None]:
    return {name: derivation.year[name] for name in ("reported_liability", "liability", "abo", "mvl", "mva")}


def _add_assets(draft: Draft) -> str:
    """Returns the name of the charting library's file."""
    for asset in (_HERE / "assets").iterdir():
        shutil.copyfile(asset, draft.path(f"assets/{asset.name}"))
    name = f"assets/vega-{version('vl-convert-python')}.js"
    if not draft.reuse(name):
        draft.write(name, _charting_library())
    return name


@cache
def _charting_library() -> str:
    """Vega, Vega-Lite and Vega-Embed in one script. Bundling them takes some seconds."""
    import vl_convert

    # The bundle is a module, which a page on disk may not load; a function keeps its names to itself as well.
    return f'(() => {{"use strict";\n{vl_convert.javascript_bundle()}\n}})();\n'  # type: ignore[call-arg]


def _read_template(name: str) -> str:
    """Without its indentation, which would be a third of a plan's page."""
    return "\n".join(map(str.lstrip, (_HERE / "templates" / name).read_text(encoding="utf-8").splitlines()))


def _templates(**shared: Any) -> jinja2.Environment:
    pages = jinja2.Environment(
        loader=jinja2.FunctionLoader(_read_template),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
    )
    pages.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    pages.filters |= {name: getattr(figures, name) for name in ("day", "dollars", "money", "percent", "rate")}
    pages.filters |= {"counted": counted, "plan_page": data.plan_page}
    pages.globals |= shared | {
        "wording": wording,
        "methods": list(dict.fromkeys([*wording.METHODS, *method_names()])),
        "backtest_flags": BACKTEST_FLAGS,
        "backtest_years": MIN_YEARS,
    }
    return pages
