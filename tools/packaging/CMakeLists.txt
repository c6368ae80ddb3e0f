# Everything goes into lib/kilngl, laid out like the build folder. The dynamic linker never looks
# there unasked, so the system's GL stays as it is. All paths are relative: the tree can be moved.
set(private lib/kilngl)

function(install_link folder name target)
  file(CREATE_LINK ${target} ${CMAKE_CURRENT_BINARY_DIR}/${name} SYMBOLIC)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name} DESTINATION ${folder})
endfunction()

# `root` leads from the folder to lib/kilngl.
function(install_pkg_config folder root name libraries)
  configure_file(library.pc.in ${name}.pc @ONLY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name}.pc DESTINATION ${folder})
endfunction()

set(libraries GL EGL GLU GLX OpenGL OSMesa glut)
set_target_properties(glut PROPERTIES INSTALL_RPATH $ORIGIN BUILD_WITH_INSTALL_RPATH ON)
install(TARGETS ${libraries} LIBRARY DESTINATION ${private}/lib NAMELINK_SKIP)
install(TARGETS kilngl RUNTIME DESTINATION ${private}/bin)
install(DIRECTORY ${PROJECT_BINARY_DIR}/include DESTINATION ${private})
install_link(bin kilngl ../${private}/bin/kilngl)
install_link(${private}/lib libglut.so libglut.so.3)
install_link(${private}/lib libglut.so.3.12 libglut.so.3)
# The static linker does not look through a thin library, so -lGLU must reach libGL.so.1 itself.
foreach(name GL EGL GLU GLX OpenGL OSMesa)
  install_link(${private}/lib lib${name}.so libGL.so.1)
endforeach()

install_pkg_config(lib/pkgconfig ../kilngl kilngl "-lglut -lGL")
install_pkg_config(${private}/lib/pkgconfig ../.. glut "-lglut -lGL")
foreach(name egl gl glu glx opengl osmesa)
  install_pkg_config(${private}/lib/pkgconfig ../.. ${name} -lGL)
endforeach()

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
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "OpenGL 1.5, GLU, GLUT, GLX, EGL and OSMesa in software")
set(CPACK_PACKAGE_DESCRIPTION "Runs fixed-function OpenGL programs with no GPU or display.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS libpng16-16)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libx11-6, libxext6, g++")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS libglew-dev)
include(CPack)
