kilngl_add_part(glu)
