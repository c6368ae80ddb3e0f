# GLUT's shapes and fonts need no window, and are measured as GLU's shapes are.
foreach(name solids fonts)
  kilngl_add_test(shapes_${name} test_${name}.c ../glu/geometry.c)
  target_link_libraries(shapes_${name} PRIVATE glut)
endforeach()
