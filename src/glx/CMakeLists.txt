kilngl_add_part(glx)
add_dependencies(glx generated_commands)
