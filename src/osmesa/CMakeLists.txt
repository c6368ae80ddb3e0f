kilngl_add_part(osmesa)
