"""Adds up the parts of a plan that a report prints with no total."""

import re
from collections import defaultdict
from dataclasses import replace

from extractors.reports.candidates import Candidate
from extractors.reports.names import part_named
from models.fields import FIELDS

_TIER = re.compile(r"(?i)\b(?:(?:classic )?tier (?:[1-6]|i{1,3}|one|two)|classic|pepra(?: plan)?)\b")


def sums_of_parts(candidates: list[Candidate]) -> list[Candidate]:
    """Adds up a plan's state and local parts, where a page gives the two side by side or one above the other."""
    sums = []
    parts: dict[object, dict[str, Candidate]] = defaultdict(dict)
    for candidate in candidates:
        label = next((text for text in candidate.labels if part_named(text)), None)
        if label and candidate.field in FIELDS and FIELDS[candidate.field].unit in ("dollars", "count"):
            plan = label.rpartition("-")[0].strip() or (candidate.page, candidate.setting.subject)
            parts[plan, candidate.field, candidate.when][part_named(label) or ""] = candidate
            candidate.doubt(0.4, "it is for one part of the plan")
    for pair in parts.values():
        if len(pair) == 2:
            state, local = pair["state"], pair["local"]
            note = f"the sum of {state.number:,.0f} (state) + {local.number:,.0f} (local)"
            total = replace(local, value=state.number + local.number, weight=local.weight + 0.4, doubts=[])
            sums.append(replace(total, notes=[note, *local.notes], record=(local.record, "sum"), whole=None))
    return sums


def sums_of_tiers(candidates: list[Candidate]) -> list[Candidate]:
    """Head counts that stand in a column for each tier of benefits."""
    tables: dict[object, list[Candidate]] = defaultdict(list)
    for candidate in candidates:
        if candidate.field.endswith("_count") and candidate.table:
            tables[candidate.table, candidate.field, candidate.when].append(candidate)
    sums = []
    for tiers in tables.values():
        headings = [tier.labels[0] for tier in tiers]
        plans = {rest for heading in headings if (rest := _TIER.sub("", heading).strip(" -"))}
        if all(map(_TIER.search, headings)) and len(set(headings)) == len(tiers) > 1 and len(plans) <= 1:
            largest = max(tiers, key=lambda tier: tier.number)
            note = "the sum of " + " + ".join(f"{tier.number:,.0f} ({tier.labels[0]})" for tier in tiers)
            total = replace(largest, value=sum(tier.number for tier in tiers), notes=[note], doubts=[*largest.doubts])
            total.snippet += "".join(f" + {tier.number:,.0f}" for tier in tiers if tier is not largest)
            sums.append(replace(total, labels=(*plans, *largest.labels[1:]), is_total=False, series=None))
            for tier in tiers:
                tier.doubt(0.4, "it is for one tier of the plan")
    return sums
