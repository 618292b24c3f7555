"""The site in a headless browser, opened from disk."""

import csv

import pytest

from extractors.states import STATES
from tests.browser import PHONE
from tests.folders import Folder
from tests.showcase import BREAKOUT, FORMULA, REPORT, SCRIPT
from tests.stores import empty_store
from tests.study_stores import plan_history, studied
from warehouse.report import build_site

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=10_000)

NAMES = "#ranking td.name a"


def visit(page, folder, name="index.html", choices=""):
    page.goto(f"{(folder.home.report / name).as_uri()}#{choices}")


def ranked(folder, year, order="north_ratio DESC"):
    return folder.column(f"SELECT plan_name FROM north_ratios WHERE fiscal_year = {year} ORDER BY {order}")


def test_the_front_page_opens_on_the_latest_full_year_with_the_warehouses_figures(page, folder):
    visit(page, folder)
    (nation,) = folder.rows("FROM national_north_ratios WHERE fiscal_year = 2020")
    expect(page.locator("#year")).to_have_value("2020")
    expect(page.locator("#totals .north")).to_have_text(f"{nation['north_ratio']:.0%}")
    expect(page.locator("#totals .reported")).to_have_text(f"{nation['reported_funded_ratio']:.0%}")
    expect(page.locator("#coverage")).to_have_text("in 3 states and PR")
    expect(page.locator(NAMES)).to_have_text(ranked(folder, 2020))
    expect(page.locator("#national svg")).to_contain_text("Assets over liabilities")
    (hawaii,) = folder.rows("FROM north_ratios WHERE fiscal_year = 2020 AND state = 'HI'")
    shown = f"{hawaii['north_ratio']:.0%}{100 * hawaii['north_ratio_low']:.0f}–{hawaii['north_ratio_high']:.0%}"
    expect(page.locator("#ranking tr", has_text="Hawaii")).to_contain_text(shown)


def test_a_reader_sorts_searches_changes_year_and_opens_a_plan(page, folder):
    visit(page, folder)
    page.get_by_role("button", name="Market liability").click()
    expect(page.locator(NAMES)).to_have_text(ranked(folder, 2020, "mvl DESC"))
    page.get_by_role("button", name="Market liability").click()
    expect(page.locator(NAMES)).to_have_text(ranked(folder, 2020, "mvl"))
    page.select_option("#year", "2012")
    expect(page.locator(NAMES)).to_have_text(ranked(folder, 2012, "mvl"))
    page.locator("#search").press_sequentially("teach ohio")
    expect(page.locator(NAMES)).to_have_text(["Ohio Teachers"])
    page.click(NAMES)
    expect(page.locator("h1")).to_have_text("Ohio Teachers")
    expect(page.locator(".year:not([hidden])")).to_have_attribute("data-year", "2012")
    for chart in ("history", "bridge", "flows", "dollars", "accruals", "contributions", "funding", "key-rates"):
        expect(page.locator(f"#{chart} svg")).to_be_visible()
    page.go_back()
    expect(page.locator(NAMES)).to_have_text(["Ohio Teachers"])


def test_a_year_with_few_plans_is_kept_out_of_the_trend_and_carries_a_warning(page, folder):
    visit(page, folder)
    expect(page.locator("#thin")).to_be_hidden()
    expect(page.locator("#national .mark-symbol path")).to_have_count(2 * 12)
    page.select_option("#year", "2021")
    expect(page.locator("#thin")).to_contain_text("only 1 plan")


def test_a_click_on_the_chart_chooses_that_year(page, folder):
    visit(page, folder)
    page.locator("#national .mark-rect path").first.click()
    expect(page.locator("#year")).to_have_value("2009")


def test_a_states_tile_lists_its_plans_and_a_territory_gets_a_tile(page, folder):
    visit(page, folder)
    expect(page.locator(".tile")).to_have_count(52)
    page.locator("button.tile", has_text="OH").click()
    expect(page.locator(NAMES)).to_have_text(["Ohio Teachers", "Ohio Police"])


def test_states_and_the_common_curve_have_rankings_of_their_own(page, folder):
    visit(page, folder)
    page.get_by_role("button", name="States", exact=True).click()
    states = folder.column("SELECT state FROM state_north_ratios WHERE fiscal_year = 2020 ORDER BY north_ratio DESC")
    expect(page.locator(NAMES)).to_have_text([STATES[state] for state in states])
    page.get_by_role("button", name="On one curve").click()
    expect(page.locator(NAMES)).to_have_text(folder.column("SELECT plan_name FROM latest_north_ratios ORDER BY rank"))


def test_a_search_finds_a_plan_that_has_no_ratio_and_its_page_says_why(page, folder):
    visit(page, folder, choices="search=vermont")
    expect(page.locator("#no-match")).to_contain_text("“vermont”")
    page.locator("#absent").get_by_text("Ancient Judges").click()
    expect(page.locator(".notice")).to_contain_text("Fiscal 1995 is not valued")
    expect(page.locator("#bridge-figure")).to_be_hidden()


def test_choices_that_make_no_sense_fall_back_to_the_defaults(page, folder):
    visit(page, folder, choices="year=1&state=<b>&view=constructor&sort=-nothing")
    expect(page.locator(NAMES)).to_have_text(ranked(folder, 2020))


def test_ticked_plans_and_a_state_are_set_side_by_side(page, folder):
    visit(page, folder)
    for name in ("Hawaii ERS", "Ohio Police"):
        page.get_by_label(f"Compare {name}").check()
    page.click("#compare")
    expect(page.locator("#chosen li")).to_have_count(2)
    page.fill("#search", "ohio all")
    page.press("#search", "Enter")
    expect(page.locator("#figures thead th")).to_have_text(["", "Hawaii ERS", "Ohio Police", "Ohio, all plans"])
    (ohio,) = folder.column("SELECT north_ratio FROM state_north_ratios WHERE state = 'OH' AND fiscal_year = 2020")
    expect(page.locator("#figures tbody tr").first.locator("td").last).to_have_text(f"{ohio:.0%}")
    expect(page.locator("#north .mark-line path")).to_have_count(3)
    for _ in range(3):
        page.locator("#chosen button").first.click()
    expect(page.locator("#none-chosen")).to_be_visible()


@pytest.mark.parametrize("name", [SCRIPT, FORMULA, BREAKOUT])
def test_a_name_that_looks_like_code_shows_as_text_on_every_page(page, folder, name):
    visit(page, folder)
    page.locator("#ranking").get_by_text(name, exact=True).click()
    expect(page.locator("h1")).to_have_text(name)
    page.locator(".byline").get_by_text("Compare").click()
    page.locator("#north .mark-rect path").hover()
    expect(page.locator("#vg-tooltip-element")).to_contain_text(name)
    expect(page.locator("#north .key")).to_have_text(name)


def test_the_downloaded_ranking_keeps_a_formula_as_text(page, folder):
    visit(page, folder)
    with page.expect_download() as download:
        page.click("#download")
    rows = list(csv.DictReader(download.value.path().read_text(encoding="utf-8-sig").splitlines()))
    assert [row["name"].removeprefix("'") for row in rows] == ranked(folder, 2020)
    assert f"'{FORMULA}" in [row["name"] for row in rows]
    assert (
        int(rows[0]["mvl"])
        == folder.column("SELECT mvl FROM north_ratios WHERE fiscal_year = 2020 ORDER BY rank_in_year")[0]
    )


def test_assumed_inputs_are_marked_in_the_ranking_and_on_the_plans_page(page, folder):
    visit(page, folder)
    expect(page.locator("#ranking td.name", has=page.locator("sup"))).to_have_text(f"{BREAKOUT}†")
    page.locator("#ranking").get_by_text(BREAKOUT).click()
    expect(page.locator(".cited.assumed")).to_contain_text("Market assets $150,000,000")
    expect(page.locator("tr.assumed", has_text="COLA rate")).to_contain_text("1.50%")


def shown_crop(page):
    crop = page.locator(".year:not([hidden]) .cited[data-field=aal] img")
    expect(crop).to_be_in_viewport(ratio=0.9)
    expect(crop).not_to_have_js_property("naturalWidth", 0)
    return page.locator(".year:not([hidden]) .cited[data-field=aal]")


def test_a_figure_from_a_report_is_shown_on_its_page_and_links_to_the_file(page, folder):
    visit(page, folder)
    page.get_by_role("link", name="City of Example").click()
    link = shown_crop(page).get_by_role("link", name=f"{REPORT}, page 2", exact=True)
    path, _, fragment = link.get_attribute("href").partition("#")
    assert (folder.home.report / "plans" / path).read_bytes() == (folder.home.inbox / REPORT).read_bytes()
    assert fragment == "page=2"


def test_two_clicks_reach_the_outlined_number_behind_hawaiis_2016_liability(page, shared, tmp_path):
    folder = Folder(tmp_path).put_curves(range(2015, 2021))
    heading, *rows = next((shared / "data" / "ppd").glob("*.csv")).read_bytes().splitlines()
    folder.put("ppd.csv", b"\n".join([heading, *(row for row in rows if b"Hawaii" in row or b"Idaho" in row)]))
    folder.put("hawaii.pdf", (shared / "data" / "reports" / "hi-ers-2016-av.pdf").read_bytes())
    folder.refresh()
    folder.run("report")
    visit(page, folder)
    page.get_by_role("link", name="Hawaii ERS").click()
    page.locator(".years").get_by_role("link", name="2016").click()
    expect(shown_crop(page)).to_contain_text("$27,439,233,629")


def test_the_studies_are_drawn_and_the_variant_can_be_changed(page, tmp_path):
    store = studied(*(plan_history(f"oh-plan-{letter}") for letter in "abc"))
    page.goto((build_site(store, tmp_path / "report", tmp_path, STATES).index.parent / "plans/oh-plan-a.html").as_uri())
    expect(page.locator("#mixes svg")).to_contain_text("With short sales")
    error = store.value("SELECT max(tracking_error) FROM hedge_portfolios WHERE portfolio = 'actual'")
    expect(page.locator("#portfolios tbody td").first).to_have_text(f"{error:.1%}")
    variants = {row["variant"]: row for row in store.rows("FROM funding_backtest_summaries WHERE policy = 'market'")}
    expect(page.locator("#variant option")).to_have_count(len(variants))
    page.select_option("#variant", "amortize_5")
    expect(page.locator("#backtest-summary")).to_contain_text(f"{variants['amortize_5']['contribution_mean']:.1%}")
    (last,) = store.rows("FROM riskless_budgets WHERE plan_id = 'oh-plan-a' ORDER BY fiscal_year DESC LIMIT 1")
    bill = (last["riskless_normal_cost"] + last["riskless_amortization_40"]) / last["payroll"]
    expect(page.locator("#bill td").last).to_have_text(f"{bill:.1%}")
    expect(page.locator("#bills .mark-line path")).to_have_count(3)


def test_an_empty_warehouse_says_what_to_do(page, tmp_path):
    index = build_site(empty_store(), tmp_path / "report", tmp_path, STATES).index
    for name in ("index.html", "compare.html"):
        page.goto(index.with_name(name).as_uri())
        expect(page.locator(".empty")).to_contain_text("northratio refresh")


def test_no_page_or_table_is_wider_than_a_phone(page, folder):
    page.set_viewport_size(PHONE)
    plans = folder.column("SELECT plan_id FROM plans WHERE regexp_matches(plan_name, 'Hawaii|City|onerror')")
    for name in ("index.html", "compare.html", "about.html", *(f"plans/{plan_id}.html" for plan_id in plans)):
        visit(page, folder, name)
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], name
        assert page.locator(".wide").evaluate_all("all => all.every(one => one.scrollWidth <= one.clientWidth)"), name
