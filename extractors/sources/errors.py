"""The two ways in which a user's file can be wrong. Neither leaves this package."""


class BadFile(ValueError):
    """Nothing in the file can be trusted; the text says why."""


class BadRow(ValueError):
    """One row cannot be trusted; the text says why."""
