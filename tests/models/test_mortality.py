import numpy as np
import pytest

from models.mortality import death_rates, improvement_rates


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("table_id", [834, 835, 987, 3399, 3400])
def test_rates_are_those_that_pymort_reads(table_id):
    from pymort import MortXML

    published = MortXML.from_id(table_id).Tables[0].Values["vals"]
    assert np.array_equal(death_rates(table_id)[published.index], published)


def test_ages_below_the_table_take_its_first_rate():
    assert death_rates(3400)[20] == death_rates(3400)[50]


def test_scale_bb_improves_men_of_seventy_by_one_and_a_half_percent():
    assert improvement_rates(1511)[70] == 0.015


def test_a_cached_table_cannot_be_changed():
    with pytest.raises(ValueError, match="read-only"):
        death_rates(987)[65] = 0


@pytest.mark.parametrize(("table_id", "cause"), [(999_999, "no table"), (3610, "not a single list")])
def test_an_unusable_table_is_refused_with_the_cause(table_id, cause):
    with pytest.raises(ValueError, match=cause):
        death_rates(table_id)
