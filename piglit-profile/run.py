#!/usr/bin/env python3
"""Runs Piglit against a build of KilnGL under Xvfb, and writes its HTML summary.

Fails on any change from known-failures.tsv, for better or worse. A skip is not a pass.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

HERE = Path(__file__).resolve().parent
SECONDS_PER_TEST = 60


def read_lines(path: Path) -> list[str]:
    return [line for line in path.read_text().splitlines() if line and not line.startswith("#")]


def known_failures() -> dict[str, str]:
    rows = (line.split("\t") for line in read_lines(HERE / "known-failures.tsv"))
    return {name: status for status, name, _cause in rows}


@contextmanager
def x_server() -> Iterator[str]:
    """Starts an Xvfb on a free display, and gives its name."""
    command = "Xvfb -displayfd 1 -noreset -nolisten tcp -screen 0 1280x1024x24".split()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            number = server.stdout.readline().decode().strip() if server.stdout else ""
            if not number:
                sys.exit("Xvfb did not start")
            yield f":{number}"
        finally:
            server.terminate()


def run_piglit(tests: list[str], libraries: Path, output: Path, jobs: int) -> dict[str, str]:
    """Gives the status of each test."""
    output.mkdir(parents=True, exist_ok=True)
    test_list, results = output / "tests.txt", output / "results"
    test_list.write_text("\n".join(tests))
    with x_server() as display:
        environment = dict(os.environ, DISPLAY=display, LD_LIBRARY_PATH=str(libraries),
                           PIGLIT_COMPRESSION="none")
        # With no window manager, and buffers of their own, tests cannot disturb each other.
        subprocess.run(["piglit", "run", "--platform=glx", "--overwrite", "--all-concurrent",
                        f"--jobs={jobs}", f"--timeout={SECONDS_PER_TEST}",
                        "--log-level=" + ("quiet" if sys.stdout.isatty() else "dummy"),
                        f"--test-list={test_list}", "opengl", str(results)],
                       env=environment, check=True)
    subprocess.run(["piglit", "summary", "html", "--overwrite", str(output / "html"), str(results)],
                   check=True)
    outcomes = json.loads((results / "results.json").read_text())["tests"]
    return {name: outcomes[name]["result"] if name in outcomes else "notrun" for name in tests}


def report(statuses: dict[str, str]) -> bool:
    """Prints the totals and what has changed. Returns whether nothing has."""
    known = known_failures()
    changed = [name for name, status in statuses.items() if status != known.get(name, "pass")]
    for name in changed:
        print(f"{statuses[name]}, but expected {known.get(name, 'pass')}: {name}")
    passed = list(statuses.values()).count("pass")
    print(f"{passed} of {len(statuses)} tests pass; {len(changed)} differ from the known list")
    return not changed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", nargs="?", type=Path, default=HERE.parent / "build",
                        help="the build folder; results go to its piglit/")
    parser.add_argument("-t", "--tests", metavar="REGEX", default="",
                        help="run only the tests whose names match")
    parser.add_argument("-j", "--jobs", type=int, default=os.cpu_count() or 1)
    arguments = parser.parse_args()

    build = arguments.build.resolve()
    for library in "libGL.so.1", "libGLX.so.0", "libOpenGL.so.0":
        if not (build / "lib" / library).exists():
            parser.error(f"{build / 'lib' / library} does not exist: build KilnGL first")
    for program, package in ("piglit", "piglit"), ("Xvfb", "xvfb"):
        if not shutil.which(program):
            parser.error(f"{program} is not installed: Debian's package is {package}")
    try:
        tests = list(filter(re.compile(arguments.tests).search, read_lines(HERE / "tests.txt")))
    except re.error as error:
        parser.error(f"bad pattern {arguments.tests}: {error}")
    if not tests:
        parser.error(f"no test matches {arguments.tests}")

    is_unchanged = report(run_piglit(tests, build / "lib", build / "piglit", arguments.jobs))
    print(f"Summary: {build / 'piglit/html/index.html'}")
    return 0 if is_unchanged else 1


if __name__ == "__main__":
    sys.exit(main())
