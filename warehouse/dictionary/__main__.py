"""Prints docs/dictionary.md."""

import sys

from warehouse.dictionary.listing import markdown

if __name__ == "__main__":
    sys.stdout.buffer.write(markdown().encode())
