"""From all of a report's candidates to the figures chosen for each of its plans."""

from dataclasses import replace
from datetime import date

from extractors.reports.amounts import DETAIL, HEADLINE, Ledger, choose_amounts
from extractors.reports.assumptions import choose_assumptions
from extractors.reports.attribution import Attribution
from extractors.reports.candidates import Candidate
from extractors.reports.cover import Cover
from extractors.reports.dating import settle_dates
from extractors.reports.gather import Gathered
from extractors.reports.parts import sums_of_parts, sums_of_tiers
from extractors.reports.roster import Member, find_members
from extractors.reports.scaling import scale_by_liability, scale_by_members
from extractors.reports.ties import tie


def judge(gathered: Gathered, cover: Cover, report: date) -> dict[Member, Ledger]:
    candidates, remarks = gathered.candidates, gathered.remarks
    candidates += sums_of_parts(candidates) + sums_of_tiers(candidates)
    members = find_members(candidates, remarks, cover)
    if not members:
        return {}
    if len(members) > 1 and not cover.is_government:
        members.append(Member(is_total=True))
    shared_pages = {remark.page for remark in remarks if remark.value in ("share", "cost_sharing")}
    Attribution(members, cover, shared_pages).assign(candidates + remarks)
    shares = [_share(candidates, plan) for plan in range(len(members))]
    ledgers = [Ledger() for _ in members]
    for plan, (share, ledger) in enumerate(zip(shares, ledgers, strict=True)):
        scale_by_members(share)
        scale_by_liability(share)
        settle_dates(share, _share(remarks, plan), report)
        choose_amounts(ledger, share, HEADLINE)
    tied = tie(candidates, ledgers)
    moved = {(candidate.page, candidate.box, candidate.field) for candidate in tied}
    for plan, (share, ledger) in enumerate(zip(shares, ledgers, strict=True)):
        share = [c for c in share if (c.page, c.box, c.field) not in moved] + _share(tied, plan)
        choose_amounts(ledger, share, DETAIL)
        choose_assumptions(ledger, share, report)
    return {
        member: ledger
        for member, ledger in zip(members, ledgers, strict=True)
        if not member.is_total or _is_the_sum(ledger, ledgers[:-1])
    }


def _share(candidates: list[Candidate], plan: int) -> list[Candidate]:
    """Copies, since a figure that is common to several plans may be dated and weighed differently for each."""
    return [replace(c, notes=[*c.notes], doubts=[*c.doubts]) for c in candidates if plan in c.plans]


def _is_the_sum(total: Ledger, parts: list[Ledger]) -> bool:
    for name in ("aal", "tpl"):
        for day, option in total.chosen[name].items():
            summed = sum(part.chosen[name][day].best.number for part in parts if day in part.chosen[name])
            if abs(summed / option.best.number - 1) < 0.002:
                return True
    return False
