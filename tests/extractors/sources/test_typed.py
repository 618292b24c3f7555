import io
import re
import zipfile
from datetime import date

import pytest

from extractors.records import Fact, Plan
from extractors.sources import read_source
from extractors.states import STATES
from models.fields import PLAN_FIELDS
from tests.source_files import csv_bytes, typed_row, xlsx_bytes

HEADER = "plan_name,state,as_of,aal,mva,discount_rate\n"


def read(*rows):
    return read_source(csv_bytes(rows))


def figures(reading):
    return {(fact.plan_name, fact.as_of, fact.field): fact.value for fact in reading.facts}


def test_a_figure_keeps_its_row_and_its_spelling():
    reading = read_source(b"My plans\n\nPlan Name,As Of,Discount Rate\nTeachers,2020-06-30,7.1%\n")
    expected = Fact("Teachers", "discount_rate", date(2020, 6, 30), 0.071, row=4, snippet="Discount Rate = 7.1%")
    assert (reading.plans, reading.facts) == ([Plan("Teachers")], [expected])


@pytest.mark.parametrize("name", PLAN_FIELDS)
def test_every_field_can_be_typed_alone_as_a_correction(name):
    field = PLAN_FIELDS[name]
    value = {"word": (*field.words, "")[0], "date": "2020-01-02", "dollars": 5e8}.get(field.unit, field.high)
    reading = read({"plan_name": "Teachers", "as_of": "2020-06-30", name: value})
    assert [(fact.field, fact.value) for fact in reading.facts] == [(name, value)]


@pytest.mark.parametrize(
    "text",
    [
        HEADER + 'Example Teachers,Ohio,6/30/2020,"$1,234,000,000"," $900,000,000.00 ",7.5%',
        HEADER.upper().replace("_", " ") + ' Example  Teachers , oh , "June 30, 2020", 1.234 billion, 9e8, .075,\n',
        "sep=;\n" + HEADER.replace(",", ";") + "Example Teachers;OH;30.06.2020;1.234.000.000;900 000 000;0,075\n;;;\n",
        HEADER.replace(",", "\t") + "Example\xa0Teachers\tOH\t30-Jun-20\t1,234,000,000\t900000000\t7,5 %\n",
        "Plan,State,Date,AAL ($000),mva (in millions),discount_rate %\nExample Teachers,OH,44012,1234000,900,7.5\n",
        "," + HEADER + "0,Example Teachers,OH,2020-06-30 00:00:00,1234000000.0,900000000.0,0.075\n",
        HEADER + "# Old,OH,2020-06-30,1,1,1\nExample Teachers,OH,2020-06-30,1234000000,900000000,0.075\nSource: ACFR\n",
    ],
    ids=["formatted", "loose", "continental", "pasted", "units in headings", "from pandas", "comments"],
)
def test_a_file_as_people_save_it_gives_the_clean_result(text):
    reading, clean = read_source(text.encode()), read(typed_row())
    assert (figures(reading), reading.plans, reading.warnings) == (figures(clean), clean.plans, [])


def test_every_sheet_of_a_workbook_is_read():
    rows = [typed_row(as_of=date(2020, 6, 30)), typed_row(plan_name="Police", discount_rate="7%")]
    reading = read_source(xlsx_bytes(rows[:1], formats={"F2": "0.0%"}, Notes=[["by hand"]], More=rows[1:]))
    assert figures(reading) == figures(read(*rows))
    assert reading.facts[-1].snippet == "More: discount_rate = 7%"


def test_a_formula_gives_its_saved_result_even_if_that_is_empty_text():
    unsaved = zipfile.ZipFile(io.BytesIO(xlsx_bytes([typed_row(aal="=2*600000", mva='=""', discount_rate=None)])))
    saved = io.BytesIO()
    with unsaved, zipfile.ZipFile(saved, "w") as package:
        for name in unsaved.namelist():
            xml = re.sub(rb"(600000</f>)(<v ?/>|<v></v>)", rb"\1<v>1200000</v>", unsaved.read(name))
            package.writestr(name, xml.replace(b'<c r="E2"', b'<c r="E2" t="str"'))
    assert [fact.value for fact in read_source(saved.getvalue()).facts] == [1_200_000]


def test_a_formula_saved_without_its_result_is_not_taken_as_blank():
    assert "row 2: mva: '=D2*0.7' is not a number" in read_source(xlsx_bytes([typed_row(mva="=D2*0.7")])).message


def test_brackets_are_a_minus_sign_except_around_money_paid_out():
    values = figures(read(typed_row(npl_plus_1="(500)", benefit_payments="($60,000,000)")))
    assert {key[2]: value for key, value in values.items()}.items() >= {("npl_plus_1", -500), ("benefit_payments", 6e7)}


def test_words_are_read_in_their_usual_spellings():
    reading = read(typed_row(cost_method="Entry Age Normal Cost Method", cola_type="CPI capped"))
    assert {"entry_age_normal", "cpi_capped"} <= set(figures(reading).values())


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"discount_rate": 7.5}, "discount_rate: '7.5' would be 750%; write 7.5% or 0.075"),
        ({"discount_rate": "0.075%"}, "outside the possible range"),
        ({"aal": "7.5%"}, "wrong unit"),
        ({"aal": 0}, "cannot be 0"),
        ({"mva": -5}, "outside the possible range"),
        ({"aal": 1_234_000}, "whole dollars"),
        ({"mva": 900_000}, "whole dollars"),
        ({"aal": 1_234_000, "mva": 900_000, "active_count": 4000}, "for each of 4,000 people"),
        ({"aal_retired": 1_300_000_000}, "cannot exceed the whole"),
        ({"npl_minus_1": 2e8, "npl_plus_1": 5e8}, "swapped"),
        ({"tpl": 1.2e9, "npl_minus_1": 500_000, "npl_plus_1": 200_000}, "whole dollars"),
        ({"active_count": 10.5}, "whole number"),
        ({"cost_method": "pay as you go"}, "is not one of entry_age_normal"),
        ({"state": "Ontario"}, "state: 'Ontario'"),
        ({"ppd_id": "1.5"}, "ppd_id: '1.5'"),
        ({"as_of": "01/07/2020"}, "month or the day first"),
        ({"as_of": 2020}, "as_of: '2020' is not a date"),
        ({"as_of": None}, "as_of is empty"),
        ({"plan_name": None}, "plan_name is empty"),
        ({"plan_name": "Total"}, "sum of other rows"),
    ],
    ids=str,
)
def test_a_doubtful_row_is_refused_whole_with_its_cause(changes, cause):
    reading = read(typed_row(plan_name="Police"), typed_row(**changes))
    assert {fact.plan_name for fact in reading.facts} == {"Police"}
    assert reading.message.startswith("row 3: ")
    assert cause in reading.message


def test_the_first_of_a_month_in_us_order_needs_no_other_date_to_settle_it():
    assert read(typed_row(as_of="7/1/2020")).facts[0].as_of == date(2020, 7, 1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HEADER.replace("discount", "dicsount") + "A,OH,2020-06-30,5e8,4e8,0.07\n", "did you mean discount_rate?"),
        (HEADER.replace("mva", "mav") + "A,OH,2020-06-30,5e8,4e8,0.07\n", "did you mean mva?"),
        (HEADER.replace("mva", "AAL") + "A,OH,2020-06-30,5e8,4e8,0.07\n", "two columns for aal"),
        (HEADER.replace("mva", "mva (%)") + "A,OH,2020-06-30,5e8,40,0.07\n", "the unit in the heading"),
        ("plan,field,as_of,value\nA,aal,2020-06-30,5e8\n", "not a table of typed plans"),
        ("actuary," + HEADER + "Smith,A,OH,2020-06-30,5e8,4e8,7\n", "row 2: discount_rate"),
        ("plan_name,ppd_id,fy,aal\nA,1,2020,5e8\n", "need an as_of column"),
        ("Dollars in thousands\n" + HEADER + "A,OH,2020-06-30,500000,400000,0.07\n", "'aal (thousands)'"),
        (HEADER + ",,,($000),($000),\nA,OH,2020-06-30,500000,400000,0.07\n", "'aal (thousands)'"),
        (HEADER + "A,OH,2020-06-30,500,000,400,000,0.07\n", "row 2: it has 8 cells"),
        (HEADER + '"A,OH,2020-06-30,5e8,4e8,0.07\nB,OH,2020-06-30,5e8,4e8,0.07\n', "row 2: a quotation mark"),
        ("plan_name;as_of;aal\nA;2020-06-30;123.456\n", "decimal mark or a thousands separator"),
    ],
)
def test_an_ambiguous_file_gives_no_figure_and_says_why(text, cause):
    reading = read_source(text.encode())
    assert (reading.kind, reading.status, reading.facts) == ("typed", "rejected", [])
    assert cause in reading.message


def test_an_unknown_column_is_reported_but_notes_are_not():
    reading = read(typed_row(actuary="Smith", note="x", Source="y", **{"# why": "z"}))
    assert figures(reading) == figures(read(typed_row()))
    assert [warning[:30] for warning in reading.warnings] == ["row 1: column 'actuary' is not"]


@pytest.mark.parametrize("changes", [{"aal": 17_067, "mva": 8_500}, {"payroll": 250_000}])
def test_a_possible_but_very_small_amount_is_used_with_a_warning(changes):
    reading = read(typed_row(**changes))
    assert set(changes.values()) <= set(figures(reading).values())
    assert "whole dollars" in reading.message


def test_a_year_in_thousands_among_years_in_dollars_is_refused():
    reading = read(typed_row(), typed_row(as_of="2021-06-30", aal=1_300_000, mva=950_000))
    assert {fact.as_of.year for fact in reading.facts} == {2020}
    assert "row 3: 1,300,000 does not fit" in reading.message


def test_a_repeated_row_counts_once_and_rows_that_disagree_are_both_refused():
    assert len(read(typed_row(), typed_row()).facts) == 3
    reading = read(typed_row(), typed_row(mva=910_000_000))
    assert (reading.facts, len(reading.warnings)) == ([], 2)


def test_one_name_in_two_states_is_two_plans():
    reading = read(typed_row(), typed_row(state="TX"), typed_row(state=None))
    assert [(plan.name, plan.given_name) for plan in reading.plans] == [
        ("Example Teachers (OH)", "Example Teachers"),
        ("Example Teachers (TX)", "Example Teachers"),
    ]
    assert "row 4: state is empty" in reading.message


def test_a_plan_needs_its_state_only_once_and_its_name_in_any_case():
    reading = read(typed_row(state=None), typed_row(plan_name="EXAMPLE TEACHERS", as_of="2021-06-30", ppd_id="7.0"))
    assert reading.plans == [Plan("Example Teachers", "OH", 7)]


def test_no_states_code_is_taken_for_an_empty_cell():
    assert [plan.state for plan in read(*(typed_row(state=code) for code in STATES)).plans] == list(STATES)


@pytest.mark.parametrize("month", [9, "September", "Sep."])
def test_a_plans_year_end_needs_no_date_and_no_figure(month):
    assert read({"plan_name": "A", "ppd_id": 5, "year_end_month": month}).plans == [Plan("A", None, 5, (), 9)]


def test_a_fill_in_file_says_only_what_was_filled_in():
    blank = {"plan_id": "oh-a", "plan_name": "A", "as_of": "2020-06-30", "same_as": "", "mva": "", "# why": "no assets"}
    untouched = read(blank)
    assert (untouched.status, untouched.plans, untouched.warnings) == ("no_data", [], [])
    reading = read(
        blank, blank | {"mva": 5e8}, {"plan_id": "oh-b", "same_as": "oh-a"}, {"plan_name": "C", "same_as": "None"}
    )
    assert [(plan.plan_id, plan.same_as) for plan in reading.plans] == [
        ("oh-a", None),
        ("oh-b", "oh-a"),
        (None, "none"),
    ]
    assert [(fact.plan_name, fact.value) for fact in reading.facts] == [("A", 5e8)]


def test_the_benchmark_files_load_but_for_rows_whose_liability_does_not_fit_their_payroll(shared):
    folder = shared / "data/benchmarks"
    low_rate = read_source((folder / "low_rate.csv").read_bytes())
    assert (len(low_rate.plans), low_rate.warnings) == (4, [])
    sensitivities = read_source((folder / "rate_sensitivities.csv").read_bytes())
    assert sum(fact.field == "tpl" for fact in sensitivities.facts) == 815 - 6 - 3  # six rows are there twice
    assert [warning[:7] for warning in sensitivities.warnings] == ["row 695", "row 696", "row 697"]


def test_only_a_whole_cell_in_a_spreadsheets_guard_for_text_is_unwrapped():
    reading = read_source(b'plan_name,as_of,discount_rate\n="Teachers",2020-06-30,7%\nPlan a="b",2020-06-30,7%\n')
    assert [plan.name for plan in reading.plans] == ["Teachers", 'Plan a="b"']
