// Short programs that between them reach the library's allocations. Each draws a picture, and draws
// the same one if it is run again in the same context, however the first run went.
#pragma once

void draw_immediate(void);
void draw_from_arrays(void);
void draw_from_lists(void);
void draw_textured(void);
void draw_through_framebuffer(void);
void draw_pixel_rectangles(void);
void draw_evaluated(void);
void draw_what_was_selected(void);
void draw_with_shaders(void);
void draw_with_assembly_programs(void);
void draw_with_extensions(void);
