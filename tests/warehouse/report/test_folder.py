import pytest

from warehouse.report.data import plan_page
from warehouse.report.folder import ForeignFolder, drafting


def build(target, **pages):
    with drafting(target) as draft:
        for name, text in pages.items():
            draft.write(f"plans/{name}", text)


def contents(folder):
    return {path.name: path.read_text() for path in folder.rglob("[!.]*") if path.is_file()}


def test_a_new_site_replaces_the_whole_of_the_old_and_leaves_nothing_beside_it(tmp_path):
    build(tmp_path / "report", a="old", b="old")
    build(tmp_path / "report", a="new")
    assert contents(tmp_path / "report") == {"a": "new"}
    assert [path.name for path in tmp_path.iterdir()] == ["report"]


def test_a_build_that_stops_leaves_the_old_site_whole(tmp_path):
    build(tmp_path / "report", a="old")
    with pytest.raises(KeyboardInterrupt), drafting(tmp_path / "report") as draft:
        draft.write("plans/a", "new")
        assert contents(tmp_path / "report") == {"a": "old"}
        raise KeyboardInterrupt
    assert contents(tmp_path) == {"a": "old"}


def test_the_next_build_recovers_from_a_kill_in_the_middle_of_the_swap(tmp_path):
    build(tmp_path / "report", a="old")
    (tmp_path / "report").rename(tmp_path / ".report.old")
    (tmp_path / ".report.partial" / "plans").mkdir(parents=True)
    (tmp_path / ".report.partial" / "plans" / "half").write_text("")
    with drafting(tmp_path / "report") as draft:
        assert draft.reuse("plans/a")
        assert not draft.reuse("plans/b")
    assert contents(tmp_path) == {"a": "old"}


def test_files_that_the_user_put_beside_the_pages_are_kept(tmp_path):
    build(tmp_path / "report", a="old")
    (tmp_path / "report" / "notes.txt").write_text("mine")
    build(tmp_path / "report", a="new")
    assert contents(tmp_path / "report") == {"a": "new", "notes.txt": "mine"}


def test_another_site_in_the_reports_place_is_not_overwritten(tmp_path):
    (tmp_path / "report").mkdir()
    (tmp_path / "report" / "index.html").write_text("mine")
    with pytest.raises(ForeignFolder, match="move it away"):
        build(tmp_path / "report", a="new")
    assert contents(tmp_path) == {"index.html": "mine"}


def test_a_report_folder_that_is_a_link_stays_one(tmp_path):
    (tmp_path / "served").mkdir()
    (tmp_path / "report").symlink_to(tmp_path / "served")
    build(tmp_path / "report", a="new")
    assert (tmp_path / "report").is_symlink()
    assert contents(tmp_path / "served") == {"a": "new"}


@pytest.mark.parametrize("plan_id", ["../../x", "con", "a b#c", "oh-" + "x" * 300, "oh-x\n"])
def test_an_odd_id_still_gives_a_plain_file_name(plan_id):
    stem = plan_page(plan_id).removeprefix("plans/").removesuffix(".html")
    assert stem.isalnum()
    assert len(stem) == 24
