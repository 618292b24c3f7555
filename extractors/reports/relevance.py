"""Which pages are worth measuring, judged from their text alone."""

from functools import lru_cache

_WEIGHTS = {
    5: (
        "accrued liabilit", "total pension liabilit", "actuarial liabilit", "value of assets", "solvency test",
        "funding progress", "low-default", "ldrom", "accumulated plan benefits", "1% decrease", "cost method",
        "average age", "average attained age", "actuarial methods", "assumed to increase",
    ),
    3: (
        "fiduciary net position", "plan net assets", "held in trust", "restricted for pension", "valuation assets",
        "net pension liabilit", "rate of return", "investment return", "discount rate", "receiving benefits",
        "active member", "active participants", "active plan members", "active employees", "cost of living",
        "cost-of-living", "benefit payments", "accumulated benefit", "single-employer", "multiple-employer",
        "pension trust fund", "post retirement", "service cost", "unfunded", "actuarial value", "funding value",
        "available for benefits", "post-retirement", "postretirement", "consumer price", "valuation data",
        "retirants", "uaal", "(aal)", "funded ratio", "participant data", "membership data", "group averages",
        "inflation rate", "payroll growth", "wage inflation", "actuarial assumptions", "benefits paid",
        "summary statistics", "salary scale",
    ),
    1: (
        "inflation", "payroll", "retirees", "beneficiaries", "normal cost", "interest rate", "salary increase",
        "market value", "actuarial", "pension", "retirement", "membership", "cola", "entry age", "deductions",
        "fiduciary", "accrued",
    ),
}  # fmt: skip
_OF_OTHER_FUNDS = ("accounts payable", "compensated absences", "depreciation")
_OF_A_PLAN = ("actuar", "fiduciary", "trust", "retirement", "total pension", "plan net", "discount rate", "benefit pay")
"""A government's other statements list "accrued liabilities" and its net pension liability too."""
_LEAST_SCORE = 4
_PAGES_ALWAYS_ALLOWED = 120
_SHARE_OF_A_LONG_REPORT = 0.6


@lru_cache(maxsize=512)
def relevance(text: str) -> float:
    """0 for a page of no use; more is better. Headings and labels alone, with no figures, are enough to judge by."""
    flat = " ".join(text.lower().split())
    if any(phrase in flat for phrase in _OF_OTHER_FUNDS) and not any(phrase in flat for phrase in _OF_A_PLAN):
        return 0.0
    score = sum(weight for weight, phrases in _WEIGHTS.items() for phrase in phrases if phrase in flat)
    return score if score >= _LEAST_SCORE else 0.0


def relevant_pages(texts: list[str]) -> list[int]:
    """The indexes of the pages to measure, in order."""
    scores = [relevance(text) for text in texts]
    ranked = sorted((index for index, score in enumerate(scores) if score), key=lambda index: -scores[index])
    return sorted(ranked[: max(_PAGES_ALWAYS_ALLOWED, int(_SHARE_OF_A_LONG_REPORT * len(texts)))])
