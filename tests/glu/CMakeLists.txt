foreach(name extremes image nurbs projection quadric strings tessellator)
  kilngl_add_test(glu_${name} test_${name}.c geometry.c)
endforeach()

# The library's objects are linked in directly, as in ../allocation.
get_property(parts GLOBAL PROPERTY KILNGL_PARTS)
add_executable(glu_allocation test_allocation.c ../allocation/allocator.c ../support/fixture.c)
target_include_directories(glu_allocation PRIVATE ..)
target_link_libraries(glu_allocation PRIVATE ${parts} base ${CMOCKA_LIBRARY})
foreach(function malloc calloc realloc reallocarray aligned_alloc free)
  target_link_options(glu_allocation PRIVATE LINKER:--wrap=${function})
endforeach()
add_test(NAME glu_allocation COMMAND glu_allocation)
