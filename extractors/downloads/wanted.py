"""Every file that a source offers: its address, its name here, and when it can no longer change."""

import hashlib
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from functools import partial
from pathlib import Path
from urllib.parse import unquote, urlsplit

from extractors.downloads import vetting
from extractors.downloads.records import DownloadSettings, Source
from extractors.sources.addresses import address_fault
from extractors.sources.ppd.columns import FIRST_YEAR, VARIABLES

_CURVES = {"nominal": ("daily_treasury_yield_curve", 1990), "real": ("daily_treasury_real_yield_curve", 2003)}
_LIVE_SERIES = {"DGS30": 14, "AAA": 100, "CPIAUCSL": 130}
"""With the age in days past which each has plainly stopped."""
_ENDED_SERIES = {"MSLB20": date(2016, 9, 1)}


@dataclass(frozen=True)
class Wanted:
    address: str
    name: str
    vet: Callable[[Path], vetting.Contents]
    final_from: date | None = None
    """A complete copy that was fetched on or after this day is not asked for again."""
    starts: date = date.max
    ends: date = date.min
    """A complete copy covers the days from `starts` to `ends`."""
    stale_after_days: int | None = None
    least_share: float = 0.98
    """How much of the held copy's figures a new one must have."""
    may_be_absent: bool = False
    patience_days: int = 0
    """How long to wait before asking again for a file that was absent."""
    template: str | None = None
    """The user's address, where this one was made by filling in its year."""


def wanted_files(source: Source, settings: DownloadSettings, today: date) -> list[Wanted]:
    if source == "reports":
        addresses = dict.fromkeys(address.strip() for address in settings.report_addresses)
        return list({file.name: file for address in addresses for file in _reports(address, today)}.values())
    if source == "treasury":
        return list(_treasury(_base(settings.treasury_url, "daily-treasury-rates.csv"), today))
    if source == "fred":
        return list(_fred(_base(settings.fred_url, "fredgraph.csv", "graph")))
    return [_ppd(_base(settings.ppd_url, "api"), today)]


def _base(address: str, *endings: str) -> str:
    """A base address, whether or not the user wrote the first steps of the path too."""
    address = address.strip().rstrip("/?")
    for ending in endings:
        if urlsplit(address.replace("[", "").replace("]", "")).path.endswith(f"/{ending}"):
            address = address.removesuffix(f"/{ending}")
    return address


def _treasury(base: str, today: date) -> Iterator[Wanted]:
    for year in range(today.year, min(first for _, first in _CURVES.values()) - 1, -1):
        for curve, (kind, first_year) in _CURVES.items():
            if year >= first_year:
                yield Wanted(
                    f"{base}/daily-treasury-rates.csv/{year}/all"
                    f"?type={kind}&field_tdr_date_value={year}&page&_format=csv",
                    f"{curve}-{year}.csv",
                    partial(vetting.vet_treasury, curve, year),
                    final_from=date(year + 1, 1, 8),
                    starts=date(year, 1, 7),
                    ends=date(year, 12, 28),
                    stale_after_days=7,
                    may_be_absent=today < date(year, 1, 8),
                )


def _fred(base: str) -> Iterator[Wanted]:
    for series in (*_LIVE_SERIES, *_ENDED_SERIES):
        ended = _ENDED_SERIES.get(series)
        yield Wanted(
            f"{base}/graph/fredgraph.csv?id={series}",
            f"{series}.csv",
            partial(vetting.vet_fred, series),
            final_from=ended,
            ends=ended or date.min,
            stale_after_days=_LIVE_SERIES.get(series),
            may_be_absent=ended is not None,
        )


def _ppd(base: str, today: date) -> Wanted:
    """All years at once, since past ones get revised."""
    query = (
        f"q=QVariables&variables={','.join(VARIABLES)}&filterfystart={FIRST_YEAR}&filterfyend={today.year}"
        "&filtereegroupid=0&filtertierid=0&format=csv&includeheader=1"
    )
    return Wanted(f"{base}/api/?{query}", "ppd.csv", vetting.vet_ppd, least_share=0.95)


def _reports(template: str, today: date) -> Iterator[Wanted]:
    if "{year}" not in template or address_fault(template):
        yield Wanted(template, _report_name(template), vetting.vet_pdf)
        return
    # A report is often named for the fiscal year that its contribution rates apply to, which is the next.
    for year in range(today.year + 1, FIRST_YEAR - 1, -1):
        address = template.replace("{year}", str(year))
        patience = 0 if year >= today.year - 2 else 90
        name = _report_name(address)
        yield Wanted(
            address, name, vetting.vet_pdf, date.min, may_be_absent=True, patience_days=patience, template=template
        )


def _report_name(address: str) -> str:
    """Made of the address alone, and of safe characters alone: nothing that a server says names a file."""
    last = unquote(re.split("[?#]", address)[0].rstrip("/").rpartition("/")[2].rpartition("@")[2])
    stem = re.sub(r"[^A-Za-z0-9]+", "-", re.sub(r"(?i)\.pdf$", "", last))[:60].strip("-") or "report"
    return f"{stem}-{hashlib.sha256(address.encode(errors='replace')).hexdigest()[:8]}.pdf"
