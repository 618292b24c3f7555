"""Bytes in, typed records out: reports, Treasury, FRED, the Public Plans Database and typed plans."""
