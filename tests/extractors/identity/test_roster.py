import re
from datetime import date

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from extractors.identity import Mention, Register, build_roster
from extractors.records import Plan


def history(size=1e9, years=range(2010, 2017)):
    shares = {"aal": 1, "ava": 0.8}
    return {(f, date(y, 6, 30)): size * share * 1.05 ** (y - 2016) for y in years for f, share in shares.items()}


def mention(source, name, state="OH", figures=None, document=None, **plan):
    document = document or f"{source} {name} {state} {max(figures or [''])}"
    return Mention(document, document, source, Plan(name, state, **plan), figures or {})


def ids(*mentions, register=None):
    roster = build_roster(mentions, Register() if register is None else register)
    return [roster.matches[m]["plan_id"] for m in mentions]


PPD = mention("ppd", "Ohio Teachers", figures=history(), ppd_id=7)
POLICE = mention("ppd", "Lakeside Police", figures=history(2e8), ppd_id=8)


@pytest.mark.parametrize(
    "other",
    [
        mention("report", "Teachers' Retirement System of the State of Ohio", figures=history(years=[2024])),
        mention("report", "State Teachers Retirement System", figures=history(years=[2016])),
        mention("report", "Educators' Annuity Plan", figures=history()),
        mention("report", "Ohio TRS", state=None, figures=history(years=[2016])),
        mention("typed", "OHIO TEACHERS", state=None, figures=history(5.0)),
        mention("typed", "My name for it", state=None, ppd_id=7),
    ],
    ids=["name and size", "like name and figures", "figures", "no state", "a correction", "ppd_id"],
)
def test_a_plan_is_one_plan_across_its_sources(other):
    first, police, second = ids(PPD, POLICE, other)
    assert first == second != police


@pytest.mark.parametrize(
    "other",
    [
        mention("report", "Ohio Teachers", state="IN", figures=history()),
        mention("report", "Ohio Teachers", figures=history(1e7)),
        mention("report", "Lakeside Firefighters", figures=history(2.1e8)),
        mention("report", "Lakeview Police", figures=history(2.004e8)),
        mention("ppd", "Ohio Teachers", figures=history(), ppd_id=9),
        mention("typed", "Riverside Plan", figures=history(1.1e9)),
    ],
    ids=[
        "another state",
        "another size",
        "a sister plan",
        "a town of like name and size",
        "another ppd_id",
        "typed under its own name",
    ],
)
def test_other_plans_stay_apart_and_are_counted(other):
    roster = build_roster([PPD, POLICE, other], Register())
    assert [plan["possible_duplicate_of"] for plan in roster.plans.values()] == [None] * 3


def test_a_name_that_many_plans_share_needs_figures():
    reports = [mention("report", "Police Pension Fund", figures=history(years=[year])) for year in (2012, 2016)]
    assert len(set(ids(*reports))) == 2


def test_two_plans_of_one_report_are_never_merged():
    total = mention("report", "Ohio Teachers, all plans", figures=history(1.002e9), document="r", is_total=True)
    part = mention("report", "Ohio Teachers", figures=history(), document="r")
    roster = build_roster([PPD, total, part], Register())
    assert roster.matches[part]["plan_id"] == roster.matches[PPD]["plan_id"]
    assert roster.plans[roster.matches[part]["plan_id"]]["part_of"] == roster.matches[total]["plan_id"]


def test_a_towns_plan_within_a_statewide_system_is_a_part_of_it():
    system = mention("ppd", "Ohio Municipal Retirement Fund", figures=history(), ppd_id=3)
    town = mention("report", "Village of Hilltop Ohio Municipal Retirement Fund - Regular", figures=history(1e7))
    roster = build_roster([system, town], Register())
    assert [plan["part_of"] for plan in roster.plans.values()] == [None, "oh-ohio-municipal"]


def test_a_typed_name_that_fits_plans_in_two_states_is_given_to_neither():
    twins = [mention("report", "Springfield Police", state, history()) for state in ("IL", "MO")]
    assert len(set(ids(*twins, mention("typed", "Springfield Police", None)))) == 3


WEAK = mention("report", "Lakeside Police Supplemental Plan", figures=history(2e8, [2022]))


def test_a_weak_match_is_not_merged_but_is_kept_out_of_sums():
    roster = build_roster([POLICE, WEAK], Register())
    weak = roster.matches[WEAK]
    assert weak["plan_id"] != weak["candidate_plan_id"] == roster.matches[POLICE]["plan_id"]
    assert roster.plans[weak["plan_id"]]["possible_duplicate_of"] == weak["candidate_plan_id"]


def test_figures_typed_under_another_name_are_not_merged_but_not_counted_twice():
    roster = build_roster([PPD, mention("typed", "Riverside Plan", figures=history())], Register())
    assert [plan["possible_duplicate_of"] for plan in roster.plans.values()] == [None, "oh-ohio-teachers"]


def test_the_user_settles_a_weak_match_either_way_and_can_undo_it():
    register = Register()
    police, weak = ids(POLICE, WEAK, register=register)
    merged = build_roster([POLICE, WEAK, mention("typed", "x", plan_id=weak, same_as=police)], register)
    assert [(plan["plan_id"], plan["former_ids"]) for plan in merged.plans.values()] == [(police, [weak])]
    apart = build_roster([POLICE, WEAK, mention("typed", "x", plan_id=weak, same_as="none")], register)
    assert [plan["possible_duplicate_of"] for plan in apart.plans.values()] == [None, None]
    assert ids(POLICE, WEAK, register=register) == [police, weak]


def test_an_unknown_id_is_named_with_the_nearest_and_gives_no_plan():
    typo = mention("typed", "x", plan_id="oh-ohio-teacher")
    match = build_roster([PPD, typo], Register()).matches[typo]
    assert match["plan_id"] is None
    assert "the nearest is 'oh-ohio-teachers'" in match["note"]


def test_a_plan_keeps_its_id_when_its_only_report_is_replaced():
    register = Register()
    old = mention("report", "Hilltop Firefighters' Pension Fund", figures=history(years=[2015]))
    new = mention("report", "Hilltop Firemen Retirement Plan", figures=history(years=[2016]))
    assert ids(old, register=register) == ids(new, register=register)


MANY = [
    PPD,
    POLICE,
    WEAK,
    mention("report", "Teachers Retirement System of Ohio", figures=history(years=[2015, 2016])),
    mention("report", "City of Lakeside Police Pension Fund", figures=history(2e8)),
    mention("typed", "Ohio Teachers"),
]


@given(st.permutations(MANY))
def test_adding_files_in_any_order_never_changes_an_id(order):
    register, earlier = Register(), []
    for count in range(1, len(order) + 1):
        now = ids(*order[:count], register=register)
        assert now[:-1] == earlier
        earlier = now


@given(st.permutations(MANY))
def test_the_same_files_give_the_same_plans_in_any_order(order):
    assert build_roster(order, Register()).plans == build_roster(MANY, Register()).plans


@given(st.text(min_size=1))
@example("℠")
def test_an_id_is_safe_in_a_file_name_whatever_the_plan_is_called(name):
    assert re.fullmatch(r"[a-z0-9-]{2,48}", ids(mention("typed", name, None))[0])
