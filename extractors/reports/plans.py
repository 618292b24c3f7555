"""Names each plan in full, so that it can be told from every other plan in the country."""

import re
from collections import Counter
from datetime import date

from extractors.records import Plan
from extractors.reports.cover import Cover, tidy
from extractors.reports.dates import closing_day, without_dates
from extractors.reports.name_words import FORMAL_NAME
from extractors.reports.roster import Member
from extractors.states import STATES

_CLUTTER = re.compile(r"(?i)\(?\bcont(?:inued|'d)\b\)?|^\W*(?:note )?\w{1,2}[.)] |\([^()]*\)|[*:]|^the ")


def describe(members: list[Member], cover: Cover, year_end: date) -> list[Plan]:
    plans: list[Plan] = []
    for member in members:
        own = _own_name(member, cover)
        name = _with_sponsor(own, cover) + (" (total)" if member.is_total else "")
        if any(plan.name == name for plan in plans):
            name = f"{name} - {' '.join(sorted(member.key)).title() or len(plans) + 1}"
        keys = set(member.keys) or {cover.namer.key(cover.title)}
        acronyms = [short for short, full in cover.namer.acronyms.items() if cover.namer.key(full) in keys]
        acronyms = [short for short in acronyms if not cover.namer.is_other_benefit(short)]
        month = closing_day(year_end).month
        plans.append(Plan(name, cover.state, None, tuple(sorted(acronyms)), month, member.is_total))
    return plans


def _own_name(member: Member, cover: Cover) -> str:
    if not member.keys and cover.title:
        return tidy(cover.title)
    keys = set(member.keys) or {frozenset(), frozenset({"general"})}
    printed: Counter[str] = Counter()
    for name, count in cover.names.items():
        is_one_plan = not name.lower().endswith(("plans", "funds")) and not cover.namer.is_other_benefit(name)
        if is_one_plan and cover.namer.key(name) in keys and not re.search(r"(?i)schedule|statement|note|liabil", name):
            printed[tidy(name)] += count * (2 if FORMAL_NAME.search(name) else 1)
    if printed:
        return max(printed, key=lambda name: printed[name] * len(cover.namer.key(name) or "x") ** 2)
    if not member.names:
        return "Pension Plan"
    heading = min((name.text for name in member.names if name.key == member.key), key=len)
    text = tidy(" ".join(_CLUTTER.sub(" ", without_dates(cover.namer.spelt_out(heading))).split()).strip(" -,"))
    return text if FORMAL_NAME.search(text) else f"{text.removesuffix(' Plan')} Pension Plan"


def _with_sponsor(name: str, cover: Cover) -> str:
    state = STATES.get(cover.state or "", "")
    if cover.sponsor:
        place = re.sub(r"(?i)^.* of | (?:county|township|parish)$", "", cover.sponsor)
        return name if place.lower() in name.lower() else f"{cover.sponsor} {name}"
    if name.lower() == cover.title.lower() or not state or state.lower() in name.lower():
        return name
    return f"{state} {name}"
