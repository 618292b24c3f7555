"""The docs' queries, commands and links are taken from the pages themselves."""

import re
import shlex
import shutil

import pytest

from pipelines.settings import Settings
from tests.conftest import ROOT
from tests.folders import Folder
from tests.showcase import showcase
from warehouse.catalog import create_schema, schema_objects
from warehouse.dictionary import tables
from warehouse.dictionary.listing import column_rows, markdown
from warehouse.store import Store

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]


def text_of(page):
    return (DOCS / page).read_text(encoding="utf-8")


def blocks(text, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.M | re.S)


def recipes():
    """The queries under each heading."""
    sections = [section.split("\n", 1) for section in text_of("recipes.md").split("\n### ")[1:]]
    return {heading: blocks(text, "sql") for heading, text in sections}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return showcase(tmp_path_factory)


@pytest.mark.parametrize("heading", recipes())
def test_a_recipe_gives_rows_and_fills_its_columns(folder, heading):
    for query in recipes()[heading]:
        rows = folder.rows(query)
        assert rows
        assert {name for name in rows[0] if all(row[name] is None for row in rows)} <= {"page"}


def test_every_query_on_the_page_is_one_of_the_recipes():
    assert all(recipes().values())
    assert [query for queries in recipes().values() for query in queries] == blocks(text_of("recipes.md"), "sql")


def test_the_recipes_for_the_deficit_agree_with_each_other(folder):
    plans = folder.rows(recipes()["Each plan's deficit"][0])
    years, (same_plans,) = map(folder.rows, recipes()["A state's deficit over time"])
    (state,) = [year["market_deficit"] for year in years if year["fiscal_year"] == 2019]
    assert sum(plan["market_deficit"] for plan in plans) == state == same_plans["deficit_2019"]
    assert all(plan["at_least"] < plan["market_deficit"] < plan["at_most"] for plan in plans)


def test_the_first_steps_reach_a_states_plans_and_add_a_typed_one(folder, tmp_path):
    shutil.copytree(folder.home.root, tmp_path / "home")
    mine, text = Folder(tmp_path / "home"), text_of("getting-started.md")
    mine.put("mine.csv", blocks(text, "csv")[0].encode())
    mine.refresh()
    commands = [shlex.split(line)[1:] for line in re.findall(r"^northratio (?:sql|explain|export) .*", text, re.M)]
    said = {command[0]: mine.run(*command).stdout for command in commands if "--home" not in command}
    assert "Lakeside Fire" in said["sql"]
    assert "Typed: mine.csv, row 3" in said["explain"]
    assert said["export"] == f"{mine.home.exports / 'OH' / 'northratio.xlsx'}\n"


def test_the_dictionarys_page_is_current():
    assert text_of("dictionary.md") == markdown(), "run: python -m warehouse.dictionary > docs/dictionary.md"


def test_the_dictionary_describes_every_column_and_none_that_is_gone():
    assert set(tables()) == {item.name for item in schema_objects()}
    with create_schema(Store()) as store:
        for name in (item.name for item in schema_objects() if item.kind != "MACRO"):
            columns = {row.column_name: row.description for row in column_rows(store, name)}
            assert [column for column, meaning in columns.items() if not meaning] == [], name
            assert set(tables()[name].columns) <= set(columns), name


def test_every_setting_is_documented():
    assert [name for name in Settings.__struct_fields__ if f"`{name}`" not in text_of("settings.md")] == []


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_to_a_file_and_a_heading(page):
    for name, anchor in re.findall(r"\]\((?!\w+:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not anchor or anchor in anchors(target), (name, anchor)


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"| [{page.stem}](docs/{page.name}) |" not in readme] == []
