kilngl_add_part(render)
