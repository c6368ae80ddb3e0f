include(../glx/x_fixture.cmake)
if(TARGET x_fixture)
  kilngl_add_test(egl_commands test_egl.c)
  target_link_libraries(egl_commands PRIVATE x_fixture)
endif()

foreach(part client egl server)
  find_library(WAYLAND_${part}_LIBRARY wayland-${part})
endforeach()
if(WAYLAND_client_LIBRARY AND WAYLAND_egl_LIBRARY AND WAYLAND_server_LIBRARY)
  kilngl_add_test(egl_wayland test_wayland.c compositor.c)
  target_link_libraries(egl_wayland PRIVATE ${WAYLAND_client_LIBRARY} ${WAYLAND_egl_LIBRARY}
                                            ${WAYLAND_server_LIBRARY})
endif()
