"""Draws a red teapot and some text through PyOpenGL, and prints the renderer and a pixel."""

from OpenGL import GL, GLU, GLUT  # type: ignore[import]


def display() -> None:
    GL.glClear(GL.GL_COLOR_BUFFER_BIT)
    GLU.gluLookAt(0, 0, 0.1, 0, 0, 0, 0, 1, 0)
    GL.glColor3f(1, 0, 0)
    GLUT.glutSolidTeapot(0.5)
    GLUT.glutBitmapString(GLUT.GLUT_BITMAP_9_BY_15, b"tea")
    pixel = bytes(GL.glReadPixels(32, 32, 1, 1, GL.GL_RGB, GL.GL_UNSIGNED_BYTE))
    print(GL.glGetString(GL.GL_RENDERER).decode(), "drew", pixel.hex(), flush=True)
    GLUT.glutSwapBuffers()
    GLUT.glutLeaveMainLoop()


GLUT.glutInit()
GLUT.glutInitDisplayMode(GLUT.GLUT_DOUBLE | GLUT.GLUT_RGB)
GLUT.glutInitWindowSize(64, 64)
GLUT.glutCreateWindow(b"PyOpenGL")
GLUT.glutDisplayFunc(display)
GLUT.glutMainLoop()
