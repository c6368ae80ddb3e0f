kilngl_add_test(render_coverage test_coverage.c random.c)
kilngl_add_test(render_interpolation test_interpolation.c)

add_executable(scene_hashes scene_hashes.c random_scene.c random.c)
target_link_libraries(scene_hashes PRIVATE test_support)
add_test(NAME render_same_bits COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/same-bits $<TARGET_FILE:scene_hashes>)
