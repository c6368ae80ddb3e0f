# The library's objects are linked in directly, so that --wrap reaches their allocations and no
# others, with or without a sanitizer.
get_property(parts GLOBAL PROPERTY KILNGL_PARTS)

function(kilngl_use_failing_allocator target)
  target_sources(${target} PRIVATE ${PROJECT_SOURCE_DIR}/tests/allocation/allocator.c)
  foreach(function malloc calloc realloc reallocarray aligned_alloc strdup strndup free)
    target_link_options(${target} PRIVATE LINKER:--wrap=${function})
  endforeach()
endfunction()

function(add_allocation_test name)
  add_executable(allocation_${name} test_${name}.c ../support/fixture.c ${ARGN})
  target_include_directories(allocation_${name} PRIVATE ..)
  target_link_libraries(allocation_${name} PRIVATE ${parts} base ${CMOCKA_LIBRARY})
  kilngl_use_failing_allocator(allocation_${name})
  add_test(NAME allocation_${name} COMMAND allocation_${name})
endfunction()

add_allocation_test(failure workloads.c)

add_allocation_test(capture)
target_link_options(allocation_capture PRIVATE LINKER:--wrap=asprintf,--wrap=fopen)

include(../glx/x_fixture.cmake)
if(TARGET x_fixture)
  add_allocation_test(window_systems ../lifetime/ways.c)
  target_link_libraries(allocation_window_systems PRIVATE x_fixture)
endif()
