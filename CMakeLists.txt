cmake_minimum_required(VERSION 3.18)
project(KilnGL VERSION 0.1.0 LANGUAGES C)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_FLAGS_RELEASE "-O2")
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_BUILD_RPATH_USE_ORIGIN ON)

add_compile_options(-Wall -Wextra)
# Only .ci/run asks for this, since a newer compiler or header may warn about sound code. It comes
# from the environment, not the cache, so that a build folder does not remember it.
if("$ENV{KILNGL_WARNINGS_ARE_ERRORS}")
  add_compile_options(-Werror)
endif()
# Contraction into FMA would make frames differ between instruction sets.
add_compile_options(-ffp-contract=off -fno-math-errno)
# So would the x87's wider floats. Old programs keep the stack aligned to only four bytes.
if(CMAKE_SIZEOF_VOID_P EQUAL 4)
  add_compile_options(-msse2 -mfpmath=sse -mstackrealign -Wno-psabi)
endif()
add_compile_definitions(_GNU_SOURCE KILNGL_VERSION="${PROJECT_VERSION}")
include_directories(include src ${PROJECT_BINARY_DIR}/generated)

find_package(Threads REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

# Builds the C files of the current folder as the part `name` of libGL.so.1.
function(kilngl_add_part name)
  file(GLOB sources CONFIGURE_DEPENDS *.c)
  add_library(${name} OBJECT ${sources} ${ARGN})
  set_property(GLOBAL APPEND PROPERTY KILNGL_PARTS ${name})
endfunction()

include(CTest)
foreach(folder src/base src/clock src/shader src/render src/pixel src/api src/gl src/surface src/glu
               src/glx src/egl src/osmesa reference src/inspect src glut tools bench examples tests)
  if(EXISTS ${PROJECT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  endif()
endforeach()
