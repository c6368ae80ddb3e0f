# The library's objects are linked in directly, so that --wrap reaches their allocations and no
# others, with or without a sanitizer.
get_property(parts GLOBAL PROPERTY KILNGL_PARTS)
add_executable(allocation_failure test_failure.c allocator.c workloads.c ../support/fixture.c)
target_include_directories(allocation_failure PRIVATE ..)
target_link_libraries(allocation_failure PRIVATE ${parts} base ${CMOCKA_LIBRARY})
foreach(function malloc calloc realloc reallocarray aligned_alloc free)
  target_link_options(allocation_failure PRIVATE LINKER:--wrap=${function})
endforeach()
add_test(NAME allocation_failure COMMAND allocation_failure)
