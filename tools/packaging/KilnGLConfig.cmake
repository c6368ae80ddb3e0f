# find_package(KilnGL) gives KilnGL::GL (with GLU, GLX, EGL and OSMesa), KilnGL::GLUT and
# KilnGL::kilngl.
if(TARGET KilnGL::GL)
  return()
endif()
get_filename_component(KilnGL_PREFIX "${CMAKE_CURRENT_LIST_DIR}/../../kilngl" REALPATH)

add_library(KilnGL::GL SHARED IMPORTED)
set_target_properties(KilnGL::GL PROPERTIES
  IMPORTED_LOCATION "${KilnGL_PREFIX}/lib/libGL.so.1"
  INTERFACE_INCLUDE_DIRECTORIES "${KilnGL_PREFIX}/include")

add_library(KilnGL::GLUT SHARED IMPORTED)
set_target_properties(KilnGL::GLUT PROPERTIES
  IMPORTED_LOCATION "${KilnGL_PREFIX}/lib/libglut.so.3"
  INTERFACE_LINK_LIBRARIES KilnGL::GL)

add_executable(KilnGL::kilngl IMPORTED)
set_target_properties(KilnGL::kilngl PROPERTIES IMPORTED_LOCATION "${KilnGL_PREFIX}/bin/kilngl")
