add_test(NAME glx_exported_symbols
         COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/check_symbols.py
                 $<TARGET_FILE_DIR:GL> /usr/lib/${CMAKE_LIBRARY_ARCHITECTURE})
set_tests_properties(glx_exported_symbols PROPERTIES SKIP_RETURN_CODE 77)

# Linked to no GL library, so that only LD_PRELOAD can lead it to ours.
add_executable(glx_preload preload.c)
target_link_libraries(glx_preload PRIVATE ${CMAKE_DL_LIBS})
add_dependencies(glx_preload EGL GLX OpenGL OSMesa)
if(NOT CMAKE_C_FLAGS MATCHES "-fsanitize" AND NOT CMAKE_CROSSCOMPILING)
  add_test(NAME glx_preload COMMAND glx_preload)
  set_tests_properties(glx_preload PROPERTIES ENVIRONMENT LD_PRELOAD=$<TARGET_FILE:GL>)
endif()

include(x_fixture.cmake)
if(TARGET x_fixture)
  foreach(name configs contexts drawables presenting)
    kilngl_add_test(glx_${name} test_${name}.c)
    target_link_libraries(glx_${name} PRIVATE x_fixture)
  endforeach()
endif()
