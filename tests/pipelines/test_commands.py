"""Wrong calls, settings, and what each command costs to start."""

import socket
import subprocess
import sys

import pytest

from pipelines.errors import UserError
from pipelines.settings import Settings, load_settings
from tests.conftest import ROOT


@pytest.mark.parametrize(
    ("arguments", "exit_code", "message"),
    [
        (["sql", "FROM nothing"], 1, "nothing does not exist"),
        (["sql", "DROP TABLE plans"], 1, "read-only"),
        (["sql", " "], 2, "empty"),
        (["sql", "FROM plans", "--home", "elsewhere"], 1, "run `northratio refresh`"),
        (["review", "nobody at all"], 1, "Example Teachers"),
        (["refresh", "--workers", "0"], 2, "--workers"),
        (["refrsh"], 2, "No such command"),
    ],
)
def test_a_mistake_gets_a_message_and_an_exit_code(refreshed, arguments, exit_code, message):
    result = refreshed.run(*arguments, exit_code=exit_code)
    assert message in result.stderr
    assert result.stdout == ""


def test_home_may_stand_before_the_command(refreshed):
    del refreshed.environment["NORTHRATIO_HOME"]
    result = refreshed.run("--home", str(refreshed.home.root), "sql", "SELECT mva FROM north_ratios", "--format", "csv")
    assert result.stdout == "mva\n900000000\n"


def test_an_unknown_method_is_refused_before_any_work(folder):
    folder.environment["NORTHRATIO_METHOD"] = "best"
    assert "calibrated" in folder.refresh(exit_code=1)
    assert not folder.home.root.exists()


def test_a_port_in_use_is_named(folder):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "--port" in folder.run("ui", "--port", str(taken.getsockname()[1]), exit_code=1).stderr


def test_the_environment_overrides_the_settings_file(tmp_path):
    path = tmp_path / "northratio.toml"
    path.write_text("workers = 3\noffline = true", encoding="utf-16")
    settings = load_settings(path, {"NORTHRATIO_OFFLINE": "no"})
    assert (settings.workers, settings.offline) == (3, False)


@pytest.mark.parametrize(
    ("text", "message"),
    [("worker = 2", "did you mean 'workers'"), ("workers = 0", "cannot be 0"), ("a b", "not valid TOML")],
)
def test_a_bad_setting_is_named_with_its_file(tmp_path, text, message):
    (tmp_path / "northratio.toml").write_text(text)
    with pytest.raises(UserError, match=f"northratio.toml.*{message}"):
        load_settings(tmp_path / "northratio.toml", {})


def test_every_setting_is_documented():
    manual = (ROOT / "docs" / "settings.md").read_text()
    assert [name for name in Settings.__struct_fields__ if f"`{name}`" not in manual] == []


def test_loading_every_command_does_not_import_dagster():
    script = "import sys; from pipelines.cli import main; main(['--help'], standalone_mode=False)"
    script += "; print('dagster' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).endswith("False\n")
