"""Finds the installed Piglit, and the command of each of its tests."""

import importlib
import json
import os
import shutil
import subprocess
import sys
import warnings
from dataclasses import dataclass
from pathlib import Path

PROFILES = "opengl", "shader", "glslparser"
REFERENCE_VERSION = "0~git20220119"  # Debian 12's, for which the lists are kept exact


class SetupError(Exception):
    """The tests cannot start. The text says why."""


@dataclass(frozen=True)
class Command:
    arguments: list[str]
    environment: dict[str, str]


def find_piglit() -> Path:
    """Gives the folder with Piglit's framework: a source tree, or its place in an installation."""
    program = shutil.which("piglit")
    if not program:
        raise SetupError("piglit is not installed: Debian's package is piglit")
    beside = Path(program).resolve().parent
    for folder in beside, *beside.parent.glob("lib*/piglit"), *beside.parent.glob("lib/*/piglit"):
        if (folder / "framework").is_dir():
            return folder
    raise SetupError(f"cannot find the framework that belongs to {program}")


def is_reference_version(piglit: Path) -> bool:
    if not piglit.is_relative_to("/usr/lib") or not shutil.which("dpkg-query"):
        return False
    query = subprocess.run(["dpkg-query", "-W", "piglit"], capture_output=True, text=True)
    return REFERENCE_VERSION in query.stdout


def read_profiles(piglit: Path) -> list[str]:
    """Asks Piglit's framework for every test. A row is a name, a tab and a Command in JSON."""
    os.environ["PIGLIT_NO_FAST_SKIP"] = "1"  # or the framework would question the system's OpenGL
    warnings.simplefilter("ignore")
    sys.path.insert(0, str(piglit))
    rows = []
    try:
        load_profile = importlib.import_module("framework.profile").load_test_profile
        for profile in PROFILES:
            for name, test in load_profile(profile).itertests():
                platform = "x11_egl" if "glx" in getattr(test, "exclude_platforms", ()) else "glx"
                environment = dict(test.env, PIGLIT_PLATFORM=platform)
                rows.append(f"{name}\t{json.dumps([list(map(str, test.command)), environment])}")
    except Exception as error:  # another version of the framework may raise anything
        raise SetupError(f"cannot read the profiles in {piglit}: {error!r}") from error
    return rows


class Catalog:
    """Reading the profiles takes seconds, so the result is kept until Piglit changes."""

    def __init__(self, cache: Path) -> None:
        self.piglit = find_piglit()
        self.is_reference = is_reference_version(self.piglit)
        stamp = f"{self.piglit} {(self.piglit / 'tests').stat().st_mtime_ns}"
        rows = cache.read_text().splitlines() if cache.exists() else []
        if rows[:1] != [stamp]:
            rows = [stamp, *read_profiles(self.piglit)]
            unfinished = cache.with_suffix(f".{os.getpid()}")
            unfinished.write_text("\n".join(rows))
            unfinished.replace(cache)
        self.rows = dict(row.split("\t", 1) for row in rows[1:])

    def command(self, name: str) -> Command | None:
        """Gives None if this version of Piglit has no such test, or was built without it."""
        if name not in self.rows:
            return None
        command = Command(*json.loads(self.rows[name]))
        return command if os.path.exists(command.arguments[0]) else None
