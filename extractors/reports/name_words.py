"""The words by which plans are told apart, and those that say nothing about which plan is meant."""

import re


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


SAME_WORD = {
    spelling: word
    for word, spellings in {
        "police": "policemen policemens policeman polices",
        "fire": "firefighter firefighters firemen firemens fireman firefighting",
        "judicial": "judge judges judiciary",
        "teacher": "teachers educators",
        "legislative": "legislator legislators legislature",
        "sheriff": "sheriffs",
        "school": "schools",
        "correction": "corrections correctional",
        "utility": "utilities",
        "miscellaneous": "misc",
        "uniformed": "uniform",
        "laborer": "laborers",
        "nonuniformed": "nonuniform",
    }.items()
    for spelling in spellings.split()
}

GROUPS = word_set(
    """police fire general judicial teacher legislative sheriff school correction utility miscellaneous safety
    uniformed nonuniformed laborer municipal regular elected patrol civilian hazardous nonhazardous volunteer transit
    library hospital prison sworn union nonunion noncontributory contributory firesafety"""
)
"""Words for a kind of member. One of them is enough for a short heading to name a plan."""

NEUTRAL = word_set(
    """a an and as at by for from in of on or the to with its all other continued contd cont concluded unaudited
    plan plans fund funds system systems trust trusts association program programs board division divisions
    retirement pension pensions annuity benefit benefits defined relief allowance employee employees officer officers
    fighters personnel member members participants employer employers agent multiple single cost sharing city citys
    town towns village villages county countys borough township government primary note notes schedule schedules
    statement statements exhibit table section appendix required supplementary supplemental information changes change
    net liability liabilities asset assets position fiduciary related ratios funding progress contributions
    contribution actuarial valuation report summary description descriptions financial annual comprehensive year years
    fiscal ended ending last ten total totals combining combined results data assumptions methods provisions solvency
    test tests gasb no active retired membership investment investments returns rate discount sensitivity accrued
    analysis development determination disclosure disclosures thousands millions dollars amounts expressed only
    historical trend key principal comparative basic component unit balance balances measurement date june december
    increase decrease
    i ii iii iv v vi vii viii ix x b c d e f g h"""
)

HEALTH = re.compile(
    r"\bopeb\b|health|medical|post-? ?employment (?!benefit (?:changes|increase|adjust))|other post-? ?retirement"
    r"|insurance|\bhic\b|prescription|medicare|\bdental|death benefit (?:plan|fund|trust)|long.term disability",
    re.IGNORECASE,
)
"""In a heading or label, these mark benefits that are not pensions."""

HEALTH_PLAN = re.compile(
    r"\bopeb\b|other post-? ?(?:employment|retirement)|post-? ?employment (?:health|medical|benefits? (?:other|plan))"
    r"|(?:retiree|post-?retirement) (?:health|medical)|gasb\D{0,16}(?:4[35]|7[45])\b"
    r"|health ?(?:care )?(?:benefits? |insurance )?(?:plan|fund|program|trust|subsidy)|(?:health ?care cost"
    r"|medical) trend",
    re.IGNORECASE,
)
"""These mark a whole passage as being about health benefits."""

NOT_DEFINED_BENEFIT = re.compile(
    r"defined contribution|deferred comp|\b40[13] ?\(?[abk]\b|\b457\b|money purchase|agency fund|private.purpose"
    r"|custodial|investment trust|investment plan|eliminations?\b|savings plan|voluntary investment",
    re.IGNORECASE,
)

FORMAL_NAME = re.compile(
    r"\b(?:(?<!deferred )retirement|pension|annuity|relief|benefit|division|allowance)\b[\w&' ]{0,28}?"
    r"\b(?:plan|fund|system|trust|association|program)s?\b|\bplan [a-d1-3]\b|\b(?:pension|division)$"
    r"|\bseparation allowance|\bservice awards? (?:pension )?(?:program|plan)",
    re.IGNORECASE,
)

TOTAL = re.compile(
    r"\b(?:totals?|combined|aggregate|all (?:plans|employees|members|groups|systems|funds|divisions|tiers))\b",
    re.IGNORECASE,
)
