"""The bundled example: Gold and Latter's (2009) four plans, Norcross's (2013) nine, their yields and one report.

Gold and Latter do not date their plans' figures, so those carry the date of the paper's curves.
"""

from pathlib import Path

from warehouse.files import write_whole

REPORT_NAME = "example-valuation-2012.pdf"


def write_example(inbox: Path) -> list[Path]:
    """Write the example's files, the same bytes every time, and return their paths."""
    from pipelines.example.report import draw_report

    files = {path.name: path.read_bytes() for path in sorted((Path(__file__).parent / "inputs").glob("*.csv"))}
    files[REPORT_NAME] = draw_report()
    for name, content in files.items():
        write_whole(inbox / name, content)
    return [inbox / name for name in files]
