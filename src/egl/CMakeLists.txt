kilngl_add_part(egl)
