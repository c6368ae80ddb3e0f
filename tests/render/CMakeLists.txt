add_library(random_scenes STATIC random.c random_scene.c scene_hash.c)
target_include_directories(random_scenes PRIVATE ..)

foreach(name coverage interpolation process)
  kilngl_add_test(render_${name} test_${name}.c)
  target_link_libraries(render_${name} PRIVATE random_scenes test_support)
endforeach()

add_executable(render_loading test_loading.c)
target_compile_definitions(render_loading PRIVATE LIBRARY="$<TARGET_FILE:GL>")
target_link_libraries(render_loading PRIVATE ${CMOCKA_LIBRARY} ${CMAKE_DL_LIBS})
add_dependencies(render_loading GL)
add_test(NAME render_loading COMMAND render_loading)

add_executable(scene_hashes scene_hashes.c)
target_link_libraries(scene_hashes PRIVATE random_scenes test_support)
add_test(NAME render_same_bits
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/same-bits $<TARGET_FILE:scene_hashes>)

add_executable(scene_pictures scene_pictures.c)
target_link_libraries(scene_pictures PRIVATE random_scenes GL m)
