file(GLOB page_files CONFIGURE_DEPENDS page/*.html page/*.css page/*.js)
set(page_text ${PROJECT_BINARY_DIR}/generated/inspect/page_text.h)
add_custom_command(OUTPUT ${page_text} DEPENDS embed_page.py ${page_files}
  COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/embed_page.py
          ${CMAKE_CURRENT_SOURCE_DIR}/page ${page_text})

kilngl_add_part(inspect ${page_text})
target_link_libraries(inspect PRIVATE reference_headers)
target_compile_options(inspect PRIVATE -Os)
set_property(GLOBAL APPEND PROPERTY KILNGL_PARTS reference)
