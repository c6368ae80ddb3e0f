foreach(name extremes image nurbs projection quadric strings tessellator)
  kilngl_add_test(glu_${name} test_${name}.c geometry.c)
endforeach()

# The library's objects are linked in directly, as in ../allocation.
get_property(parts GLOBAL PROPERTY KILNGL_PARTS)
add_executable(glu_allocation test_allocation.c ../support/fixture.c)
target_include_directories(glu_allocation PRIVATE ..)
target_link_libraries(glu_allocation PRIVATE ${parts} base ${CMOCKA_LIBRARY})
kilngl_use_failing_allocator(glu_allocation)
add_test(NAME glu_allocation COMMAND glu_allocation)
