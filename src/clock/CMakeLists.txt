# Builds the virtual clock into a shared library: see clock.h.
function(kilngl_add_clock library)
  set(folder ${PROJECT_SOURCE_DIR}/src/clock)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.c)
  list(REMOVE_ITEM sources ${folder}/preload.c)
  target_sources(${library} PRIVATE ${sources})
  target_link_libraries(${library} PRIVATE base)
  target_link_options(${library} PRIVATE LINKER:--version-script=${folder}/versions.map)
endfunction()

add_library(kilngl_clock SHARED preload.c)
kilngl_add_clock(kilngl_clock)

# It is preloaded into shells, where a sanitizer's runtime would come too late to work.
if(CMAKE_C_FLAGS MATCHES "-fsanitize")
  target_sources(kilngl_clock PRIVATE ../base/display.c ../base/log.c ../base/settings.c)
  target_compile_options(kilngl_clock PRIVATE -fno-sanitize=all)
  target_link_options(kilngl_clock PRIVATE -fno-sanitize=all)
endif()
