import json
from collections import defaultdict
from datetime import date

import pytest

from extractors.records import Plan
from extractors.sources import read_source
from extractors.sources.ppd.columns import VARIABLES
from tests.source_files import csv_bytes, ppd_json, ppd_row, ppd_rows, xlsx_bytes
from tests.source_server import select_ppd


def read(*rows):
    return read_source(csv_bytes(rows))


def by_field(facts):
    return {fact.field: fact for fact in facts}


def figures(reading):
    return [(fact.plan_name, fact.field, fact.as_of, fact.value) for fact in reading.facts]


def history(**changes_in_2018):
    return [ppd_row(fy=fy, **(changes_in_2018 if fy == 2018 else {})) for fy in range(2016, 2021)]


def test_a_row_becomes_a_plan_and_facts_in_the_products_units():
    reading = read(ppd_row(AccruedLiab_active=400_000, TotalPensionLiability=1_150_000, BlendedDiscountRate=0.068))
    assert reading.plans == [Plan("Example Plan 1", "OH", 1, ("Example Employees’ Retirement System 1",), 6)]
    facts = by_field(reading.facts)
    expected = {"aal": 1.1e9, "aal_active": 4e8, "mva": 8.25e8, "benefit_payments": 5.5e7, "normal_cost": 2.75e7}
    expected |= {"tpl": 1.15e9, "gasb_discount_rate": 0.068, "cost_method": "entry_age_normal", "active_count": 4000}
    assert {name: facts[name].value for name in expected} == expected
    assert (facts["aal"].row, facts["aal"].snippet) == (2, "fy 2020: ActLiabilities_GASB = 1100000 (thousands)")


def test_the_valuation_has_its_own_date_and_the_statements_have_the_years_end():
    facts = by_field(read(ppd_row(ActRptDate="12/31/19")).facts)
    assert {facts[name].as_of for name in ("aal", "ava", "discount_rate", "payroll")} == {date(2019, 12, 31)}
    assert {facts[name].as_of for name in ("mva", "benefit_payments", "investment_return")} == {date(2020, 6, 30)}


def test_a_row_without_dates_takes_the_year_end_of_the_plans_other_rows():
    reading = read(*history(fye=None, ActRptDate=None))
    assert {fact.as_of for fact in reading.facts if fact.row == 4} == {date(2018, 6, 30)}


def test_a_file_without_dates_says_so_and_claims_no_year_end():
    reading = read(ppd_row(fye=None, ActRptDate=None))
    assert reading.plans[0].year_end_month is None
    assert "fiscal year but no date" in reading.message


@pytest.mark.parametrize(
    "data",
    [
        ppd_json(ppd_rows()),
        json.dumps({"variables": ["fy"], "funds": [{"name": "A", "ppdId": 1, "records": ppd_rows()}]}).encode(),
        xlsx_bytes(ppd_rows()),
        csv_bytes(ppd_rows()[::-1], delimiter=";", encoding="cp1252").replace(b".", b","),
    ],
    ids=["api", "wrapped", "workbook", "continental"],
)
def test_every_layout_gives_the_same_figures(data):
    assert figures(read_source(data)) == figures(read(*ppd_rows()))


def test_tiers_groups_placeholders_and_undated_early_years_are_left_out_and_counted():
    part = {"ActLiabilities_GASB": 500_000}
    empty = {"ppd_id": 1, "fy": 2021, "ActLiabilities_est": 0}
    reading = read(
        ppd_row(TierID=1, **part), ppd_row(EEGroupID=2, **part), ppd_row(TierID=None), ppd_row(fy=1990), empty
    )
    assert figures(reading) == figures(read(ppd_row()))
    assert all(part in reading.message for part in ("2 for one tier", "1 from before 2001", "1 empty"))


def test_different_rows_for_one_year_are_all_set_aside():
    reading = read(ppd_row(), ppd_row(ActLiabilities_GASB=500_000))
    assert reading.facts == []
    assert "2 different rows" in reading.set_aside[0].note


@pytest.mark.parametrize(
    ("changes", "fields", "reason"),
    [
        ({"InflationAssumption_GASB": 2.5}, {"inflation"}, "impossible"),
        ({"ActiveAge_avg": 45_500}, {"active_avg_age"}, "impossible"),
        ({"ActiveTenure_avg": 39}, {"active_avg_service"}, "served so long"),
        ({"payroll": 0}, {"payroll", "normal_cost"}, "placeholder"),
        ({"NormCostAmount_tot": 27_000_000}, {"normal_cost"}, "wrong units"),
        ({"PVFB_retiree": 20_000}, {"aal_retired"}, "implausible"),
        ({"PVFB_retiree": 1_200_000}, {"aal_retired"}, "implausible"),
        ({"ActLiabilities_GASB": 1_017_000_000}, {"aal"}, "wrong units"),
        ({"MktAssets_net": 760}, {"mva"}, "wrong units"),
        ({"ActLiabilities_GASB": 2_000_000}, {"aal"}, "a jump"),
        ({"MktAssets_net": 2_000_000}, {"mva", "benefit_payments", "contributions"}, "a jump"),
        ({"ActLiabilities_GASB": ppd_row(fy=2017)["ActLiabilities_GASB"]}, {"aal"}, "repeats"),
        ({"TotalPensionLiability": 2_000_000, "NetPosition": 1_500_000}, {"tpl", "mva"}, "not this plan's alone"),
        ({"ActAssets_GASB": ppd_row(fy=2018)["ActLiabilities_GASB"], "ActCostMethCode_GASB": None}, {"aal"}, "equals"),
        ({"TotalPensionLiability": 1_600_000, "BlendedDiscountRate": 0.07}, {"tpl", "gasb_discount_rate"}, "no lower"),
        ({"EQTotal_Actl": 0.3, "FITotal_Actl": 0.1}, {"share_equity", "share_fixed_income"}, "add up to 40%"),
    ],
)
def test_a_faulty_figure_is_set_aside_with_the_reason_and_no_other(changes, fields, reason):
    reading = read(*history(**changes))
    assert {(fact.row, fact.field) for fact in reading.set_aside} == {(4, name) for name in fields}
    assert all(reason in fact.note for fact in reading.set_aside)


def test_a_sound_second_column_stands_in_for_a_faulty_first():
    facts = by_field(read(ppd_row(NormCostRate_tot=125, NormCostAmount_tot=26_000)).facts)
    assert facts["normal_cost"].value == 26_000_000


def test_a_valuation_carried_forward_is_set_aside_but_the_years_assets_are_kept():
    stale = {name: ppd_row(fy=2019)[name] for name in ("ActRptDate", "ActLiabilities_GASB", "ActAssets_GASB")}
    reading = read(ppd_row(fy=2019), ppd_row(**stale))
    assert {"aal", "ava", "discount_rate"} <= by_field(reading.set_aside).keys()
    assert [fact.as_of.year for fact in reading.facts if fact.field in ("aal", "mva")] == [2019, 2019, 2020]


def test_valuations_filed_a_year_late_are_found_by_their_assets():
    rows = [ppd_row(fy=fy, ActAssets_GASB=ppd_row(fy=fy - 1)["MktAssets_net"]) for fy in range(2016, 2021)]
    reading = read(*rows)
    assert "aal" not in by_field(reading.facts)
    assert "a year off" in reading.set_aside[0].note


def test_a_lasting_change_is_believed():
    rows = history()
    for row in rows[2:]:
        row |= {name: 2 * row[name] for name in ("ActLiabilities_GASB", "ActAssets_GASB", "MktAssets_net")}
    assert read(*rows).set_aside == []


def test_an_estimated_liability_is_used_but_marked():
    liability = by_field(read(ppd_row(ActLiabilities_est=1)).facts)["aal"]
    assert liability.confidence < by_field(read(ppd_row()).facts)["aal"].confidence
    assert "estimated" in liability.note


def test_a_full_name_copied_onto_another_plan_stays_with_its_own():
    full = {"PlanFullName": "School Employees’ Retirement System of Ohio"}
    reading = read(ppd_row(1, PlanName="Ohio School Employees", **full), ppd_row(2, PlanName="Ohio Teachers", **full))
    assert [len(plan.other_names) for plan in reading.plans] == [1, 0]


@pytest.fixture(scope="module")
def database(shared):
    data = (shared / "data/ppd/ppd-2021-10-18.csv").read_bytes()
    return data, read_source(data)


def test_the_checks_leave_the_nation_enough_to_value(database):
    fields = defaultdict(set)
    for fact in database[1].facts:
        fields[fact.plan_name, fact.row].add(fact.field)
    complete = [plan for (plan, _), names in fields.items() if names >= {"aal", "discount_rate", "mva"}]
    assert len(complete) >= 3900
    assert len(set(complete)) >= 205
    assert all(plan.state and plan.year_end_month for plan in database[1].plans)


def test_the_known_faults_are_caught(database):
    def count(field, reason, start="fy"):
        return sum(f.field == field and reason in f.note and f.snippet.startswith(start) for f in database[1].set_aside)

    assert count("aal", "repeats", "fy 2020") == 22
    assert count("payroll", "placeholder") == 25
    assert count("aal_retired", "implausible") == 17
    assert count("inflation", "impossible") == 1


def test_the_download_reads_as_the_whole_file_does(database):
    data, whole = database
    query = {"variables": ",".join(VARIABLES), "filterfystart": "2001", "filterfyend": "2030"}
    selected = read_source(select_ppd(data, query | {"filtereegroupid": "0", "filtertierid": "0"}))
    assert (selected.plans, figures(selected)) == (whole.plans, figures(whole))


@pytest.mark.parametrize(("name", "plans"), [("ppd-2020-04-08-cp1252.csv", 190), ("ppd-api-chicago-2026.json", 4)])
def test_the_other_published_layouts_are_read(shared, name, plans):
    reading = read_source((shared / "data/samples" / name).read_bytes())
    chicago = next(plan.name for plan in reading.plans if plan.ppd_id == 145)
    liability = next(fact for fact in reading.facts if (fact.plan_name, fact.field) == (chicago, "aal"))
    assert (len(reading.plans), liability.as_of) == (plans, date(2001, 12, 31))
    assert liability.value == pytest.approx(6_934_176_500)
