"""`northratio extract`: the figures in report PDFs, with no folder and no warehouse."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing
from pathlib import Path
from typing import Literal

import click
from platformdirs import user_cache_path

from extractors.pool import PoolError, read_reports
from extractors.records import Fact, Reading
from models.fields import FIELDS
from pipelines.console import format_option, print_rows, progress, say
from pipelines.errors import UserError

COLUMNS = ("document", "plan_name", "field", "as_of", "value", "page", "confidence", "snippet")
