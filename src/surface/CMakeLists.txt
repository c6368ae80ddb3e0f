kilngl_add_part(surface)
