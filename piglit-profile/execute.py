"""Runs one of Piglit's programs, and decides its status."""

import os
import re
import shlex
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from catalog import Command, SetupError


@dataclass(frozen=True)
class Outcome:
    status: str
    command_line: str  # for a shell that has a DISPLAY
    output: str
    seconds: float


@contextmanager
def x_server() -> Iterator[str]:
    """Starts an Xvfb on a free display, and gives its name.

    With no window manager, and buffers of their own, tests cannot disturb each other on it.
    """
    command = "Xvfb -displayfd 1 -noreset -nolisten tcp -screen 0 1280x1024x24".split()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            number = server.stdout.readline().decode().strip() if server.stdout else ""
            if not number:
                raise SetupError("Xvfb did not start")
            yield f":{number}"
        finally:
            server.terminate()


def status_of(output: str, exit_status: int) -> str:
    """A pass needs the program's own verdict, an exit status of 0, and no subtest that did worse.

    Piglit's runner is more lenient: where there are subtests, it ignores the program's verdict.
    """
    verdicts = re.findall(r'PIGLIT: \{"result": "(\w+)"', output)
    if exit_status < 0:
        # A threaded test skips by calling exit(), and Xlib then frees its locks under any thread
        # that is still in XOpenDisplay.
        return "skip" if verdicts == ["skip"] else "crash"
    subtests = re.findall(r'PIGLIT: \{"subtest": \{".*" ?: "(\w+)"\}', output)
    if not verdicts or exit_status != 0 or "fail" in subtests:
        return "fail"
    return "warn" if "warn" in subtests else str(verdicts[-1])


def execute(command: Command, settings: dict[str, str], display: str, timeout: float) -> Outcome:
    variables = settings | command.environment
    environment = dict(os.environ, DISPLAY=display) | variables
    start = time.monotonic()
    try:
        process = subprocess.run(command.arguments, env=environment, stdin=subprocess.DEVNULL,
                                 stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=timeout)
        output = process.stdout.decode(errors="replace")
        status = status_of(output, process.returncode)
        output += f"Exit status: {process.returncode}\n"
    except subprocess.TimeoutExpired as error:
        status, output = "timeout", (error.stdout or b"").decode(errors="replace")
    except OSError as error:
        status, output = "fail", f"{error}\n"
    assignments = " ".join(f"{name}={shlex.quote(value)}" for name, value in variables.items())
    return Outcome(status, f"{assignments} {shlex.join(command.arguments)}", output,
                   time.monotonic() - start)
