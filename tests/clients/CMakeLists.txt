# Small programs that find GL through a toolkit, and know nothing of this build.
find_package(PkgConfig QUIET)
find_program(XVFB_RUN_PROGRAM xvfb-run)
if(NOT PKG_CONFIG_FOUND OR NOT XVFB_RUN_PROGRAM OR CMAKE_CROSSCOMPILING
   OR CMAKE_C_FLAGS MATCHES "-fsanitize")
  return()
endif()

foreach(toolkit sdl sdl2 glfw3)
  pkg_check_modules(${toolkit} QUIET IMPORTED_TARGET ${toolkit})
  if(NOT ${toolkit}_FOUND)
    message(STATUS "${toolkit} is not installed, so its client is left out")
    continue()
  endif()
  add_executable(client_${toolkit} ${toolkit}.c client.c)
  target_link_libraries(client_${toolkit} PRIVATE PkgConfig::${toolkit})
  add_test(NAME client_${toolkit}
           COMMAND ${XVFB_RUN_PROGRAM} --auto-servernum "--server-args=-screen 0 320x240x24 -noreset"
                   ${CMAKE_CURRENT_SOURCE_DIR}/run-each-way ${PROJECT_BINARY_DIR}
                   $<TARGET_FILE:client_${toolkit}>)
  set_tests_properties(client_${toolkit} PROPERTIES TIMEOUT 120 RESOURCE_LOCK xvfb-run)
endforeach()
