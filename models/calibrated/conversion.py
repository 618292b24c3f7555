"""The step from the active members' reported liability to their ABO."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from models.panel import Floats, Panel

POSSIBLE_FACTORS = (0.25, 1.15)
"""A `pvab` that implies a factor outside these is on another rate or date than the liability."""


def choose_factor(panel: Panel, modelled: Floats) -> tuple[Floats, NDArray[Any]]:
    """The user's own factor, else the one that a disclosed `pvab` implies, else the model's; and which it is."""
    share = np.where(panel["active_share"] > 0, panel["active_share"], np.nan)
    given = np.where(
        panel.has("conversion_factor"), panel["conversion_factor"], panel["abo_active"] / (share * panel["liability"])
    )
    implied = 1 - (1 - panel["pvab_ratio"]) / share
    sources = [~np.isnan(given), (implied >= POSSIBLE_FACTORS[0]) & (implied <= POSSIBLE_FACTORS[1])]
    return np.select(sources, [given, implied], modelled), np.select(sources, ["given", "pvab"], "model").astype(object)
