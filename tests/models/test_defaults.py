import pytest

from models.defaults import DEFAULTS, fill_defaults
from models.panel import Panel


def filled(**given):
    return fill_defaults(Panel.from_rows([{"liability": 1e9, "liability_rate": 0.075} | given]))


def test_every_default_is_marked_as_assumed_and_described():
    panel = filled(cola_type="cpi_capped")
    assumed = {name for name, rows in panel.assumed_rows.items() if rows[0]}
    assert assumed == set(DEFAULTS) - {"mva", "cola_type"}


def test_a_disclosed_value_is_kept_and_not_marked():
    panel = filled(inflation=0.021)
    assert (panel["inflation"][0], panel.assumed("inflation")[0]) == (0.021, False)


def test_raises_are_built_up_from_inflation():
    panel = filled()
    assert [panel[name][0] for name in ("inflation", "wage_growth", "salary_growth")] == pytest.approx(
        [0.03, 0.035, 0.045]
    )


@pytest.mark.parametrize(
    ("given", "kind", "rate"),
    [
        ({}, "fixed", 0.015),
        ({"cola_rate": 0.0}, "none", 0),
        ({"cola_type": "none"}, "none", 0),
        ({"cola_type": "cpi"}, "cpi", 0.03),
        ({"cola_cap": 0.02}, "cpi_capped", 0.02),
        ({"cola_cap": 0.05}, "cpi_capped", 0.03),
    ],
)
def test_a_cola_is_completed_from_what_is_known_of_it(given, kind, rate):
    panel = filled(**given)
    assert (panel["cola_type"][0], panel["cola_rate"][0]) == (kind, pytest.approx(rate))


@pytest.mark.parametrize(("age", "service", "expected"), [(None, None, 60), (47, 11, 60), (40, 12, 55), (35, 14, 52)])
def test_members_hired_young_are_assumed_to_retire_early(age, service, expected):
    assert filled(active_avg_age=age, active_avg_service=service)["retirement_age"][0] == expected


def test_the_retired_share_is_what_the_actives_leave_or_else_follows_the_payments():
    assert filled(active_share=0.3)["retired_share"] == pytest.approx(0.7)
    assert filled(benefit_payments=70e6)["retired_share"] > filled(benefit_payments=30e6)["retired_share"]
