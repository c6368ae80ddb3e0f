"""test_page.py BUILD [TEST...]: the frame inspector's page, as a student would use it.

With SCREENSHOTS set to a folder, it saves there what each test ends on.
"""

import base64
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from browser import Browser

BUILD = Path(sys.argv.pop(1)).resolve()
HEAVY, LAB, MEDLEY = (BUILD / f"tests/inspect/inspect_{name}"
                      for name in ("heavy", "lab", "medley"))
scratch = tempfile.TemporaryDirectory()
FOLDER = Path(scratch.name)
PAGE, CAPTURE = FOLDER / "frame.html", FOLDER / "frame.png"


def run(*arguments: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run([BUILD / "bin/kilngl", "run", "--headless", "--frames", "3", *arguments],
                          stderr=subprocess.PIPE, text=True)


def line_of(text: str) -> str:
    lines = Path(__file__).with_name("lab.c").read_text().splitlines()
    return f"lab.c:{next(i for i, line in enumerate(lines, 1) if text in line)} "


class Files(unittest.TestCase):
    def test_inspecting_changes_no_pixel(self) -> None:
        for program in (LAB, MEDLEY):
            run("--capture", FOLDER / "plain.png", program).check_returncode()
            run("--capture", CAPTURE, "--inspect", PAGE, program).check_returncode()
            self.assertEqual(CAPTURE.read_bytes(), (FOLDER / "plain.png").read_bytes())
            self.assertLess(PAGE.stat().st_size, 1 << 20)

    def test_the_variable_works_without_the_command(self) -> None:
        subprocess.run([LAB], cwd=FOLDER, check=True, env={
            "KILNGL_HEADLESS": "1", "KILNGL_FRAMES": "1", "KILNGL_INSPECT": "variable.html"})
        self.assertTrue((FOLDER / "variable.html").read_text().endswith("</html>\n"))

    def test_a_failed_write_is_reported(self) -> None:
        for path, cause in ((FOLDER / "no/page.html", "No such file"), ("/dev/full", "No space")):
            result = run("--inspect", str(path), LAB)
            self.assertEqual(result.returncode, 1)
            self.assertRegex(result.stderr, f"cannot write {path}: {cause}")


class Page(unittest.TestCase):
    browser: Browser

    @classmethod
    def setUpClass(cls) -> None:
        cls.browser = Browser(FOLDER / "profile")
        cls.addClassCleanup(cls.browser.close)

    def tearDown(self) -> None:
        if "SCREENSHOTS" in os.environ:
            self.browser.screenshot(Path(os.environ["SCREENSHOTS"], f"{self._testMethodName}.png"))
        self.assertEqual(self.browser.errors(), [])

    def inspect(self, *arguments: str | Path, theme: str = "light") -> Browser:
        run("--capture", CAPTURE, "--inspect", PAGE, *arguments).check_returncode()
        self.browser.open(PAGE, theme)
        return self.browser

    def shown_pixels(self, canvas: str = "picture") -> bytes:
        """Red, green, blue and alpha, from the top left."""
        return base64.b64decode(self.browser.value(
            "(c => btoa(Array.from(c.getContext('2d').getImageData(0, 0, c.width, c.height).data, "
            f"b => String.fromCharCode(b)).join('')))(document.getElementById('{canvas}'))"))

    def assert_shows_capture(self) -> None:
        url = self.browser.value("document.getElementById('picture').toDataURL()")
        (FOLDER / "shown.png").write_bytes(base64.b64decode(url.partition(",")[2]))
        subprocess.run([BUILD / "bin/kilngl", "diff", FOLDER / "shown.png", CAPTURE], check=True,
                       stdout=subprocess.DEVNULL)

    def history(self, across: float, down: float) -> str:
        """Clicks a pixel, whose last entry must be what the picture shows."""
        page = self.browser
        page.click("#picture", "", across, down)
        x, y = map(int, re.findall(r"\d+", page.text("#history h3")))
        shown = page.value(f"(c => c.getContext('2d').getImageData({x}, c.height - 1 - {y}, 1, 1)"
                           ".data.slice(0, 3).join(', '))(document.getElementById('picture'))")
        self.assertIn(f"now {shown},", page.text(".result").splitlines()[-1])
        return page.text("#history")

    def test_a_sound_program(self) -> None:
        page = self.inspect(LAB)
        self.assertEqual(page.text(".note, .flag"), "")
        self.assertIn(line_of("glutSolidTorus") + "in display", page.text("#draws"))
        self.assertIn("2 triangles: 2 drawn, 0 clipped, 0 culled", page.text("#draws"))
        self.assert_shows_capture()
        page.press("[")  # the draws alone make the whole picture
        self.assert_shows_capture()
        history = self.history(0.5, 0.7)
        self.assertRegex(history, r"(?s)glClear colour, depth.*lighting.*texture.*GL_LESS")
        page.click("#history summary")
        self.assertRegex(page.text("#history details"),
                         r"object\t3\t0\t3\t1\neye\t2.466\t.*\nclip\t5.081\t.*\nwindow\t609.3\t")

    def test_the_slider_the_state_and_the_views(self) -> None:
        page = self.inspect(LAB, theme="dark")
        self.assertEqual(page.value("getComputedStyle(document.body).backgroundColor"),
                         "rgb(20, 23, 28)")
        page.click("#slider", across=0.01)
        self.assertEqual(set(self.shown_pixels()), {26, 31, 46, 255})
        page.press("ArrowRight")
        self.assertIn("After 2 of", page.text("#position"))
        self.assertEqual(page.text("#state figure").split(),
                         [f"{64 >> i}×{64 >> i}" for i in range(7)])
        self.assertTrue(any(self.shown_pixels("overlay")))
        page.press("]")
        self.assertEqual(page.text("#state .changed > th").splitlines(),
                         ["material ambient", "material diffuse", "texturing"])
        pictures = set()
        for view in ("Colour", "Alpha", "Depth", "Stencil", "Overdraw", "Mipmap", "Wireframe"):
            page.click("#views button", view)
            pictures.add(page.value("document.getElementById('picture').toDataURL()"))
        self.assertEqual(len(pictures), 7)
        page.click(".row", "GL_QUADS")
        page.press("7")

    def test_the_keyboard_alone(self) -> None:
        page = self.inspect(LAB)
        page.press("Tab", "Tab", "ArrowUp", "ArrowUp")
        self.assertIn("After 3 of", page.text("#position"))
        page.press(*["Tab"] * 9, "Enter", "ArrowLeft")
        self.assertEqual(page.text("#history h3"), "Pixel 239, 180")
        page.press("5")

    def test_an_object_behind_the_camera(self) -> None:
        page = self.inspect(LAB, "behind")
        page.click(".row", "behind the camera")
        self.assertRegex(page.text(".row[aria-current=true]"), "0 drawn, 576 clipped")
        page.click("#views button", "From outside")
        before = page.value("document.getElementById('outside').toDataURL()")
        page.click("#outside", drag=-40)
        self.assertNotEqual(page.value("document.getElementById('outside').toDataURL()"), before)

    def test_wrong_winding(self) -> None:
        page = self.inspect(LAB, "winding", theme="dark")
        page.click(".row", "inside out")
        self.assertIn("counter-clockwise", page.text("#notes"))

    def test_no_depth_clear(self) -> None:
        page = self.inspect(LAB, "no-clear")
        self.assertIn("depth buffer has not been cleared in this frame", page.text("#notes"))
        self.assertRegex(self.history(0.5, 0.8),
                         r"(?s)glClear colour\b[^,].*Failed the depth test: "
                         r"its depth 0\.8\d+ against the buffer's 0\.0+, by GL_LESS")

    def test_z_fighting(self) -> None:
        page = self.inspect(LAB, "fighting")
        self.assertEqual(page.text(".flag"), "z-fighting")
        verdicts = set()
        for i in range(8):  # the verdict must be the fast renderer's own: red if it passed
            history = self.history(0.28 + i * 0.035, 0.605)
            red, green = map(int, re.findall(r"now (\d+), (\d+)", history)[-1])
            verdicts.add("Failed" in history)
            self.assertEqual("Failed" in history, red <= green)
        self.assertEqual(len(verdicts), 2)
        page.click(".row", "z-fighting")

    def test_an_incomplete_texture(self) -> None:
        page = self.inspect(LAB, "incomplete")
        page.click(".row", "texture 1 is incomplete")
        self.assertIn("After 2 of", page.text("#position"))
        self.assertIn("mipmap", page.text("#notes"))

    def test_a_light_placed_before_the_camera(self) -> None:
        page = self.inspect(LAB, "light", theme="dark")
        self.assertRegex(page.text("#notes"),
                         f"GL_LIGHT0 was placed .{line_of('glLightfv')}.* moves with")
        self.assertIn("at -2, 3, 1.5 in eye coordinates", page.text("#state"))
        page.press("8")

    def test_every_kind_of_event(self) -> None:
        program = shutil.copy(MEDLEY, FOLDER / "<b>medley\"'&amp;")
        page = self.inspect(program)
        self.assertEqual(page.text("h1"), "<b>medley\"'&amp;, frame 3")
        self.assertRegex(page.text("#notes"), r"GL_INVALID_ENUM in glBlendFunc.*medley.c:\d+")
        page.press("[")
        self.assert_shows_capture()
        for (x, y), story in {
            (8, 8): r"after texture \(level 0\)\s+0, 255, 0", (24, 8): r"level 0\)\s+255, 255, 0",
            (8, 24): "alpha test: its alpha 51 against the reference 153, by GL_GREATER",
            (24, 24): "stencil test: the reference 3 against the buffer's 0, .*stencil 1",
            (40, 24): r"after fog\s+204, 0, 0, 51\s+after blending\s+41, 0, 204",
            (4, 40): "Discarded", (12, 40): r"from the shader\s+51, 102, 153",
            (24, 40): "glDrawPixels.*now 100, 100, 100", (40, 40): "glAccum.*now 255, 0, 255",
        }.items():
            self.assertRegex(self.history(x / 64, 1 - y / 64), f"(?s){story}")
        self.history(12 / 64, 24 / 64)
        page.click("#history button", "glBegin")
        page.press("s")
        page.click("#state summary")
        self.assertRegex(page.text("#state"), r"(?s)</script><img src=x.*tint.*0.2, 0.4, 0.6, 1")
        self.assertEqual(page.value("document.images.length"), 0)

    def test_assembly_programs(self) -> None:
        page = self.inspect(MEDLEY)
        self.assertRegex(self.history(8 / 64, 8 / 64), r"from the shader\s+51, 102, 204, 255")
        page.click("#history button", "glBegin")
        page.press("s")
        page.click("#state summary")
        self.assertRegex(page.text("#state"),
                         r"(?s)!!ARBvp1.0.*vertex program.local\[1]\s+0.4, 0.8, 0, 1\s+"
                         r"vertex state.matrix.mvp\s+0.5, 0, 0, -1\s+0, 0.5, 0, -1\s.*"
                         r"fragment program.local\[0..1]\s+0, 0, 0, 0\s+0, 0, 0.8, 0.5\s+Raster")
        overflow = "(e => e.scrollWidth - e.clientWidth)(document.getElementById('state'))"
        self.assertEqual(page.value(overflow), 0)  # a long line of source is wrapped

    def test_multisampling_and_the_hud(self) -> None:
        self.inspect("--samples", "4", "--hud", LAB)
        self.assert_shows_capture()
        self.history(0.02, 0.02)
        self.history(0.45, 0.4)

    def test_tiny_draws_fold_and_the_limit_is_stated(self) -> None:
        page = self.inspect("--frames", "1", MEDLEY, "20100")
        self.assertIn("The list stops 102 draws before the end", page.text("#limits"))
        self.assertEqual(page.value("document.querySelectorAll('.row').length"), 3)
        self.assert_shows_capture()
        page.click(".row", "19,998 draws")
        page.click(".row", "19,998 draws")
        self.assertEqual(page.value("document.querySelectorAll('.row').length"), 103)

    def test_draws_after_too_many_shapes_keep_their_pictures(self) -> None:
        page = self.inspect("--frames", "1", HEAVY, "shapes")
        self.assertIn("From draw 2 on, vertices are left out", page.text("#limits"))
        self.assertEqual(page.text(".flag"), "")
        page.press("[")
        self.assert_shows_capture()

    def test_old_copies_of_a_texture_count_against_the_limit(self) -> None:
        page = self.inspect("--frames", "1", HEAVY, "texture")
        self.assertIn("The list stops 8 draws before the end", page.text("#limits"))

    def test_clearing_a_large_shadow_map_leaves_nothing_out(self) -> None:
        page = self.inspect("--frames", "1", HEAVY, "shadow")
        self.assertEqual(page.text("#limits"), "")
        self.assertIn("1 draw, 4,096 fragments", page.text("#summary"))

    def test_a_loop_that_discards_and_a_long_uniform(self) -> None:
        page = self.inspect("--frames", "1", HEAVY, "shader")
        self.assertEqual(page.text("#limits"), "")
        self.assertIn("and 144 more numbers", page.text("#state"))


if __name__ == "__main__":
    with scratch:
        unittest.main()
