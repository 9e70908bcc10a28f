"""Calls starris from Python: solves one draw, then runs a study and averages its results.

Needs only the standard library, and the `starris` command on the PATH.
"""

import csv
import json
import shutil
import subprocess
import tempfile
from collections import defaultdict
from pathlib import Path
from statistics import mean


def starris(*args):
    """Returns the command's output. Its progress and errors go to the terminal."""
    command = [shutil.which("starris") or "starris", *map(str, args)]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


study = {
    "name": "From Python",
    "trials": 10,
    "scenario": {"users": 4},
    "sweep": {"elements": [10, 20]},
    "methods": [{"scheme": "noma"}, {"scheme": "oma"}],
}

with tempfile.TemporaryDirectory() as folder:
    study_file, case_file, table_file = (Path(folder, name) for name in ("study.json", "case.json", "trials.csv"))
    study_file.write_text(json.dumps(study))

    case_file.write_text(starris("draw", study_file, "--trial", 0))
    solution = json.loads(starris("solve", case_file, "--scheme", "noma", "--json"))
    print(f"trial 0: {solution['sumRate']:.4f} bit/s/Hz with the pairs {solution['pairs']}")

    # The run is stored in the library, so the workbench shows it too.
    run = json.loads(starris("run", study_file, "--json").splitlines()[-1])
    starris("export", run["id"], "--format", "csv", "--out", table_file)
    rates = defaultdict(list)
    with table_file.open(newline="", encoding="utf-8-sig") as table:
        for row in csv.DictReader(table):
            rates[row["scheme"], row["elements"]].append(float(row["sum_rate"]))

for (scheme, elements), values in rates.items():
    print(f"{scheme} with {elements} elements: {mean(values):.4f} bit/s/Hz")
