"""Debian's OpenGL programs, and how to run one a frame at a time.

tests/programs/lockstep.c gives every run the same clock, so that all draw the same frames.
"""

import contextlib
import os
import signal
import socket
import struct
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

WIDTH, HEIGHT = 800, 600
SECONDS_FOR_A_FRAME = 120  # a game loads its level in one
ENTER = "key Return"
SAVERS = "/usr/libexec/xscreensaver"


@dataclass
class Program:
    command: str
    # Numbers of frames to let pass, and xdotool commands. The picture is taken at the end.
    steps: list[int | str] = field(default_factory=lambda: [100])
    is_paced: bool = False  # it limits its own frame rate, so timing it says little


def screensaver(name: str, options: str = "", frames: int = 100) -> Program:
    """Some choose how to draw by the version, so llvmpipe reports the same one as KilnGL."""
    return Program("env MESA_GL_VERSION_OVERRIDE=2.1 MESA_GLSL_VERSION_OVERRIDE=120"
                   f" {SAVERS}/{name} -geometry {WIDTH}x{HEIGHT} -delay 0 {options}", [frames])


PROGRAMS = {
    "openarena": Program(
        "/usr/games/openarena +set net_enabled 0 +set cl_renderer opengl1 +set r_fullscreen 0"
        f" +set r_mode -1 +set r_customwidth {WIDTH} +set r_customheight {HEIGHT}"
        " +set timedemo 1 +demo demo088-test1", [100]),
    "neverball": Program(
        "/usr/games/neverball --level /usr/share/games/neverball/map-easy/coins.sol",
        [10, "click 1", 90]),
    "extremetuxracer": Program(
        "/usr/games/etr", [5, ENTER, 5, ENTER, 5, "key Down", 5, ENTER, 5, ENTER, 10, ENTER, 100]),
    "chromium-bsu": Program(
        "/usr/games/chromium-bsu --window --vidmode 2 --noaudio", [10, ENTER, 200], True),
    "armagetronad": Program("/usr/games/armagetronad", [5, ENTER, 5, "key Escape", 5, ENTER, 130]),
    "billard-gl": Program("/usr/games/billard-gl", [200], True),
    "blockout2": Program("/usr/games/blockout2", [5, ENTER, 5, ENTER, 5, ENTER, 40], True),
    "briquolo": Program("/usr/games/briquolo", [5, ENTER, 5, ENTER, 5, ENTER, 50]),
    "brutalchess": Program("/usr/games/brutalchess", [30]),
    "crack-attack": Program("/usr/games/crack-attack --solo", [5, "key space", 100], True),
    "gltron": Program("/usr/games/gltron", [5, ENTER, 5, ENTER, 5, "key space", 30]),
    "rrootage": Program("/usr/games/rrootage -window -nosound"),
    "torus-trooper": Program("/usr/games/torus-trooper -window -nosound"),
    "glxgears": Program(f"glxgears -geometry {WIDTH}x{HEIGHT}"),
    "glxheads": Program("glxheads"),
    "gflux": screensaver("gflux", "-mode light"),  # by default it shows the user's photos
    **{name: screensaver(name) for name in """
        atlantis boxed crackberg endgame flurry gears glplanet klein lavalite molecule pipes
        sproingies""".split()},
    **{name: screensaver(name, frames=500) for name in ("circuit", "glmatrix")},
    **{name: Program(f"{SAVERS}/{name} --root --vsync 0")
       for name in "euphoria flux helios lattice solarwinds".split()},
}


class Failure(Exception):
    pass


@dataclass
class Running:
    """A program that has drawn a frame, and waits to be told to draw the next."""

    lockstep: socket.socket
    process_id: int = 0  # of the process that drew it

    def wait_for_frame(self) -> None:
        try:
            self.process_id = int(struct.unpack("i", self.lockstep.recv(4))[0])
        except TimeoutError:
            raise Failure("stopped drawing") from None
        except (struct.error, ConnectionError):
            raise Failure("ended early") from None

    def draw(self, frames: int) -> None:
        for _ in range(frames):
            self.lockstep.send(b"\0")
            self.wait_for_frame()


@contextlib.contextmanager
def after_its_steps(program: Program, launcher: list[str | Path], build: Path,
                    log_path: Path) -> Iterator[Running]:
    """Runs a program with no network, no sound and an empty home, on the current display."""
    ours, theirs = socket.socketpair()
    ours.settimeout(SECONDS_FOR_A_FRAME)
    script = f'LD_PRELOAD="$0 $LD_PRELOAD" exec {program.command}'
    command = ["unshare", "--user", "--net", "--map-current-user", *launcher,
               "sh", "-c", script, f"{build}/tests/programs/liblockstep.so"]
    with ours, tempfile.TemporaryDirectory() as home, open(log_path, "wb") as log:
        environment = {key: value for key, value in os.environ.items()
                       if key in ("PATH", "DISPLAY") or key.startswith("KILNGL_")}
        environment.update(HOME=home, XDG_CONFIG_HOME=home, LOCKSTEP_SOCKET=str(theirs.fileno()),
                           KILNGL_VSYNC="0", SDL_AUDIODRIVER="dummy", ALSOFT_DRIVERS="null")
        with theirs:
            process = subprocess.Popen(command, env=environment, cwd=home, stdin=subprocess.DEVNULL,
                                       stdout=log, stderr=log, pass_fds=[theirs.fileno()],
                                       start_new_session=True)
        try:
            running = Running(ours)
            running.wait_for_frame()
            for step in program.steps:
                if isinstance(step, str):
                    subprocess.run(["xdotool", *step.split()], check=True)
                else:
                    running.draw(step)
            yield running
        finally:
            os.killpg(process.pid, signal.SIGKILL)
            process.wait()
