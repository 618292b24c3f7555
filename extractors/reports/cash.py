"""Candidates for a year's payments and contributions, which statements list in several lines."""

import re
from collections.abc import Iterator
from itertools import groupby

from extractors.reports.candidates import Candidate
from extractors.reports.groups import Entry, summed, without_subtotals

_OUTGO = re.compile(r"(?i)deduct|disburse|expenditure|expenses|^benefits?\b|distributions|decreases")
_BENEFIT = re.compile(r"(?i)benefit|pension|annuit|retire|disabilit|survivor|beneficiar|\bdrop\b|lump.sum|allowance")
_NOT_A_BENEFIT = re.compile(
    r"(?i)admin|expense|transfer|net |payable|total (?:deduct|disb|exp)|salar|employee benefits|fringe|average|annual"
    r"|beginning|end of|liabilit|held in|restricted|expected|%|number|premium"
)
_CONTRIBUTION = re.compile(r"(?i)^(?:total |\w+ )?contributions?\b|^(?:[\w-]+ ){1,3}contributions$|contributing entit")
_NOT_RECEIVED = re.compile(
    r"(?i)refund|return|receivable|required|determined|expected|deficien|rate|percent|future|accumulated|relation|net "
    r"|subsequent|deferred|recommended|estimated|excess|interest|%|total (?:add|rev|inc)|invest"
)
_INCOME = re.compile(r"(?i)investment|earnings|interest")


def cash_flows(entries: list[Entry]) -> Iterator[Candidate]:
    """Only a list that also shows investment income is a statement of the year's flows."""
    if not entries or not entries[0].by_row or not any(_INCOME.search(entry.texts[0]) for entry in entries):
        return
    paid = [list(run) for is_paid, run in groupby(entries, _is_benefit) if is_paid]
    if paid and entries.index(paid[-1][0]) - entries.index(paid[0][-1]) <= 3:
        yield from _total("benefit_payments", [entry for run in paid for entry in run])
    received = [list(run) for is_received, run in groupby(entries, _is_contribution) if is_received]
    if len(received) == 1 and (
        len(received[0]) > 1 or re.fullmatch(r"(?i)(total )?contributions", received[0][0].texts[0])
    ):
        yield from _total("contributions", received[0])


def _is_benefit(entry: Entry) -> bool:
    label, *sections = entry.texts
    if _NOT_A_BENEFIT.search(label) or not any(map(_OUTGO.search, sections[:2])):
        return False
    if re.match(r"(?i)refund|return|withdraw|contribution", label):
        return False
    return bool(_BENEFIT.search(label) or (re.match(r"(?i)benefit", sections[0]) and not entry.is_total))


def _is_contribution(entry: Entry) -> bool:
    label, *sections = entry.texts
    if _NOT_RECEIVED.search(label) or any(re.search(r"(?i)receivable|liabilit|deduct", text) for text in sections[:2]):
        return False
    return bool(_CONTRIBUTION.search(label) or (sections and _CONTRIBUTION.search(sections[0].rstrip(":"))))


def _total(field: str, run: list[Entry]) -> Iterator[Candidate]:
    namer = run[0].figure.site.namer
    parts = [entry for entry in without_subtotals(run) if not namer.is_other_benefit(entry.texts[0])]
    if any(part.value for part in parts) and not re.search(r"(?i)net pension", run[0].across[0]):
        yield summed(field, 0.6, parts, run)
