kilngl_add_test_area(state)

set(generator ${PROJECT_SOURCE_DIR}/tools/generate)

# The test includes NAME.inc, which NAME.py writes from the registry.
function(kilngl_generate_for test name)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${name}.inc)
  add_custom_command(
    OUTPUT ${output}
    COMMAND Python3::Interpreter -B ${generator}/${name}.py ${KILNGL_REGISTRY} ${output}
    DEPENDS ${generator}/${name}.py ${generator}/registry.py ${generator}/extensions.txt
            ${generator}/extensions-2.1.txt)
  target_sources(${test} PRIVATE ${output})
  target_include_directories(${test} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
endfunction()

kilngl_generate_for(state_commands every_command)
kilngl_generate_for(state_enums every_enum)
