"""Reads the lists of this folder: which tests to run, and which are known to fail."""

import re
from dataclasses import dataclass
from pathlib import Path

from catalog import SetupError

HERE = Path(__file__).resolve().parent


@dataclass(frozen=True)
class TestList:
    """A file with a test's name on each line, and perhaps the comment `# Needs OpenGL 2.1`."""
    path: Path
    names: list[str]
    least_version: str


def read_lines(path: Path) -> list[str]:
    lines = (line.strip() for line in path.read_text().splitlines())
    return [line for line in lines if line and not line.startswith("#")]


def read_table(path: Path, columns: int) -> list[list[str]]:
    rows = [line.split("\t") for line in read_lines(path)]
    for row in rows:
        if len(row) != columns:
            raise SetupError(f"{path} needs {columns} columns, separated by tabs: {' '.join(row)}")
    return rows


def read_list(path: Path) -> TestList:
    need = re.search(r"^# Needs OpenGL (\d\.\d)", path.read_text(), re.MULTILINE)
    return TestList(path, read_lines(path), need[1] if need else "1.0")


def all_lists() -> list[TestList]:
    return [read_list(path) for path in sorted(HERE.glob("tests*.txt"), key=lambda path: path.stem)]


def known_failures(gl_version: str, is_reference_piglit: bool) -> dict[str, str]:
    """Gives the status of each test that is known not to pass."""
    paths = sorted(HERE.glob("known-failures*.tsv"))
    paths += [] if is_reference_piglit else [HERE / "other-piglit-failures.tsv"]
    return {name: status for path in paths for version, status, name, _cause in read_table(path, 4)
            if version in ("any", gl_version)}


def new_names() -> dict[str, str]:
    return {old: new for old, new in read_table(HERE / "renamed.tsv", 2)}
