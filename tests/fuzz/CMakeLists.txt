# Each fuzz_NAME.c is a libFuzzer target. Under CTest it runs without libFuzzer, on seeded random
# inputs and on the inputs in cases/NAME that once found a fault. See docs/fuzzing.md.
option(KILNGL_FUZZ "Link the fuzz targets with libFuzzer (needs Clang)" OFF)

set(generator ${PROJECT_SOURCE_DIR}/tools/generate)
add_custom_command(
  OUTPUT random_calls.c
  COMMAND ${CMAKE_COMMAND} -E env PYTHONPATH=${generator} ${Python3_EXECUTABLE} -B
          ${CMAKE_CURRENT_SOURCE_DIR}/write_random_calls.py ${KILNGL_REGISTRY} random_calls.c
  DEPENDS write_random_calls.py ${generator}/registry.py ${generator}/extensions.txt
          ${generator}/extensions-2.1.txt)

file(GLOB targets CONFIGURE_DEPENDS fuzz_*.c)
foreach(source ${targets})
  string(REGEX REPLACE ".*/fuzz_(.*)\\.c" "\\1" name ${source})
  if(KILNGL_FUZZ)
    add_executable(fuzz_${name} ${source} input.c)
    target_link_libraries(fuzz_${name} PRIVATE test_support -fsanitize=fuzzer)
  else()
    kilngl_add_test(fuzz_${name} ${source} input.c replay.c)
    target_compile_definitions(fuzz_${name} PRIVATE CASES="${CMAKE_CURRENT_SOURCE_DIR}/cases/${name}")
  endif()
endforeach()
target_sources(fuzz_calls PRIVATE arguments.c sequences.c random_calls.c)
target_sources(fuzz_script PRIVATE ../../glut/script/parse.c ../../glut/script/text.c)
target_include_directories(fuzz_script PRIVATE ${PROJECT_SOURCE_DIR})
foreach(name assembler glsl)
  target_sources(fuzz_${name} PRIVATE words.c)
  target_link_libraries(fuzz_${name} PRIVATE shader_checks)
endforeach()

# It calls the renderer directly, so it has its own copy.
get_property(renderer GLOBAL PROPERTY KILNGL_PARTS)
list(FILTER renderer INCLUDE REGEX "^render")
target_sources(fuzz_interpreter PRIVATE random_ir.c)
target_link_libraries(fuzz_interpreter PRIVATE shader_checks ${renderer})
