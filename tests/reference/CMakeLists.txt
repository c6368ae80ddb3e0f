# The oracle holds the whole library, so that it can stand between src/gl and the renderer.
get_property(parts GLOBAL PROPERTY KILNGL_PARTS)
list(REMOVE_ITEM parts reference)
add_library(oracle_parts OBJECT oracle.c lockstep.c comparison.c rounding.c ../support/fixture.c)
target_include_directories(oracle_parts PRIVATE ..)
target_link_libraries(oracle_parts PRIVATE reference_headers)

function(add_oracle name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE oracle_parts ${parts} random_scenes base ${CMOCKA_LIBRARY})
  target_link_options(${name} PRIVATE LINKER:--wrap=render_draw,--wrap=render_draw_packed
                                      LINKER:--wrap=render_clear,--wrap=render_pixels)
endfunction()

add_oracle(reference_oracle $<TARGET_OBJECTS:reference>)
# Ordinary, aligned, extended and shaded scenes.
set(scenes 1 12 1000000 8 2000000 8 3000000 12)
add_test(NAME reference_oracle COMMAND reference_oracle ${scenes})
# A small draw that is finished at once gains nothing from threads. same-bits tries those.
set_tests_properties(reference_oracle PROPERTIES ENVIRONMENT KILNGL_THREADS=1)

# The same, on a copy of the reference renderer that has mistakes which can be switched on.
get_target_property(sources reference SOURCES)
set(planted ${sources})
list(TRANSFORM planted REPLACE ".*/" "${CMAKE_CURRENT_BINARY_DIR}/planted/")
set(plant Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/plant_errors.py)
add_custom_command(OUTPUT ${planted} COMMAND ${plant} write planted ${sources}
                   DEPENDS plant_errors.py planted_errors.txt ${sources})
add_oracle(reference_planted_errors ${planted})
target_link_libraries(reference_planted_errors PRIVATE reference_headers)
target_compile_options(reference_planted_errors PRIVATE -O1)
add_test(NAME reference_planted_errors COMMAND ${plant} check $<TARGET_FILE:reference_planted_errors> ${scenes})

# A libGL.so.1 with the reference renderer in place of the fast one. Of src/render it takes only what
# the rest asks for, from an archive: images, samplers and the shader compiler.
set(render_parts ${parts})
list(FILTER render_parts INCLUDE REGEX "^render")
list(FILTER parts EXCLUDE REGEX "^render")
add_library(render_archive STATIC)
target_link_libraries(render_archive PRIVATE ${render_parts})
add_library(reference_GL SHARED ${PROJECT_SOURCE_DIR}/reference/renderer.c)
target_link_libraries(reference_GL PRIVATE reference reference_headers ${parts} render_archive base)
target_link_options(reference_GL PRIVATE LINKER:-Bsymbolic,-z,nodelete,--exclude-libs,ALL,--no-undefined)
set_target_properties(reference_GL PROPERTIES OUTPUT_NAME GL SOVERSION 1
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/reference)
add_test(NAME reference_examples COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/examples ${PROJECT_BINARY_DIR})

# `reference_one_triangle docs/one-triangle` makes the pictures of docs/one-triangle.md.
add_executable(reference_one_triangle one_triangle.c)
target_link_libraries(reference_one_triangle PRIVATE reference reference_headers render_archive base)
