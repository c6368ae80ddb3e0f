# Static, so that libglut and the kilngl command take only the files that they use.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(base STATIC ${sources})
target_link_libraries(base PUBLIC Threads::Threads m ${CMAKE_DL_LIBS})
