"""What a census's columns, and the words in them, are called."""

import re

from extractors.sources.text import key
from models.cbo.census import Status

_NAMES = {
    "member_id": "id, member, employee, employee id, participant id, member number, employee number",
    "status": "member status",
    "sex": "gender",
    "age": "attained age, age band, age group, age range, current age, age service",
    "birth_date": "date of birth, dob, born",
    "service": "years of service, credited service, service years, service band, yos, tenure",
    "hire_date": "date of hire, doh, hired",
    "pay": "salary, compensation, earnings, pensionable pay",
    "total_pay": "payroll, total salary, total payroll",
    "balance": "contribution balance, accumulated contributions, contributions with interest, account balance",
    "benefit": "pension, annuity",
    "total_benefit": "total pension",
    "count": "number, members, headcount, number of members, lives",
    "start_age": "commencement age",
    "survivor_share": "survivor percent",
    "beneficiary_age": "spouse age",
    "certain_years": "guaranteed years",
}
_COLUMNS = {key(name): column for column, others in _NAMES.items() for name in (column, *others.split(", "))}
_UNIT = re.compile(r"\((?:\$|usd|dollars|years|yrs|%)\)", re.I)
_QUALIFIER = re.compile(r"average|avg|annual|yearly|monthly")

_STATUS_WORDS = {
    Status.ACTIVE: "a, actives, employee, employees",
    Status.DEFERRED: "inactive, inactives, terminated, terminated vested, vested terminated, deferred vested, tv, vt",
    Status.RETIRED: "r, retiree, retirees, pensioner, pensioners",
    Status.DISABLED: "disability",
    Status.BENEFICIARY: "b, beneficiaries, survivor, survivors",
}
STATUSES = {key(word): status for status, words in _STATUS_WORDS.items() for word in (status.name, *words.split(", "))}
SEXES = dict.fromkeys(("m", "male", "man", "men"), 1) | dict.fromkeys(("f", "female", "woman", "women"), 0)
UNKNOWN_SEX = ("u", "x", "unisex", "other")


def column_of(heading: str) -> str | None:
    return _COLUMNS.get(_QUALIFIER.sub("", key(_UNIT.sub("", heading))))


def is_monthly(heading: str) -> bool:
    return "monthly" in key(heading)


def is_total(cell: str) -> bool:
    return key(cell) in ("total", "totals", "grandtotal", "subtotal", "all", "allages", "allyears", "totalcount")
