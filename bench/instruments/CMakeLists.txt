# Libraries to preload under a program; scripts/bench-scaling and scripts/bench-kernels use them.
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

# KilnGL itself, but for its pool of workers.
get_property(parts GLOBAL PROPERTY KILNGL_PARTS)
add_library(simulated_cores SHARED simulated_cores.c)
target_link_libraries(simulated_cores PRIVATE ${parts} base)
target_link_options(simulated_cores PRIVATE LINKER:-Bsymbolic,-soname,libGL.so.1)
set_target_properties(simulated_cores PROPERTIES NO_SONAME ON)

if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64 AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  add_library(instruction_counter SHARED instruction_counter.c)
  target_link_libraries(instruction_counter PRIVATE ${CMAKE_DL_LIBS})
endif()
