kilngl_add_test_area(state)

set(generator ${PROJECT_SOURCE_DIR}/tools/generate)
set(calls ${CMAKE_CURRENT_BINARY_DIR}/every_command.inc)
add_custom_command(
  OUTPUT ${calls}
  COMMAND Python3::Interpreter -B ${generator}/every_command.py ${KILNGL_REGISTRY} ${calls}
  DEPENDS ${generator}/every_command.py ${generator}/registry.py ${generator}/extensions.txt
          ${generator}/extensions-2.1.txt)
target_sources(state_commands PRIVATE ${calls})
target_include_directories(state_commands PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
