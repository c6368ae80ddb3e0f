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
  add_test(NAME glx_contexts_as_1_5 COMMAND glx_contexts)
  set_tests_properties(glx_contexts_as_1_5 PROPERTIES ENVIRONMENT KILNGL_GL_VERSION=1.5)
endif()

# Linked to the system's libglvnd. The driver for GLX is a copy, alone in its folder.
find_package(OpenGL QUIET COMPONENTS OpenGL GLX EGL)
if(TARGET x_fixture AND OpenGL_EGL_FOUND AND OpenGL_GLX_FOUND AND NOT CMAKE_CROSSCOMPILING)
  add_executable(glx_vendor test_vendor.c)
  target_include_directories(glx_vendor PRIVATE ..)
  target_link_libraries(glx_vendor PRIVATE x_fixture OpenGL::OpenGL OpenGL::GLX OpenGL::EGL
                                           ${CMAKE_DL_LIBS} ${CMOCKA_LIBRARY})
  set(alone ${CMAKE_CURRENT_BINARY_DIR}/driver)
  add_custom_target(glx_driver_copy ${CMAKE_COMMAND} -E copy_if_different $<TARGET_FILE:GL>
                                    ${alone}/libGLX_kilngl.so.0)
  add_dependencies(glx_vendor glx_driver_copy)
  add_test(NAME glx_vendor COMMAND ${CMAKE_COMMAND} -E env LD_LIBRARY_PATH=${alone}
           __GLX_VENDOR_LIBRARY_NAME=kilngl
           __EGL_VENDOR_LIBRARY_FILENAMES=$<TARGET_FILE_DIR:GL>/egl_kilngl.json
           $<TARGET_FILE:glx_vendor>)
endif()
