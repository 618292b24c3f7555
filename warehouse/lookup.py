"""Finding the plan that a person means."""

import re
from typing import Any

from rapidfuzz import fuzz, utils

from warehouse.store import Store, sql

_SMALL_WORDS = {"of", "the", "and", "for", "s"}
_LEAST_LIKENESS = 80


class PlanNotFound(LookupError):
    """No plan, or more than one, fits the text. The message lists the nearest."""


def find_plan(store: Store, text: str) -> dict[str, Any]:
    """The row of `plans` for an id, a PPD number, or some words of a name in any order, small slips allowed."""
    plans = store.rows(sql("plans_by_size"))
    wanted = text.strip().casefold()
    by_id = [plan for plan in plans if wanted in (plan["plan_id"], str(plan["ppd_id"]), *(plan["former_ids"] or ()))]
    by_name = [plan for plan in plans if _words(text) in map(_words, _names(plan))]
    fitting = by_id or by_name or _holding_every_word(plans, _words(text))
    if len(fitting) == 1:
        return fitting[0]
    if fitting:
        raise PlanNotFound(f"'{text}' fits {len(fitting)} plans; add a word, or give an id:\n{_listing(fitting)}")
    nearest = sorted(plans, key=lambda plan: -fuzz.WRatio(text, plan["plan_name"], processor=utils.default_process))
    raise PlanNotFound(f"no plan is called '{text}'" + (f". The nearest:\n{_listing(nearest[:5])}" if plans else ""))


def _names(plan: dict[str, Any]) -> list[str]:
    return [plan["plan_name"], *(plan["other_names"] or ())]


def _words(text: str) -> set[str]:
    return {word.removesuffix("s") for word in set(re.findall(r"\w+", text.casefold())) - _SMALL_WORDS}


def _holding_every_word(plans: list[dict[str, Any]], wanted: set[str]) -> list[dict[str, Any]]:
    """The plans whose worst-matched word is matched best."""

    def likeness(plan: dict[str, Any]) -> float:
        words = _words(" ".join([*_names(plan), plan["state"] or "", plan["plan_id"]]))
        best = (
            max(90 if have.startswith(word) and have != word else fuzz.ratio(word, have) for have in words)
            for word in wanted
        )
        return min(best, default=0)

    scores = [likeness(plan) for plan in plans]
    least = max([_LEAST_LIKENESS, *scores])
    return [plan for plan, score in zip(plans, scores, strict=True) if score >= least]


def _listing(plans: list[dict[str, Any]]) -> str:
    lines = [f"  {plan['plan_id']}  {plan['plan_name']}" for plan in plans[:12]]
    return "\n".join(lines + ([f"  and {len(plans) - 12} more"] if len(plans) > 12 else []))
