kilngl_add_part(render)

# The folders hold the vector code, which is compiled once for each instruction set. kernels.c
# chooses among them at run time.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
  set(instruction_sets neon)
else()
  set(instruction_sets avx512 avx2 sse2)
endif()
set(sse2_flags -msse2 -mno-avx2)
set(avx2_flags -mavx2 -mbmi -mbmi2 -mpopcnt -mprfchw -mno-avx512f)
set(avx512_flags -mavx512f -mavx512bw -mavx512dq -mavx512vl -mbmi -mbmi2 -mpopcnt -mprfchw)
# Otherwise GCC copies and clears structs of vectors 16 bytes at a time, and a whole vector cannot be
# loaded from such stores without a stall.
if(CMAKE_C_COMPILER_ID STREQUAL GNU AND CMAKE_C_COMPILER_VERSION VERSION_GREATER_EQUAL 12)
  list(APPEND avx2_flags -mmove-max=256 -mstore-max=256)
endif()

file(GLOB kernel_sources CONFIGURE_DEPENDS */*.c)
foreach(isa ${instruction_sets})
  add_library(render_${isa} OBJECT ${kernel_sources})
  target_compile_options(render_${isa} PRIVATE ${${isa}_flags})
  set_property(GLOBAL APPEND PROPERTY KILNGL_PARTS render_${isa})
endforeach()
