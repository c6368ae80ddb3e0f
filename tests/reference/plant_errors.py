"""Shows that the oracle notices a mistake in any stage: those of planted_errors.txt.

plant_errors.py write FOLDER SOURCE...
    copies the reference renderer, with each mistake behind a switch: the variable PLANTED
plant_errors.py check ORACLE FIRST COUNT...
    runs the oracle of that copy on those scenes with each mistake in turn; each run must fail
"""

import os
import re
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

SWITCH = """#include <stdlib.h>
static int planted;
__attribute__((constructor)) static void choose_error(void) {
    planted = getenv("PLANTED") ? atoi(getenv("PLANTED")) : 0;
}
"""


class Error(NamedTuple):
    name: str
    seed: str
    file: str
    right: str
    wrong: str


def read_errors() -> list[Error]:
    lines = Path(__file__).with_name("planted_errors.txt").read_text().splitlines()
    return [Error(*re.split(r"\s+@ ", line)) for line in lines if line and line[0] != "#"]


def write(folder: Path, sources: list[Path]) -> None:
    texts = {source.name: source.read_text() for source in sources}
    for number, error in enumerate(read_errors(), 1):
        pattern = r"\s+".join(map(re.escape, error.right.split()))
        switched = f"(planted == {number} ? ({error.wrong}) : ({error.right}))"
        texts[error.file], count = re.subn(pattern, switched, texts[error.file], count=1)
        if count == 0:
            sys.exit(f"planted_errors.txt: reference/{error.file} no longer has `{error.right}`")
    folder.mkdir(exist_ok=True)
    for name, text in texts.items():
        (folder / name).write_text(SWITCH + text)


def failing_seed(oracle: str, scenes: list[str], number: int) -> str:
    variables = {**os.environ, "PLANTED": str(number), "KILNGL_THREADS": "1"}
    run = subprocess.run([oracle, *scenes], env=variables, stdout=subprocess.PIPE, text=True)
    found = re.search(r"seed (\d+): \d+ draws are wrong", run.stdout)
    return found[1] if found and run.returncode == 1 else ""


def check(oracle: str, scenes: list[str]) -> int:
    missed = 0
    for number, error in enumerate(read_errors(), 1):
        seed = failing_seed(oracle, [error.seed, "1"], number) or \
            failing_seed(oracle, scenes, number)
        print(f"{error.name}: {f'caught by seed {seed}' if seed else 'NOT CAUGHT'}", flush=True)
        missed += not seed
    # That proves nothing if the copy is wrong with no mistake switched on.
    if failing_seed(oracle, [word for seed in {error.seed for error in read_errors()}
                             for word in (seed, "1")], 0):
        sys.exit("the oracle fails with no planted error")
    return 1 if missed else 0


if __name__ == "__main__":
    if sys.argv[1] == "write":
        write(Path(sys.argv[2]), [Path(name) for name in sys.argv[3:]])
    else:
        sys.exit(check(sys.argv[2], sys.argv[3:]))
