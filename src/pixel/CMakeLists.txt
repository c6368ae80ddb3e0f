kilngl_add_part(pixel)
# GCC at -O2 would leave loops of unknown length scalar.
target_compile_options(pixel PRIVATE -ftree-vectorize)
