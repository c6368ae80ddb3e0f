"""Checks that libGL.so.1 exports all that the system's GL libraries do, and nothing of its own.

Usage: check_symbols.py OUR_LIBRARY_FOLDER SYSTEM_LIBRARY_FOLDER
"""

import re
import subprocess
import sys
from pathlib import Path

THIN_LIBRARIES = ["libEGL.so.1", "libGLU.so.1", "libGLX.so.0", "libOpenGL.so.0", "libOSMesa.so.8"]
PUBLIC = re.compile(r"(gl|glu|egl|OSMesa)[A-Z]")
PRIVATE_ENTRY = "kilngl_private_host_v1"
SKIPPED = 77


def exports(library: Path) -> set[str]:
    listing = subprocess.check_output(["nm", "--dynamic", "--defined-only", library], text=True)
    return {line.split()[-1].split("@")[0] for line in listing.splitlines()}


def main(our_folder: Path, system_folder: Path) -> int:
    ours = exports(our_folder / "libGL.so.1")
    # Names that start with an underscore come from the linker or a sanitizer.
    problems = [f"libGL.so.1 exports the internal {name}" for name in ours - {PRIVATE_ENTRY}
                if not PUBLIC.match(name) and not name.startswith("_")]
    for thin in THIN_LIBRARIES:
        headers = subprocess.check_output(["readelf", "--dynamic", our_folder / thin], text=True)
        if "[libGL.so.1]" not in headers or f"[{thin}]" not in headers:
            problems.append(f"{thin} must have that SONAME and depend on libGL.so.1")
    installed = [name for name in ["libGL.so.1", *THIN_LIBRARIES]
                 if (system_folder / name).exists()]
    for library in installed:
        problems += [f"{name} of the system's {library} is missing"
                     for name in exports(system_folder / library) - ours if PUBLIC.match(name)]
    print(f"{len(ours)} symbols, compared with: {', '.join(installed) or 'nothing'}")
    print("\n".join(sorted(problems)))
    return 1 if problems else 0 if installed else SKIPPED


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), Path(sys.argv[2])))
