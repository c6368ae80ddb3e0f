kilngl_add_part(glx)
