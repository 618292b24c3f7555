"""Figures as a reader expects to see them. A missing one is a dash."""

from datetime import date

MISSING = "–"
_SCALES = ((1e12, " trillion"), (1e9, " billion"), (1e6, " million"))


def dollars(amount: float | None) -> str:
    """Every digit, for a figure that was read."""
    return MISSING if amount is None else f"{_sign(round(amount))}${abs(amount):,.0f}"


def money(amount: float | None) -> str:
    """Three digits, for an estimate."""
    if amount is None:
        return MISSING
    size = float(f"{abs(amount):.3g}")
    for scale, word in _SCALES:
        if size >= scale:
            decimals = (size < 10 * scale) + (size < 100 * scale)
            return f"{_sign(amount)}${size / scale:,.{decimals}f}{word}"
    return dollars(size if amount > 0 else -size)


def percent(share: float | None, decimals: int = 0) -> str:
    return MISSING if share is None else f"{_sign(round(share, decimals + 2))}{abs(share):,.{decimals}%}"


def rate(share: float | None) -> str:
    """Two decimals, or three for a rate set in eighths of a point."""
    return percent(share, 3 if share is not None and round(share * 1e6) % 2500 == 1250 else 2)


def day(when: date | None) -> str:
    return MISSING if when is None else f"{when:%B} {when.day}, {when.year}"


def _sign(number: float) -> str:
    return "−" if number < 0 else ""
