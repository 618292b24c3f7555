"""The way from a plan's own figures to its North Ratio, in words. The site and `northratio explain` both show it."""

from warehouse.derivation.loading import derive
from warehouse.derivation.records import Derivation, Input, Measure, Step

__all__ = ["Derivation", "Input", "Measure", "Step", "derive"]
