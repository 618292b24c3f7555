import pytest

from warehouse.migrations import FORMAT_VERSION, FormatError, upgrade_folder


def version(root):
    return int((root / "state" / "format-version").read_text())


def test_a_new_folder_records_the_format(tmp_path):
    upgrade_folder(tmp_path)
    assert version(tmp_path) == FORMAT_VERSION


def test_an_upgrade_that_was_cut_short_goes_on_from_the_step_that_failed(tmp_path):
    upgrade_folder(tmp_path, steps=())
    done = []

    def fail(root):
        raise OSError("disk full")

    with pytest.raises(OSError, match="disk full"):
        upgrade_folder(tmp_path, steps=(lambda root: done.append(1), fail))
    upgrade_folder(tmp_path, steps=(lambda root: done.append(1), lambda root: done.append(2)))
    assert (done, version(tmp_path)) == ([1, 2], 3)


def test_a_folder_of_a_later_release_is_refused_unchanged(tmp_path):
    upgrade_folder(tmp_path, steps=(print, print))
    with pytest.raises(FormatError, match="Upgrade northratio"):
        upgrade_folder(tmp_path, steps=())
    assert version(tmp_path) == 3
