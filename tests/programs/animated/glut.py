"""A PyOpenGL script that reads Python's own clock, from before GLUT is loaded."""

import time

START = time.time()

import scene  # noqa: E402
from OpenGL import GLUT  # type: ignore[import]  # noqa: E402


def display() -> None:
    scene.draw(time.time() - START)
    GLUT.glutSwapBuffers()
    GLUT.glutPostRedisplay()


GLUT.glutInit()
GLUT.glutInitDisplayMode(GLUT.GLUT_DOUBLE)
GLUT.glutInitWindowSize(scene.SIZE, scene.SIZE)
GLUT.glutCreateWindow(b"")
GLUT.glutDisplayFunc(display)
GLUT.glutMainLoop()
