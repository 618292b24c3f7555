"""Names each plan in full, so that it can be told from every other plan in the country."""

import re
from collections import Counter
from datetime import date

from extractors.records import Plan
from extractors.reports.cover import Cover, tidy
from extractors.reports.dates import closing_day, without_dates
from extractors.reports.name_words import FORMAL_NAME, GROUPS, NEUTRAL
from extractors.reports.roster import Member
from extractors.states import STATES

_CLUTTER = re.compile(
    r"(?i)\(?\bcont(?:inued|'d)\b\)?|^\W*(?:note )?\w{1,2}[.)] |\([^()]*\)|[*:]|^the |primary government|component unit"
)
_REPORT_WORDS = re.compile(
    r"(?i)schedule|statement|\bnotes?\b|liabilit|supplementa[rl]y? info|contributions|description|progress|summary"
)


def describe(members: list[Member], cover: Cover, year_end: date) -> list[Plan]:
    plans: list[Plan] = []
    for member in members:
        own = _own_name(member, cover)
        name = _with_sponsor(own, cover) + (" (total)" if member.is_total else "")
        if any(plan.name == name for plan in plans):
            name = f"{name} - {' '.join(sorted(member.key)).title() or len(plans) + 1}"
        month = closing_day(year_end).month
        plans.append(Plan(name, cover.state, None, _acronyms(name, member, cover), month, member.is_total))
    return plans


def _acronyms(name: str, member: Member, cover: Cover) -> tuple[str, ...]:
    namer, words = cover.namer, set(name.lower().split())
    keys = set(member.keys) or {namer.key(cover.title)}
    return tuple(
        short
        for short, full in sorted(namer.acronyms.items())
        if namer.key(full) in keys
        and not namer.is_other_benefit(full)
        and set(full.lower().split()) & namer.silent <= words | NEUTRAL
    )


def _own_name(member: Member, cover: Cover) -> str:
    """The name that the report's sentences use most, else the fullest and cleanest of its headings."""
    if not member.keys and cover.title:
        return tidy(cover.title)
    keys = set(member.keys) or {frozenset(), frozenset({"general"})}
    widest = max(keys, key=lambda key: (len(key) * (member.keys[key] > 0), member.keys[key], sorted(key)))
    printed: Counter[str] = Counter()
    for name, count in cover.names.items():
        is_one_plan = not name.lower().endswith(("plans", "funds")) and not cover.namer.is_other_benefit(name)
        if is_one_plan and cover.namer.key(name) == widest and FORMAL_NAME.search(name):
            printed[tidy(name)] += count
    if printed and (member.anchors or member.is_total):
        return max(printed, key=lambda name: (printed[name] * len(name), name))
    if cover.title and member.key in cover.namer.taught and not FORMAL_NAME.search(member.names[0].text):
        return f"{tidy(cover.title)} - {tidy(member.names[0].text)}"
    headings = [_cleaned(name.text, cover) for name in member.names if name.key == widest]
    text = min(filter(None, headings), key=lambda text: (not FORMAL_NAME.search(text), len(text)), default="")
    return text if FORMAL_NAME.search(text) else f"{text.removesuffix(' Plan')} Pension Plan".strip()


def _cleaned(heading: str, cover: Cover) -> str:
    text = _CLUTTER.sub(" ", without_dates(cover.namer.spelt_out(_CLUTTER.sub(" ", heading))))
    parts = [" ".join(part.split()).strip(" ,") for part in re.split(r" - |- *$", text)]
    kept = " - ".join(tidy(part) for part in parts if cover.namer.key(part))
    if _REPORT_WORDS.search(kept):
        return " ".join(word for word in kept.split() if cover.namer.key(word) or word == "and").removeprefix("and ")
    return kept


def _with_sponsor(name: str, cover: Cover) -> str:
    state = STATES.get(cover.state or "", "")
    if cover.sponsor:
        place = re.sub(r"(?i)^(?!university).* of | (?:county|township|parish)$", "", cover.sponsor)
        return name if place.lower() in name.lower() else f"{cover.sponsor} {name}"
    if name.lower() == cover.title.lower():
        return (
            name if not state or cover.namer.key(name) - GROUPS or state.lower() in name.lower() else f"{state} {name}"
        )
    if "division" in name.lower() and cover.title:
        return f"{tidy(cover.title)} - {name}"
    return name if state.lower() in name.lower() else f"{state} {name}".strip()
