"""Print every method's error against actuaries' own figures, as the tables of docs/accuracy.md.

Run from the checkout: python -m benchmarks.method_errors [DATA_FOLDER]
"""

import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import numpy as np

from benchmarks import known_answers, scores, sense_checks
from models.calibrated import fit
from models.methods import method_names, value_by
from models.panel import Floats

NOT_REPRICED = ("reported", "gasb67_blended")
"""Neither puts the whole liability at a market rate, so there is no answer to score."""
LESS_KNOWN = {
    "the same, each year alone": (),
    "no normal cost or payroll": ("normal_cost", "payroll"),
    "liability and rate only": ("normal_cost", "payroll", "benefit_payments"),
}

Cells = Sequence[str]


def table(title: str, header: Cells, rows: Iterable[Cells]) -> str:
    lines = ["| " + " | ".join(cells) + " |" for cells in (header, ["---"] * len(header), *rows)]
    return "\n".join([f"### {title}", "", *lines, ""])


def usual_errors(errors: Floats) -> Cells:
    return [f"{error:.2%}" for error in np.quantile(np.abs(errors), [0.5, 0.9])]


def worst(errors: Floats) -> str:
    return f"{errors[np.abs(errors).argmax()]:+.1%}"


def every_method(data: Path) -> Iterator[Cells]:
    cases, low, printed = (
        known_answers.sensitivities(data),
        known_answers.low_rates(data),
        known_answers.labelled("pvab", data),
    )
    panel, fitted = scores.cross_validated_fit(cases)
    hidden = printed.panel("pvab")
    hidden_fit = fit(hidden)
    for method in method_names():
        if method in NOT_REPRICED:
            continue
        abo = value_by(method, scores.flat_case(method, hidden, hidden_fit, hidden_fit.rate)).abo
        if abo is not None and np.array_equal(abo, hidden_fit.abo):
            abo = scores.cross_validated_abo(printed)
        yield [
            f"`{method}`",
            *usual_errors(scores.errors_a_point_lower(cases, panel, fitted, method)),
            worst(scores.low_rate_errors(low, method)),
            "no ABO" if abo is None else worst(abo / printed["pvab"] - 1),
        ]


def by_inputs(data: Path) -> Iterator[Cells]:
    cases = known_answers.sensitivities(data)
    for label, hidden in {"all of the file's columns and years": (), **LESS_KNOWN}.items():
        panel, fitted = scores.cross_validated_fit(cases, *hidden, *(["plan_id"] if "alone" in label else []))
        covered = scores.within_discounting_range(cases, panel, fitted).mean()
        yield [label, *usual_errors(scores.errors_a_point_lower(cases, panel, fitted)), f"{covered:.0%}"]


def other_steps(data: Path) -> Iterator[Cells]:
    flagged = fit(known_answers.sensitivities(data).panel()).flags["sensitivities_not_reproduced"]
    yield ["Both sensitivities, given, reproduced within 0.1%", str(len(flagged)), f"{1 - flagged.mean():.1%} of rows"]
    low = known_answers.low_rates(data)
    for row, error in zip(low.rows, scores.low_rate_errors(low), strict=True):
        yield [f"{row['plan_id']}, {row['discount_rate']:.2%} to {row['low_rate']:.2%}", "1", f"{error:+.1%}"]
    yield ["The last, with its GASB sensitivities", "1", worst(scores.low_rate_errors(scores.texas_teachers(data)))]
    plans = known_answers.public_plans(data)
    share = np.abs(scores.retired_share_errors(plans))
    yield [
        "Retirees' share",
        str(len(share)),
        "median {:.1f} points, 90th percentile {:.1f}".format(*100 * np.quantile(share, [0.5, 0.9])),
    ]
    blended = sense_checks.blended_rate_errors(plans)
    yield [
        "Funding liability moved 2 points or more to the GASB rate",
        str(len(blended)),
        "median {}, 90th percentile {}".format(*usual_errors(blended)),
    ]


def accumulated_benefits(data: Path) -> Iterator[Cells]:
    cases = known_answers.labelled("pvab", data)
    shipped, printed = fit(cases.panel("pvab")), fit(cases.panel()).conversion_factor
    errors = (abo / cases["pvab"] - 1 for abo in (shipped.abo, scores.cross_validated_abo(cases)))
    for row, *factors, own, left_out in zip(cases.rows, printed, shipped.conversion_factor, *errors, strict=True):
        yield [row["plan_id"], *(f"{factor:.0%}" for factor in factors), f"{own:+.1%}", f"{left_out:+.1%}"]


def against_the_fed(data: Path) -> Iterator[Cells]:
    plans = known_answers.public_plans(data)
    for year in (2004, 2008, 2012, 2016):
        funded = sense_checks.funded_at_corporate_yield(plans, data, year)
        nation = funded.pop("United States")
        gap = np.median([abs(ours - theirs) for ours, theirs in funded.values()])
        yield [str(year), *(f"{ratio:.1%}" for ratio in nation), f"{100 * gap:.1f} points"]


def tables(data: Path) -> Iterator[str]:
    header = ["method", "a point lower: median", "90th percentile", "two points lower: worst", "ABO: worst"]
    yield table("Every method", header, every_method(data))
    header = ["known", "median", "90th percentile", "truth within the range"]
    yield table("`calibrated` a point lower, by what is known", header, by_inputs(data))
    yield table("`calibrated` on the other tests", ["test", "cases", "error"], other_steps(data))
    header = ["plan", "printed factor", "our factor", "error in the ABO", "with its report left out"]
    yield table("`calibrated` against printed accumulated benefits", header, accumulated_benefits(data))
    header = ["fund", *(f"year {ahead}" for ahead in sense_checks.CHICAGO_YEARS_AHEAD)]
    chicago = ([fund, *(f"{r:.2f}" for r in ratios)] for fund, ratios in sense_checks.chicago_payments(data).items())
    yield table("Our payments over those projected by Chicago's actuaries", header, chicago)
    header = ["year", "ours", "Federal Reserve", "median gap by state"]
    yield table("Funded ratio at a corporate yield", header, against_the_fed(data))


if __name__ == "__main__":
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else known_answers.DATA
    if not (folder / "benchmarks").is_dir():
        sys.exit(f"{folder} holds no benchmarks folder; give the data folder as the argument")
    for text in tables(folder):
        print(text, flush=True)
