#!/usr/bin/env python3
"""Runs Piglit's tests against a build of KilnGL under Xvfb, and writes Piglit's HTML summary.

With no selection it runs every tests*.txt that the library's OpenGL version allows, then tests.txt
again as OpenGL 1.5. It fails on any change from known-failures*.tsv. A skip is not a pass.
"""

import argparse
import os
import re
import shutil
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

import lists
import summary
from catalog import Catalog, Command, SetupError
from execute import Outcome, execute, x_server

FIXED_FUNCTION_VERSION = "1.5"


@dataclass
class Round:
    """The tests that run with one OpenGL version."""
    gl_version: str
    settings: dict[str, str]  # environment variables
    groups: dict[str, list[str]]  # the tests' names, under the name of their list
    outcomes: dict[str, Outcome] = field(default_factory=dict)


class Runner:
    def __init__(self, options: argparse.Namespace, display: str) -> None:
        self.options, self.display = options, display
        self.folder: Path = options.build / "piglit"
        self.folder.mkdir(exist_ok=True)
        self.catalog = Catalog(self.folder / "commands.tsv")
        self.new_names = lists.new_names()

    def new_round(self, wanted_version: str | None) -> Round:
        """Asks the library, as the tests will meet it, for its version."""
        settings = {"LD_LIBRARY_PATH": str(self.options.build / "lib"),
                    "PIGLIT_SOURCE_DIR": str(self.catalog.piglit)}
        if wanted_version:
            settings["KILNGL_GL_VERSION"] = wanted_version
        glinfo = Command([str(self.catalog.piglit / "bin/glinfo"), "-auto"],
                         {"PIGLIT_PLATFORM": "glx"})
        outcome = execute(glinfo, settings, self.display, 60)
        version = re.search(r"GL_VERSION = (\d\.\d).*KilnGL", outcome.output)
        if not version:
            raise SetupError(f"this does not find KilnGL: {outcome.command_line}\n{outcome.output}")
        if wanted_version not in (None, version[1]):
            raise SetupError(f"the library reports OpenGL {version[1]}, not {wanted_version}")
        return Round(version[1], settings, {})

    def plan_last_failures(self) -> list[Round]:
        failures = lists.read_table(self.folder / "failed.tsv", 2)
        rounds = []
        for version in dict.fromkeys(version for version, _name in failures):
            rounds.append(self.new_round(None if version == "default" else version))
            rounds[-1].groups["last failures"] = [name for v, name in failures if v == version]
        return rounds

    def plan(self) -> list[Round]:
        if self.options.failed:
            return self.plan_last_failures()
        first = self.new_round(self.options.gl_version)
        chosen = [lists.read_list(path) for path in self.options.list] or [
            each for each in lists.all_lists() if each.least_version <= first.gl_version]
        first.groups = {each.path.name: each.names for each in chosen}
        is_selective = self.options.tests or self.options.list or self.options.gl_version
        if is_selective or first.gl_version == FIXED_FUNCTION_VERSION:
            return [first]
        second = self.new_round(FIXED_FUNCTION_VERSION)
        second.groups = {"tests.txt": first.groups["tests.txt"]}
        return [first, second]

    def run_test(self, name: str, settings: dict[str, str]) -> Outcome:
        command = self.catalog.command(name) or self.catalog.command(self.new_names.get(name, name))
        if not command:
            return Outcome("notrun", "", "This version of Piglit has no such test.\n", 0)
        return execute(command, settings, self.display, self.options.timeout)

    def keep_output(self, gl_version: str, name: str, outcome: Outcome) -> Path:
        file_name = re.sub(r"[^\w@.+=-]", "_", name)[-240:] + ".txt"
        path = self.folder / "output" / gl_version / file_name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(f"{outcome.command_line}\n{outcome.output}")
        return path

    def run_round(self, this: Round) -> list[str]:
        """Prints each surprise as it comes, and returns their names."""
        known = lists.known_failures(this.gl_version, self.catalog.is_reference)
        names = list(dict.fromkeys(name for group in this.groups.values() for name in group))
        surprises = []
        pool = ThreadPoolExecutor(self.options.jobs)
        try:
            outcomes = pool.map(lambda name: self.run_test(name, this.settings), names)
            for name, outcome in zip(names, outcomes):
                this.outcomes[name], expected = outcome, known.get(name, "pass")
                if outcome.status == "notrun":
                    print(f"not in this version of Piglit: {name}")
                elif outcome.status == "pass" != expected and not self.catalog.is_reference:
                    print(f"passes with this version of Piglit: {name}")
                elif outcome.status != "pass" or expected != "pass":
                    path = self.keep_output(this.gl_version, name, outcome)
                    if outcome.status != expected:
                        surprises.append(name)
                        print(f"{outcome.status}, but expected {expected}: {name}\n"
                              f"    {outcome.command_line}\n    output: {path}", flush=True)
        finally:
            pool.shutdown(cancel_futures=True)  # so that Ctrl-C does not wait for the rest
        return surprises

    def run(self, rounds: list[Round]) -> bool:
        """Returns whether everything went as expected."""
        shutil.rmtree(self.folder / "output", ignore_errors=True)
        failures: list[str] = []
        results: list[Path] = []
        for this in rounds:
            surprises = self.run_round(this)
            print_totals(this, set(surprises))
            version = this.settings.get("KILNGL_GL_VERSION", "default")
            failures += [f"{version}\t{name}\n" for name in surprises]
            results.append(self.folder / (f"results-{this.gl_version}" if results else "results"))
            summary.write_results(results[-1], f"OpenGL-{this.gl_version}", this.outcomes)
        (self.folder / "failed.tsv").write_text("".join(failures))
        if all(each.status == "notrun" for this in rounds for each in this.outcomes.values()):
            raise SetupError("this version of Piglit has none of those tests")
        if self.options.html and summary.write_html(self.folder / "html", results):
            print(f"Summary: {self.folder / 'html/index.html'}")
        return not failures


def print_totals(this: Round, surprises: set[str]) -> None:
    for title, names in this.groups.items():
        counts = Counter(this.outcomes[name].status for name in names)
        others = ", ".join(f"{n} {status}" for status, n in counts.items() if status != "pass")
        print(f"{counts['pass']} of {len(names)} tests pass; "
              f"{len(surprises.intersection(names))} differ from the known list "
              f"({title}, OpenGL {this.gl_version}{others and ': ' + others})", flush=True)


def keep_matching(rounds: list[Round], pattern: str) -> list[Round]:
    for this in rounds:
        groups = {title: list(filter(re.compile(pattern).search, names))
                  for title, names in this.groups.items()}
        this.groups = {title: names for title, names in groups.items() if names}
    return [this for this in rounds if this.groups]


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", nargs="?", type=Path, default=lists.HERE.parent / "build",
                        help="the build folder; results go to its piglit/")
    parser.add_argument("-t", "--tests", metavar="REGEX", default="",
                        help="run only the tests whose names match")
    source = parser.add_mutually_exclusive_group()
    source.add_argument("-l", "--list", metavar="FILE", type=Path, action="append", default=[],
                        help="run the tests that FILE names, one on each line")
    source.add_argument("-f", "--failed", action="store_true",
                        help="run only those that differed from the known list last time")
    parser.add_argument("--gl-version", metavar="VERSION",
                        default=os.getenv("KILNGL_GL_VERSION") or None,
                        help="run only with this OpenGL version, as KILNGL_GL_VERSION does")
    parser.add_argument("-j", "--jobs", type=int, default=os.cpu_count() or 1)
    parser.add_argument("--timeout", metavar="SECONDS", type=float, default=120,
                        help="for each test (default: 120)")
    parser.add_argument("--no-html", dest="html", action="store_false", help="write no summary")
    options = parser.parse_args()

    options.build = options.build.resolve()
    for library in "libGL.so.1", "libGLX.so.0", "libOpenGL.so.0":
        if not (options.build / "lib" / library).exists():
            parser.error(f"{options.build / 'lib' / library} does not exist: build KilnGL first")
    if not shutil.which("Xvfb"):
        parser.error("Xvfb is not installed: Debian's package is xvfb")
    if options.jobs < 1:
        parser.error("--jobs must be at least 1")
    if options.failed and not (options.build / "piglit/failed.tsv").exists():
        parser.error("--failed needs an earlier run")
    try:
        re.compile(options.tests)
    except re.error as error:
        parser.error(f"bad pattern {options.tests}: {error}")
    return options


def main() -> int:
    options = parse_options()
    try:
        with x_server() as display:
            runner = Runner(options, display)
            rounds = keep_matching(runner.plan(), options.tests)
            if not rounds and options.failed:
                print("No failure is left to run again.")
                return 0
            if not rounds:
                raise SetupError(f"no test matches {options.tests}".strip())
            return 0 if runner.run(rounds) else 1
    except (SetupError, OSError) as error:
        print(f"{sys.argv[0]}: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
