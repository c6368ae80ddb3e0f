# Adds the font tables to libglut, made from the fonts that are installed on the build machine.
function(find_font_folder variable file package)
  find_path(${variable} ${file} PATHS /usr/share /usr/local/share NO_CMAKE_FIND_ROOT_PATH
    PATH_SUFFIXES ${ARGN} DOC "The folder that holds ${file}")
  if(NOT ${variable})
    message(FATAL_ERROR "${file} was not found. Install ${package}, or set ${variable}.")
  endif()
endfunction()

find_font_folder(KILNGL_FIXED_FONTS 8x13.pcf.gz xfonts-base
  fonts/X11/misc X11/fonts/misc fonts/misc)
find_font_folder(KILNGL_ADOBE_FONTS helvR10.pcf.gz xfonts-75dpi
  fonts/X11/75dpi X11/fonts/75dpi fonts/75dpi)
find_font_folder(KILNGL_HERSHEY_FONTS rowmans.jhf hershey-fonts-data hershey-fonts)

file(GLOB font_generator ${CMAKE_CURRENT_LIST_DIR}/*.py)
add_custom_command(OUTPUT font_data.c DEPENDS ${font_generator}
  COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_LIST_DIR}/generate.py font_data.c
          ${KILNGL_FIXED_FONTS} ${KILNGL_ADOBE_FONTS} ${KILNGL_HERSHEY_FONTS})
target_sources(glut PRIVATE font_data.c)
