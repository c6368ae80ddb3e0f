"""A Qt program that draws when a timer fires, ten times a second."""

import scene
from PyQt5 import QtCore, QtGui  # type: ignore[import]

application = QtGui.QGuiApplication([])
stopwatch = QtCore.QElapsedTimer()


class View(QtGui.QOpenGLWindow):  # type: ignore[misc]
    def paintGL(self) -> None:
        scene.draw(stopwatch.elapsed() / 1000)


view = View()
view.resize(scene.SIZE, scene.SIZE)
view.show()
timer = QtCore.QTimer()
timer.timeout.connect(view.update)
timer.start(100)
stopwatch.start()
application.exec()
