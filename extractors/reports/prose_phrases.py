"""How sentences, and lists of labels and values, state assumptions and amounts."""

import re
from dataclasses import dataclass

from extractors.reports.dates import DATE

PERCENT = r"(?<![\d.,/$])(?P<value>\d{0,2}\.\d{1,3}|\d\d?(?:[- ]{1,2}\d/\d)?) ?(?:%|per ?cent\b)"
PERCENTAGE = re.compile(PERCENT, re.IGNORECASE)
COLA = (
    r"cost[- ]?of[- ]?living(?: (?:benefit )?(?:adjustment|increase|allowance)s?)?|\bcolas?\b|\bprpa\b"
    r"|post[- ]?(?:retirement|employment) (?:\w+ ){0,2}(?:increase|adjustment|change)s?"
    r"|(?:automatic|annual) (?:annual |benefit |pension )?(?:increase|adjustment)s?(?! in (?:sal|pay))"
    r"|increases? in (?:benefits|pensions) after retirement|(?:benefit|pension|retiree|annuity) (?:increase"
    r"|escalat\w+)s?"
)
_RETURN = (
    r"(?:(?:net|assumed|annual|actuarially|expected|long[- ]term|nominal|valuation|funding) )*"
    r"(?:investment (?:rate of )?(?:return|earnings|yield)|rate of (?:investment )?(?:return|interest)"
    r"|interest rate|(?:rate of )?return on (?:\w+ ){0,3}(?:assets|investments)|(?:expected|assumed) "
    r"(?:rate of )?return"
    r"|(?:valuation|assumed) interest|earnings rate|interest(?= assumption)"
    r"|(?:assets|investments) (?:are|were) assumed to earn)(?: rate)?"
)
_WAGES = (
    r"(?:general )?wage (?:inflation|growth|increases?|base increases?)|(?:total |covered )?payroll (?:growth"
    r"|increases?)"
    r"|(?:growth|increases?) in (?:total |covered |active member )*payroll|salary inflation|general (?:pay"
    r"|salary) increases?"
    r"|payroll (?:is|was) (?:assumed|expected|projected) to (?:increase|grow)"
)
_SALARIES = (
    r"(?:projected |annual |assumed |future )*(?:salary|pay|compensation) (?:increases?|scale|growth|range|progression)"
)


@dataclass(frozen=True)
class RatePhrase:
    """A rate outside `low` to `high`, in percent, is taken to be about something else."""

    field: str
    label: re.Pattern[str]
    low: float
    high: float


def _rate(field: str, label: str, low: float, high: float) -> RatePhrase:
    return RatePhrase(field, re.compile(rf"(?<![\w-])(?:{label})(?!\w)", re.IGNORECASE), low, high)


RATES = (
    _rate("gasb_discount_rate", r"(?:single |blended )?(?:equivalent )?discount rates?"
        r"|single equivalent interest rate", 1.5, 9.5),
    _rate("discount_rate", _RETURN, 2, 9.5),
    _rate("discount_rate", r"^(?:\W*\w[.)] )?interest(?=\W+\d|\W*$)|assumed rate(?= of \d)", 5.5, 9.5),
    _rate("wage_growth", _WAGES, 0, 7),
    _rate("inflation", r"(?<!wage )(?<!salary )(?:(?:price|general|assumed|cpi) )*inflation(?:ary)?|^cpi(?:-[uw])?"
        r"(?= \d)|consumer price index(?: \(cpi\))?(?= (?:will|is assumed to) increase)|consumer price index"
        r"(?=\W+(?:\(cpi\)\W+)?(?:increases? of )?\d)", 1, 6),
    _rate("salary_growth", _SALARIES, 1, 10),
    _rate("cola_rate", COLA, 0, 5),
)  # fmt: skip

BRIDGE = re.compile(
    r"(?:\((?:effective|adopted|previously|net of) [^()]{0,70}\)"
    rf"|\W|{DATE}|\b(?:rates?|assumptions?|assumed|is|was|were|are|of|at|to|be|an?|the|used|in|for"
    r"|this|valuations?|actuarial|annual|annually|per|year|annum|net|investment|expenses?|on|pension|plans?|plan's"
    r"|investments|assets|measure|determine|total|liability|liabilities|as|both|all|remains?|remained|unchanged|will"
    r"|currently|current|component|equal|equals|compounded|funding|purposes|system|system's|long-term|future|set"
    r"|administrative|and|related|after|fees|has|been|adopted|by|board|that|which|increases?|grow|each|fund|tpl"
    r"|calculate|calculating|results?|resulting|underlying|nominal|pre-?\w*|post-?\w*|retirement|level|expected|s"
    r"|present|five|six|seven|eight|two|three|one|half|quarters?|percent|ultimate|flat|a\.|city's|employers?'?s?"
    r"|discount|single|included|systems|accrue)\b)*+",
    re.IGNORECASE,
)
"""What may stand between the name of a rate and its value."""

CHANGE = re.compile(
    r"(?i)[^%]{0,70}?\b(?:(?:from )?(?P<old>\d[\d.]*) ?(?:%|percent)(?: [^%]{0,45}?)?? (?:down )?to"
    r"|(?:lowered|reduced|decreased|changed|increased|raised) to) (?:an? \w+ rate of )?"
)
NOT_ASSUMED = re.compile(
    r"(?i)\bactual\b|money.weighted|time.weighted|\breal\b|\bif\b|would|\bprior\b|previous|last year|municipal"
    r"|\bbonds?\b"
    r"|credited|\bdrop\b|earned|\bmedical|health|trend|\blower\b|\bhigher\b|benchmark|hypothetical|alternat|average"
    r"|(?:market|actuarial|fair) value|\bloans?\b|\bnotes? (?:payable|bear)|\blease|probabilit|percentile|\bexceed"
    r"|member contributions|employee contributions|refund|historical|over the (?:last|past)|optional|equivalence"
    r"|\brecommend\b|median|survey"
)
"""Before a rate in its sentence, these show that it is not the one assumed."""

ANOTHER_RATE = re.compile(
    r"(?i)(?: per (?:year|annum))?,? (?:(?:above|over|plus|net of|in excess of) (?:the |assumed |price |rate of )*"
    r"inflation|(?:for|in|when|to) (?:convert|valuing lump|lump.sum)|for (?:the )?(?:retiree )?(?:health|medical|opeb))"
)
"""After a rate, these show the same."""

COMPARED = re.compile(
    r"(?i)(?:\bthan|short of|versus|\bvs\b|compared (?:to|with)|exceed\w*|\bbelow|\babove)\W+(?:\S+ ){0,4}?"
    r"(?:assum|expect)"
)
"""What follows a rate that came about, where that is set against the assumption."""

ASSUMED = re.compile(
    r"(?i)assum|valuation|expected|actuarial|used to measure|\binclude[sd]?\b|including|compounded annually"
)
RANGE = re.compile(r"(?i) ?(?:to|-|and|through|down to|grading\b.{0,20}|decreasing\b.{0,20}) ?\d[\d.]* ?(?:%"
    r"|percent)|.{0,25}\b(?:plus|merit|graded|var(?:y|ies|ying))\b")  # fmt: skip

COST_METHODS = {
    "frozen_entry_age": r"frozen (?:entry[- ]age|initial liability)",
    "entry_age_normal": r"entry[- ]age(?: (?:normal|actuarial|cost|method|level))|(?<=method)\W+"
        r"(?:individual )?entry[- ]age",
    "projected_unit_credit": r"projected[- ]unit(?:[- ]credit|$)",
    "unit_credit": r"(?<!projected )(?<!projected-)unit credit",
    "aggregate": r"aggregate(?: actuarial)? (?:cost|funding|method)|(?<=method)\W+aggregate(?! entry)",
}  # fmt: skip

_MONEY = r"\$ ?(?P<value>\d[\d,]*(?:\.\d+)?(?: (?:thousand|million|billion))?)"
_IS = (
    rf"(?: \([^()$]{{0,80}}\))?(?: for benefits| of the (?:plan|system|fund))?(?:,? (?:as of|at|on) {DATE},?)?"
    r"(?: (?:was|is|of|were|totaled|totaling|equaled|equals|amounted to|(?:(?:in|de)creased|rose|fell|grew)"
    rf"(?: (?:from|by) \$ ?[\d,.]+(?: \w+illion)?(?: (?:as of|at|on) {DATE},?)?)? to)|:)(?: approximately)? "
)
_COUNT = r"(?<![\d,.$])(?P<value>\d{1,3}(?:,\d{3})*)"
_YEARS = r"(?P<value>\d\d?\.\d\d?)"


def _amount(field: str, pattern: str, weight: float = 0.54) -> tuple[str, re.Pattern[str], float]:
    return field, re.compile(pattern, re.IGNORECASE), weight


AMOUNTS = (
    _amount("aal", rf"(?<!unfunded )(?<!funded\) )(?<!rfunded )actuarial accrued liabilit(?:y|ies){_IS}{_MONEY}"),
    _amount("ava", rf"actuarial value of (?:plan |the |its )?assets{_IS}{_MONEY}"),
    _amount("mva", rf"(?:(?:market|fair) value of (?:plan |the )?assets|fiduciary net position){_IS}{_MONEY}", 0.5),
    _amount("mva", rf"{_MONEY} at (?:market|fair) value"),
    _amount("tpl", rf"total pension liability{_IS}{_MONEY}", 0.5),
    _amount("payroll", rf"(?:covered payroll|annual (?:salaries|payroll)){_IS}{_MONEY}", 0.5),
    _amount("ldrom", rf"(?:ldrom|low[- ]default[- ]risk obligation measure)[^$]{{0,160}}?{_MONEY}", 0.58),
    _amount("active_count", rf"^(?!.*(?:board|trustees|commissioner|elected|appointed)).*?{_COUNT} "
        r"(?:current )?active (?:plan )?(?:members|employees|participants)", 0.5),
    _amount(
        "retiree_count",
        rf"{_COUNT} (?:retirees|retired members|retirants) and beneficiaries(?![^.\d]*terminated)", 0.5,
    ),
    _amount("active_avg_age", rf"average age(?: (?:of|for) [a-z ]{{0,40}}members)? (?:of|was|is) {_YEARS}"),
    _amount("active_avg_service", rf"average (?:years of )?(?:credited )?service(?: credit)? (?:of|was|is) {_YEARS}"),
    _amount("active_avg_age", rf"^(?:average )?age:? {_YEARS} years"),
    _amount("active_avg_service", rf"^(?:average )?(?:benefit )?service:? {_YEARS} years"),
    _amount("retirement_age", r"average (?:expected|assumed) (?:retirement age"
        rf"|age at retirement)[^\d]{{0,60}}{_YEARS}"),
)  # fmt: skip
