kilngl_add_part(gl)
add_dependencies(gl generated_commands)
