"""The picture of scene.h, for the programs in Python."""

from OpenGL import GL  # type: ignore[import]

SIZE = 64


def draw(seconds: float) -> None:
    GL.glClearColor(seconds * 60 / 255, 0, 1, 1)
    GL.glClear(GL.GL_COLOR_BUFFER_BIT)
    GL.glLoadIdentity()
    GL.glRotated(seconds * 1000, 0, 0, 1)
    GL.glRectf(-0.5, -0.5, 0.5, 0.5)
