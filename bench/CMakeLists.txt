# Linked to the system's OpenGL like any other program; `kilngl run` puts it on KilnGL.
set(OpenGL_GL_PREFERENCE LEGACY)
find_package(OpenGL)
find_package(GLUT)
find_package(X11)
find_package(PNG)
if(NOT (OPENGL_FOUND AND OPENGL_GLU_FOUND AND GLUT_FOUND AND X11_FOUND AND PNG_FOUND))
  message(STATUS "The benchmark is left out: it needs the system's GL, GLU, GLUT, X11 and libpng")
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(bench ${sources})
target_link_libraries(bench PRIVATE OpenGL::GL OpenGL::GLU GLUT::GLUT X11::X11 PNG::PNG m)

add_subdirectory(instruments)
