file(GLOB sources CONFIGURE_DEPENDS *.c)
foreach(source ${sources})
  get_filename_component(name ${source} NAME_WE)
  add_executable(example_${name} ${source})
  set_target_properties(example_${name} PROPERTIES OUTPUT_NAME ${name})
  target_link_libraries(example_${name} PRIVATE glut m)
  add_test(NAME example_${name}
           COMMAND ${PROJECT_SOURCE_DIR}/scripts/pictures --build ${PROJECT_BINARY_DIR} ${name})
endforeach()
