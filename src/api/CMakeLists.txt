find_file(KILNGL_REGISTRY gl.xml PATHS /usr/share/khronos-api NO_CMAKE_FIND_ROOT_PATH
          DOC "The Khronos registry of OpenGL")
if(NOT KILNGL_REGISTRY)
  message(FATAL_ERROR "gl.xml was not found: install khronos-api, or set KILNGL_REGISTRY")
endif()

set(generator ${PROJECT_SOURCE_DIR}/tools/generate)
set(out ${PROJECT_BINARY_DIR}/generated)
set(generated ${out}/api/entry_points.c ${out}/api/unsupported_entry_points.c ${out}/gl/calls.c
              ${out}/gl/string_tables.c)
file(GLOB generator_files CONFIGURE_DEPENDS ${generator}/*.py ${generator}/*.txt)

add_custom_command(
  OUTPUT ${out}/commands.stamp
  BYPRODUCTS ${generated} ${out}/gl/commands.h ${out}/gl/calls.h
  COMMAND Python3::Interpreter -B ${generator}/generate.py ${KILNGL_REGISTRY} ${out}
  COMMAND ${CMAKE_COMMAND} -E touch ${out}/commands.stamp
  DEPENDS ${generator_files} ${KILNGL_REGISTRY}
  COMMENT "Generating the entry points")
add_custom_target(generated_commands DEPENDS ${out}/commands.stamp)

# Thousands of functions that only jump need neither padding nor unwind tables.
set_source_files_properties(${out}/api/unsupported_entry_points.c PROPERTIES
                            COMPILE_OPTIONS "-Os;-fno-asynchronous-unwind-tables")

kilngl_add_part(api ${generated})
add_dependencies(api generated_commands)
