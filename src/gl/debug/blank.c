#include "gl/debug/blank.h"

#include "base/log.h"

// Two seconds: time for a program to load, or for an object to move into view.
enum { FRAMES_OF_PATIENCE = 120 };

static atomic_int contexts, frames;
static atomic_bool has_primitives, has_culled, has_visible, needs_no_primitives, is_judged;

void blank_add_context(void) {
    contexts++;
}

void blank_remove_context(void) {
    if (--contexts > 0)
        return;
    blank_judge();
    frames = 0;
    has_primitives = has_culled = has_visible = needs_no_primitives = is_judged = false;
}

void blank_add_primitives(RenderStatistics drawn) {
    has_primitives |= drawn.submitted > 0;
    has_culled |= drawn.culled > 0;
    has_visible |= drawn.clipped + drawn.culled < drawn.submitted;
}

void blank_add_frame(void) {
    if (frames < FRAMES_OF_PATIENCE && ++frames == FRAMES_OF_PATIENCE)
        blank_judge();
}

void blank_needs_no_primitives(void) {
    needs_no_primitives = true;
}

__attribute__((destructor)) void blank_judge(void) {
    bool is_fine = has_visible || (needs_no_primitives && !has_primitives);
    if (frames == 0 || is_fine || atomic_exchange(&is_judged, true))
        return;
    if (has_culled)
        log_message("everything in view was culled as facing away: check the order of the "
                    "vertices, glFrontFace and glCullFace");
    else if (has_primitives)
        log_message("everything drawn was clipped: it is outside the view volume or a clip plane. "
                    "Check the camera, and the near and far planes");
    else
        log_message("nothing was drawn: no frame so far has had any primitives or pixels. Unless "
                    "the program waits for input, check that its data files were found, and that "
                    "its vertices are between glBegin and glEnd");
}
