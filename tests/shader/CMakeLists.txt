# These call the front ends directly, so they have their own copy of them.
add_library(shader_checks STATIC evaluate.c verify.c)
target_include_directories(shader_checks PUBLIC ..)
target_link_libraries(shader_checks PUBLIC shader base m)

file(GLOB programs CONFIGURE_DEPENDS test_*.c)
foreach(program ${programs})
  string(REGEX REPLACE ".*/test_(.*)\\.c" "shader_\\1" name ${program})
  kilngl_add_test(${name} ${program} sources.c)
  target_link_libraries(${name} PRIVATE shader_checks)
endforeach()
