# libGL.so.1 holds everything: GL, GLU, GLX, EGL and OSMesa.
get_property(parts GLOBAL PROPERTY KILNGL_PARTS)
add_library(GL SHARED)
target_link_libraries(GL PRIVATE ${parts} base)
set(beside_each_other INSTALL_RPATH $ORIGIN BUILD_WITH_INSTALL_RPATH ON)
set_target_properties(GL PROPERTIES SOVERSION 1 LINKER_LANGUAGE C ${beside_each_other})
# -Bsymbolic: GLU and GLX call our own GL whatever else is loaded.
# nodelete: worker threads and Xlib's callbacks outlive a dlclose.
# --disable-new-dtags: glx/library_names.c needs our folder searched before LD_LIBRARY_PATH.
# --auxiliary: some libraries call Xlib but link only to libGL, which brings it on other systems.
# This brings it where it is installed, and is no obstacle where it is not.
target_link_options(GL PRIVATE LINKER:-Bsymbolic,-z,nodelete,--disable-new-dtags
                               LINKER:--gc-sections,--exclude-libs,ALL,--auxiliary,libX11.so.6)

# A library under another of the system's names. It defines nothing and leads to libGL.so.1, where
# both the dynamic linker and dlsym go on to look. The static linker does not, so the name that
# -lGLU finds is a link to libGL.so.1 itself.
function(kilngl_add_thin_library name soversion)
  add_library(${name} SHARED thin_library.c)
  set_target_properties(${name} PROPERTIES SUFFIX .so.${soversion} ${beside_each_other})
  target_link_options(${name} PRIVATE LINKER:--no-as-needed)
  target_link_libraries(${name} PUBLIC GL)
  file(CREATE_LINK libGL.so.1 ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/lib${name}.so SYMBOLIC)
endfunction()

file(MAKE_DIRECTORY ${CMAKE_LIBRARY_OUTPUT_DIRECTORY})
kilngl_add_thin_library(EGL 1)
kilngl_add_thin_library(GLU 1)
kilngl_add_thin_library(GLX 0)
kilngl_add_thin_library(OpenGL 0)
kilngl_add_thin_library(OSMesa 8)

# Under these names, the same file is a driver for libglvnd: see glx/vendor.c and egl/vendor.c.
foreach(name GLX EGL)
  file(CREATE_LINK libGL.so.1 ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/lib${name}_kilngl.so.0 SYMBOLIC)
endforeach()
configure_file(egl/egl_kilngl.json ${CMAKE_LIBRARY_OUTPUT_DIRECTORY} COPYONLY)
