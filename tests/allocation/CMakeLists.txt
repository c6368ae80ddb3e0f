# The library's objects are linked in directly, so that --wrap reaches their allocations and no
# others, with or without a sanitizer.
get_property(parts GLOBAL PROPERTY KILNGL_PARTS)

function(add_allocation_test name)
  add_executable(allocation_${name} test_${name}.c allocator.c ../support/fixture.c ${ARGN})
  target_include_directories(allocation_${name} PRIVATE ..)
  target_link_libraries(allocation_${name} PRIVATE ${parts} base ${CMOCKA_LIBRARY})
  foreach(function malloc calloc realloc reallocarray aligned_alloc free)
    target_link_options(allocation_${name} PRIVATE LINKER:--wrap=${function})
  endforeach()
  add_test(NAME allocation_${name} COMMAND allocation_${name})
endfunction()

add_allocation_test(failure workloads.c)

add_allocation_test(capture)
target_link_options(allocation_capture PRIVATE LINKER:--wrap=strdup,--wrap=asprintf,--wrap=fopen)

find_library(X11_LIBRARY X11)
find_program(XVFB_PROGRAM Xvfb)
if(X11_LIBRARY AND XVFB_PROGRAM)
  add_allocation_test(window_systems ../lifetime/ways.c ../glx/x_fixture.c)
  target_link_libraries(allocation_window_systems PRIVATE ${X11_LIBRARY})
endif()
