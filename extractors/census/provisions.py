"""A plan's provisions and assumptions, from TOML."""

import tomllib
from collections.abc import Iterator

import msgspec
import numpy as np

from extractors.census import InputError
from extractors.census.keys import faulty_keys, with_percents
from extractors.sources.errors import BadFile
from extractors.sources.text import decode
from models.cbo.formula import first_vested_service, normal_age
from models.cbo.provisions import OLDEST_START, Provisions
from models.mortality import death_rates, improvement_rates

_TABLE_KEYS = ("mortality", "employee_mortality", "disabled_mortality", "improvement")
_LEAST_DEATH_RATE_AT_70 = 0.002


def read_provisions(data: bytes) -> Provisions:
    """Raises InputError with a line for each key at fault."""
    try:
        document = with_percents(tomllib.loads(decode(data)))
    except BadFile as error:
        raise InputError("the file is not text") from error
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"not valid TOML: {error}") from error
    if faults := list(faulty_keys(document, Provisions)):
        raise InputError("\n".join(faults))
    plan = msgspec.convert(document, Provisions, str_keys=True)
    if faults := [*_contradictions(plan), *_unusable_tables(plan)]:
        raise InputError("\n".join(faults))
    return plan


def _contradictions(plan: Provisions) -> Iterator[str]:
    pension, cola, assumed = plan.pension, plan.cola, plan.assumptions
    for key in ("normal_retirement", "early_retirement"):
        if not all(rule.age or rule.service or rule.points for rule in getattr(pension, key)):
            yield f"pension.{key}: each condition needs an age, a service or points"
    vesting = first_vested_service(pension)
    if normal_age(pension, np.array(vesting)) >= OLDEST_START:
        yield (
            f"pension.normal_retirement: no condition says when a member who vests with {vesting:g} years may draw "
            f"the pension; add one such as {{ age = 65, service = {vesting:g} }}"
        )
    if pension.early_retirement and not pension.early_reduction:
        yield "pension.early_reduction: early retirement needs it; an unreduced pension belongs in normal_retirement"
    if (cola.type == "fixed") != (cola.rate is not None):
        yield "cola.rate: a fixed COLA needs it, and no other type takes it"
    if cola.cap is not None and cola.type != "cpi":
        yield "cola.cap: only a CPI COLA takes it"
    if (plan.disability.duty or plan.disability.nonduty) and not (
        assumed.disability.by_age or assumed.disability.by_service
    ):
        yield "assumptions.disability: the plan has disability benefits, so it needs rates of disability"
    for cause in ("disability", "death"):
        if getattr(plan, cause).duty and not getattr(assumed, f"duty_{cause}_share"):
            yield f"assumptions.duty_{cause}_share: the plan has a benefit for {cause} on duty, so it needs this share"


def _unusable_tables(plan: Provisions) -> Iterator[str]:
    for key in _TABLE_KEYS:
        tables = getattr(plan.assumptions, key)
        for sex, number in msgspec.structs.asdict(tables).items() if tables else ():
            try:
                rates = improvement_rates(number) if key == "improvement" else death_rates(number)
            except ValueError as error:
                yield f"assumptions.{key}.{sex}: {error}"
                continue
            if key == "improvement" and np.abs(rates).max() > 0.1:
                yield f"assumptions.{key}.{sex}: table {number} is not a scale of improvement"
            elif key != "improvement" and not _LEAST_DEATH_RATE_AT_70 < rates[70] > 1.5 * rates[50]:
                yield f"assumptions.{key}.{sex}: table {number} is not a table of death rates"
            elif key in ("mortality", "disabled_mortality") and rates[95] == 1:
                yield f"assumptions.{key}.{sex}: table {number} ends too young for pensioners"
