"""Settings: the defaults, then northratio.toml, then NORTHRATIO_<NAME> in the environment."""

import difflib
import os
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal

import msgspec
from msgspec import Meta, Struct

from pipelines.errors import UserError

PREFIX = "NORTHRATIO_"
Seconds = Annotated[float, Meta(ge=0)]
Count = Annotated[int, Meta(ge=1)]


class Settings(Struct, frozen=True, kw_only=True):
    """Described one by one in docs/settings.md."""

    offline: bool = False
    inbox: str = ""
    method: str = "calibrated"
    workers: Count = min(os.cpu_count() or 1, 8)
    scheduler: str = ""
    ocr: Literal["auto", "off"] = "auto"
    max_pages: Count = 5000
    max_megabytes: Count = 500
    report_seconds: Seconds = 900
    publish_wait_seconds: Seconds = 30
    treasury_url: str = "https://home.treasury.gov/resource-center/data-chart-center/interest-rates"
    fred_url: str = "https://fred.stlouisfed.org"
    ppd_url: str = "https://publicplansdata.org"
    report_addresses: tuple[str, ...] = ()
    download_seconds: Seconds = 40
    download_retries: Annotated[int, Meta(ge=0)] = 3


def load_settings(path: Path, environment: Mapping[str, str] = os.environ) -> Settings:
    types = {field.name: field.type for field in msgspec.structs.fields(Settings)}
    values = {}
    for name, value in _read_toml(path).items():
        if name not in types:
            near = difflib.get_close_matches(name.lower(), types, n=1)
            advice = f"did you mean '{near[0]}'?" if near else f"the settings are {', '.join(types)}"
            raise UserError(f"{path}: there is no setting '{name}'; {advice}")
        values[name] = _convert(value, types[name], f"{path}: setting '{name}'")
    for name, kind in types.items():
        if text := environment.get(PREFIX + name.upper(), "").strip():
            values[name] = _convert(text, kind, f"environment variable {PREFIX}{name.upper()}")
    return Settings(**values)


def _read_toml(path: Path) -> dict[str, Any]:
    if not path.is_file():
        return {}
    data = path.read_bytes()
    try:
        return tomllib.loads(data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"))
    except UnicodeDecodeError as error:
        raise UserError(f"{path}: the file is not UTF-8 text; save it again as UTF-8") from error
    except tomllib.TOMLDecodeError as error:
        raise UserError(f"{path}: not valid TOML: {error}") from error


def _convert(value: Any, kind: Any, origin: str) -> Any:
    if isinstance(value, str) and kind == tuple[str, ...]:
        value = value.split()
    elif isinstance(value, str) and kind is bool:
        value = {"yes": True, "on": True, "no": False, "off": False}.get(value.lower(), value)
    try:
        return msgspec.convert(value, kind, strict=False)
    except msgspec.ValidationError as error:
        raise UserError(f"{origin} cannot be {value!r}: {error}") from error
