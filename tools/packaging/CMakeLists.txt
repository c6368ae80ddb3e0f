# Everything goes into lib/kilngl, laid out like the build folder. The dynamic linker never looks
# there unasked, so the system's GL stays as it is. All paths are relative: the tree can be moved.
set(private lib/kilngl)

set(thin_libraries EGL GLU GLX OpenGL OSMesa)
set_target_properties(glut PROPERTIES INSTALL_RPATH $ORIGIN BUILD_WITH_INSTALL_RPATH ON)
set(libraries GL glut kilngl_clock ${thin_libraries})
add_custom_target(libraries DEPENDS ${libraries})
install(TARGETS ${libraries} LIBRARY DESTINATION ${private}/lib)
# These two are there after scripts/build-i386.
install(DIRECTORY ${PROJECT_BINARY_DIR}/lib32 ${PROJECT_BINARY_DIR}/platform DESTINATION ${private}
        OPTIONAL)
install(FILES ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/libglut.so.3.12 DESTINATION ${private}/lib)
foreach(name ${thin_libraries})
  install(FILES ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/lib${name}.so DESTINATION ${private}/lib)
endforeach()
foreach(name libGLX_kilngl.so.0 libEGL_kilngl.so.0 egl_kilngl.json)
  install(FILES ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/${name} DESTINATION ${private}/lib)
endforeach()

# The one library on the system's path, where libglvnd looks when it is asked for KilnGL by name. It
# only leads to the real driver. A link would not do: ldconfig would read its SONAME, and make it
# the system's libGL.so.1.
add_library(glx_driver_signpost SHARED ${PROJECT_SOURCE_DIR}/src/thin_library.c)
set_target_properties(glx_driver_signpost PROPERTIES OUTPUT_NAME GLX_kilngl SUFFIX .so.0
  LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/signpost.flags # in a file, so that no shell sees the $
     "--filter=$ORIGIN/kilngl/lib/libGLX_kilngl.so.0")
target_link_options(glx_driver_signpost PRIVATE LINKER:@${CMAKE_CURRENT_BINARY_DIR}/signpost.flags)
install(TARGETS glx_driver_signpost LIBRARY DESTINATION lib)

install(DIRECTORY ${PROJECT_BINARY_DIR}/include DESTINATION ${private})

install(TARGETS kilngl RUNTIME DESTINATION ${private}/bin)
file(CREATE_LINK ../${private}/bin/kilngl ${CMAKE_CURRENT_BINARY_DIR}/kilngl SYMBOLIC)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/kilngl DESTINATION bin)

# `root` leads from the folder to lib/kilngl.
function(install_pkg_config folder root name version libraries)
  configure_file(library.pc.in ${name}.pc @ONLY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name}.pc DESTINATION ${folder})
endfunction()

install_pkg_config(lib/pkgconfig ../kilngl kilngl ${PROJECT_VERSION} "-lglut -lGL")
# These stand in for the system's, so their versions are the ones that projects test for.
install_pkg_config(${private}/lib/pkgconfig ../.. egl 1.5 -lGL)
install_pkg_config(${private}/lib/pkgconfig ../.. gl 2.1 -lGL)
install_pkg_config(${private}/lib/pkgconfig ../.. glu 9.0.0 "-lGLU -lGL")
install_pkg_config(${private}/lib/pkgconfig ../.. glut 3.4.0 "-lglut -lGL")
install_pkg_config(${private}/lib/pkgconfig ../.. glx 1.4 -lGL)
install_pkg_config(${private}/lib/pkgconfig ../.. opengl 2.1 -lGL)
install_pkg_config(${private}/lib/pkgconfig ../.. osmesa 8.0.0 -lGL)

include(CMakePackageConfigHelpers)
write_basic_package_version_file(KilnGLConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES KilnGLConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/KilnGLConfigVersion.cmake
        DESTINATION lib/cmake/KilnGL)

install(FILES kilngl.1 DESTINATION share/man/man1)
# Laid out like the sources, so that the manual's links and pictures work.
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE
              ${PROJECT_SOURCE_DIR}/CREDITS.md DESTINATION share/doc/kilngl)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/examples
        DESTINATION share/doc/kilngl PATTERN CMakeLists.txt EXCLUDE)
install(FILES /usr/share/common-licenses/Apache-2.0 DESTINATION share/doc/kilngl OPTIONAL) # EGL's headers

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_NAME kilngl)
set(CPACK_PACKAGE_CONTACT "The KilnGL authors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "OpenGL 2.1, GLU, GLUT, GLX, EGL and OSMesa in software")
set(CPACK_PACKAGE_DESCRIPTION "Runs legacy OpenGL programs with no GPU or display.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS libpng16-16)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libx11-6, libwayland-client0, g++")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS libglew-dev)
include(CPack)
