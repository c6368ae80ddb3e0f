# The pipeline itself, which the frame inspector uses. renderer.c puts it behind render.h, for
# tests/reference.
file(GLOB sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/renderer\\.c$")
add_library(reference OBJECT ${sources})
add_library(reference_headers INTERFACE)
target_include_directories(reference_headers INTERFACE ${PROJECT_SOURCE_DIR})
target_link_libraries(reference PRIVATE reference_headers)

# Its functions have plain names, such as `light`, which src/ is free to use too. So each that
# pipeline.h declares is given a prefix.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS pipeline.h)
file(STRINGS pipeline.h declarations REGEX "^[A-Za-z0-9_]+ [a-z_]+\\(")
string(REGEX MATCHALL "[a-z_]+\\(" names "${declarations}")
foreach(name ${names})
  string(REPLACE "(" "" name ${name})
  target_compile_definitions(reference_headers INTERFACE ${name}=reference_${name})
endforeach()
