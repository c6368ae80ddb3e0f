// The end of a run.
#pragma once

// In a headless run nobody is there to "press any key", so further reads see the end of input.
void release_stdin_if_headless(void);
