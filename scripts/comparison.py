"""What the scripts that compare KilnGL with llvmpipe share."""

import contextlib
import os
import subprocess
from collections.abc import Iterator
from pathlib import Path


def launchers(build: Path) -> dict[str, list[str | Path]]:
    """The words to put before a command to run it on each renderer."""
    return {"KilnGL": [build.resolve() / "bin/kilngl", "run", "--no-vsync"],
            "llvmpipe": ["env", "LIBGL_ALWAYS_SOFTWARE=1", "GALLIUM_DRIVER=llvmpipe"]}


@contextlib.contextmanager
def private_display(size: str) -> Iterator[None]:
    command = ["Xvfb", "-displayfd", "1", "-noreset", "-nolisten", "tcp",
               "-screen", "0", f"{size}x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        assert server.stdout
        try:
            number = server.stdout.readline().decode().strip()
            if not number:
                raise OSError("Xvfb did not start")
            os.environ["DISPLAY"] = f":{number}"
            yield
        finally:
            server.terminate()
