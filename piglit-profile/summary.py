"""Writes outcomes in Piglit's format, and has Piglit make its HTML summary of them."""

import json
import subprocess
from pathlib import Path

from execute import Outcome

RESULTS_VERSION = 10  # later versions of Piglit convert this one


def write_results(folder: Path, title: str, outcomes: dict[str, Outcome]) -> None:
    tests = {name: {"result": outcome.status, "command": outcome.command_line,
                    "out": outcome.output, "time": {"start": 0, "end": outcome.seconds}}
             for name, outcome in outcomes.items()}
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "results.json").write_text(json.dumps(
        {"results_version": RESULTS_VERSION, "name": title, "tests": tests}, indent=1))


def write_html(folder: Path, results: list[Path]) -> bool:
    """Each of `results` gets a column, and each test that did not pass gets a page."""
    command: list[str | Path] = ["piglit", "summary", "html", "--overwrite", "-e", "pass", folder]
    process = subprocess.run(command + [path / "results.json" for path in results],
                             stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if process.returncode != 0:
        print("Piglit could not write its summary:", process.stdout.strip().rpartition("\n")[2])
    return process.returncode == 0
