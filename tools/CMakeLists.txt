file(GLOB sources CONFIGURE_DEPENDS kilngl/*.c kilngl/cc/*.c)
add_executable(kilngl ${sources} windows/find_file.c)
target_include_directories(kilngl PRIVATE . kilngl)
set_source_files_properties(kilngl/cc/libraries.c PROPERTIES
  COMPILE_DEFINITIONS ARCHITECTURE="${CMAKE_LIBRARY_ARCHITECTURE}")
add_dependencies(kilngl kilngl_windows GLU) # which `kilngl cc` links
target_link_libraries(kilngl PRIVATE base)
add_dependencies(kilngl kilngl_clock)
set_target_properties(kilngl PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# The build folder has the layout of an installation, with every header that `kilngl cc` needs.
function(copy_headers folder)
  foreach(header ${ARGN})
    get_filename_component(name ${header} NAME)
    configure_file(${header} ${PROJECT_BINARY_DIR}/include/${folder}/${name} COPYONLY)
  endforeach()
endfunction()

find_path(GL_HEADERS GL/gl.h PATHS /usr/include REQUIRED)
file(GLOB own_headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/GL/*.h)
file(GLOB compatibility_headers CONFIGURE_DEPENDS kilngl/compat/*.h)
copy_headers(GL ${own_headers} ${GL_HEADERS}/GL/gl.h ${GL_HEADERS}/GL/glext.h
             ${GL_HEADERS}/GL/glx.h ${GL_HEADERS}/GL/glxext.h)
copy_headers(EGL ${GL_HEADERS}/EGL/egl.h ${GL_HEADERS}/EGL/eglext.h ${GL_HEADERS}/EGL/eglplatform.h)
copy_headers(KHR ${GL_HEADERS}/KHR/khrplatform.h)
copy_headers(kilngl ${compatibility_headers})

add_subdirectory(windows)
add_subdirectory(packaging)
