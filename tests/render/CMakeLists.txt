add_library(random_scenes STATIC random.c random_choices.c random_geometry.c random_scene.c
                                 random_state.c random_extended_state.c random_shader.c scene_hash.c)
target_include_directories(random_scenes PRIVATE ..)

foreach(name coverage extremes interpolation process)
  kilngl_add_test(render_${name} test_${name}.c)
  target_link_libraries(render_${name} PRIVATE random_scenes test_support)
endforeach()
set_tests_properties(render_process PROPERTIES TIMEOUT 900) # minutes under ThreadSanitizer

kilngl_add_test(render_shaders test_shaders.c ../api/program.c)

add_executable(render_loading test_loading.c)
target_compile_definitions(render_loading PRIVATE LIBRARY="$<TARGET_FILE:GL>")
target_link_libraries(render_loading PRIVATE ${CMOCKA_LIBRARY} ${CMAKE_DL_LIBS})
add_dependencies(render_loading GL)
add_test(NAME render_loading COMMAND render_loading)

foreach(kind scene wide habit)
  add_executable(${kind}_hashes ${kind}_hashes.c)
  target_link_libraries(${kind}_hashes PRIVATE random_scenes test_support)
endforeach()
get_directory_property(instruction_sets DIRECTORY ${PROJECT_SOURCE_DIR}/src/render
                       DEFINITION instruction_sets)
foreach(isa ${instruction_sets})
  add_test(NAME render_same_bits_${isa}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/same-bits $<TARGET_FILE:scene_hashes> ${isa})
  set_tests_properties(render_same_bits_${isa} PROPERTIES SKIP_RETURN_CODE 77)
  foreach(kind wide habit)
    add_test(NAME render_same_${kind}_bits_${isa}
             COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/same-bits $<TARGET_FILE:${kind}_hashes> ${isa} 0 100)
    set_tests_properties(render_same_${kind}_bits_${isa} PROPERTIES SKIP_RETURN_CODE 77)
  endforeach()
endforeach()
foreach(group scenes examples)
  add_test(NAME pinned_${group}
           COMMAND ${PROJECT_SOURCE_DIR}/scripts/pins --build ${PROJECT_BINARY_DIR} ${group})
endforeach()

add_executable(scene_pictures scene_pictures.c)
target_link_libraries(scene_pictures PRIVATE random_scenes GL m)
