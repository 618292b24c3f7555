import re

import pytest

from extractors.census import CASE_STUDY, InputError
from extractors.census.provisions import read_provisions

TEXT = (CASE_STUDY / "provisions.toml").read_text(encoding="utf-8")


def changed(old, new):
    assert old in TEXT
    return TEXT.replace(old, new).encode()


def test_percentages_and_any_usual_encoding_give_the_same_plan():
    plan = read_provisions(TEXT.encode())
    assert plan.pension.multiplier == {0: 0.02, 20: 0.03}
    assert read_provisions(changed("{ 0 = 0.02, 20 = 0.03 }", '{ 0 = "2%", 20 = "3 %" }')) == plan
    assert read_provisions(TEXT.replace("\n", "\r\n").encode("utf-16")) == plan


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("20 = 0.03", "20 = 3", 'pension.multiplier.20: 3 is outside 0 to 0.1; for 3%, write 0.03 or "3%"'),
        ("20 = 0.03", "20-25 = 0.03", "pension.multiplier.20-25: a step's key should be"),
        ("70 = 1", "170 = 1", "assumptions.retirement.by_age.170: 170 is outside 0 to 120"),
        ("vesting = 5", "vestng = 5", "pension.vestng: no such key; is it vesting?"),
        ("vesting = 5", 'vesting = "five"', "pension.vesting: 'five' should be a number"),
        ("vesting = 5", "vesting = nan", "pension.vesting: nan is outside"),
        ("vesting = 5", "vesting = 3", "pension.normal_retirement: no condition says when a member who vests with 3"),
        ("vesting = 5", "vesting 5", "not valid TOML"),
        ("{ service = 30 }", "{ years = 30 }", "pension.normal_retirement[2].years: no such key; the keys are age,"),
        ("{ service = 30 }", "{}", "pension.normal_retirement: each condition needs"),
        ("[{ age = 50, service = 15 }]", "50", "pension.early_retirement: 50 should be a list"),
        ("early_reduction = 0.03", "", "pension.early_reduction: early retirement needs it"),
        ("contribution_rate = 0.07", "", "refund.contribution_rate: missing"),
        ('type = "cpi"', 'type = "ad hoc"', "cola.type: 'ad hoc' should be one of cpi, fixed, none"),
        ('type = "cpi"', 'type = "fixed"', "cola.rate: a fixed COLA needs it"),
        ("2008-12-31", '"2008-12-31"', "valuation_date: '2008-12-31' should be a date"),
        ("duty_death_share = 0.10", "", "assumptions.duty_death_share: the plan has a benefit for death on duty"),
        ("disability.by_age", "# ", "assumptions.disability: the plan has disability benefits"),
        ("male = 835", "male = 999999", "assumptions.mortality.male: pymort has no table 999999"),
        ("male = 835", "male = 924", "assumptions.mortality.male: table 924 is not a table of death rates"),
        ("male = 835", "male = 1594", "assumptions.mortality.male: table 1594 ends too young"),
        ("inflation = 0.03", "improvement = { male = 835, female = 923 }", "table 835 is not a scale of improvement"),
    ],
)
def test_a_bad_provision_is_named_by_its_key_and_cause(old, new, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read_provisions(changed(old, new))


def test_every_fault_is_told_at_once():
    with pytest.raises(InputError) as raised:
        read_provisions(b"[pension]\nmultiplier = 2\n")
    keys = [line.split(":")[0] for line in str(raised.value).splitlines()]
    assert keys == ["pension.multiplier", "pension.normal_retirement", "assumptions"]
