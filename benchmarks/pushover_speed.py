"""femrepair against a plain OpenSeesPy script, on the same seeded deep beams and one core.

python benchmarks/pushover_speed.py BEAMS.csv PLAIN_BEAM.py [--beams 20] [--only PART]

Times are CPU seconds of this process and its children, so they include starting the solver,
meshing, building, solving and reading results. Each side's error is against its own peak with a
quarter of the step, and a ratio is measured over predicted shear. The script's file and the table
are not part of femrepair.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

import pandas as pd

import femrepair
from femrepair.analysis.plans import plan
from femrepair.model.defaults import Assumptions
from femrepair.studies.specimen_tables.beam_models import deep_beam

BASELINE_STEPS = 1600
PARTS = ("speed", "step", "script-step", "quality")


def cpu_seconds() -> float:
    return sum(os.times()[:4])


def plain_script(script: Path, row: dict[str, float], steps: int) -> float:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "row.json"
        path.write_text(json.dumps(row))
        command = [sys.executable, "-B", str(script), str(path), "--steps", str(steps)]
        output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    return float(json.loads(output.splitlines()[-1])["peak_shear_kN"])


def timed(run: Callable[[], float | None]) -> tuple[float, float]:
    started = cpu_seconds()
    peak = run()
    assert peak
    return peak, cpu_seconds() - started


def measure(row: dict[str, float], script: Path, parts: Sequence[str]) -> dict[str, float]:
    model, found = deep_beam(row), {}
    ours, found["standard_s"] = timed(lambda: femrepair.run(model).peak_force_kN)
    if "speed" in parts or "script-step" in parts:
        theirs, found["script_s"] = timed(lambda: plain_script(script, row, BASELINE_STEPS))
        found["standard_ratio"] = 2 * row["V_test_kN"] / ours
        found["script_ratio"] = row["V_test_kN"] / theirs
    if "script-step" in parts:
        found["script_step_error"] = theirs / plain_script(script, row, 4 * BASELINE_STEPS) - 1
    if "step" in parts:
        step = plan(model, Assumptions()).description.stepping.step
        converged = femrepair.run(model.with_values({"analysis.step": step / 4})).peak_force_kN
        found["standard_step_error"] = ours / converged - 1
    if "quality" in parts:
        draft, found["draft_s"] = timed(lambda: femrepair.run(model, quality="draft").peak_force_kN)
        fine, found["fine_s"] = timed(lambda: femrepair.run(model, quality="fine").peak_force_kN)
        found |= {"draft_against_fine": draft / fine - 1, "standard_against_fine": ours / fine - 1}
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path)
    parser.add_argument("script", type=Path)
    parser.add_argument("--beams", type=int, default=20)
    parser.add_argument("--only", choices=PARTS, help="Measure one part; by default all.")
    arguments = parser.parse_args()
    table = pd.read_csv(arguments.table)
    table = table[table["flags"].isna()].sample(arguments.beams, random_state=0)
    rows = []
    for row in table.select_dtypes("number").fillna(0).to_dict("records"):
        rows.append(measure(row, arguments.script, [arguments.only] if arguments.only else PARTS))
        print(int(row["source_row"]), {key: round(x, 3) for key, x in rows[-1].items()}, flush=True)
    found = pd.DataFrame(rows)
    for name, values in found.items():
        if name.endswith("_s"):
            print(f"{name}: {values.sum():.0f} s")
        elif name.endswith("_ratio"):
            print(f"{name}: mean {values.mean():.2f}, COV {values.std() / values.mean():.3f}")
        else:
            print(f"{name}: median {values.abs().median():.1%}, largest {values.abs().max():.1%}")
    if "script_s" in found:
        print(f"{found['script_s'].sum() / found['standard_s'].sum():.1f} times the script's speed")


if __name__ == "__main__":
    main()
