"""The valuation methods. Each module here is one, named after it, with a function `value(case) -> Valuation`."""

import pkgutil
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from models.valuation import Case, Valuation


def method_names() -> tuple[str, ...]:
    return tuple(sorted(module.name for module in pkgutil.iter_modules(__path__)))


def value_by(method: str, case: "Case") -> "Valuation":
    return import_module(f"{__name__}.{method}").value(case)


def flag_meanings() -> dict[str, str]:
    """A sentence for readers on each flag that a valuation can carry."""
    modules = [import_module(name) for name in ("models.valuation", *(f"{__name__}.{n}" for n in method_names()))]
    return {flag: text for module in modules for flag, text in getattr(module, "FLAGS", {}).items()}
