"""A Qt program that draws when a timer fires, ten times a second."""

from importlib import import_module

import scene

# By name, so that mypy says the same whether or not PyQt is installed.
QtCore, QtGui = import_module("PyQt5.QtCore"), import_module("PyQt5.QtGui")

application = QtGui.QGuiApplication([])
stopwatch = QtCore.QElapsedTimer()


class View(QtGui.QOpenGLWindow):  # type: ignore[misc, name-defined]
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
