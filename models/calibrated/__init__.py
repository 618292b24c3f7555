"""Each plan-year's own benefit payments, fitted to what it discloses and discounted on market curves."""

from models.calibrated.fitting import fit
from models.calibrated.pricing import MarketValue, market_value
from models.calibrated.result import FLAGS, Fit

__all__ = ["FLAGS", "Fit", "MarketValue", "fit", "market_value"]
