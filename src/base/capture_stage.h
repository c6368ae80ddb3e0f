// How far a capture got, so that a run that saves no picture can fail and say why.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    CAPTURE_NO_CONTEXT,
    CAPTURE_NO_FRAME,
    CAPTURE_ONLY_BLANK, // an input script made frames go by, but nothing was drawn in them
    CAPTURE_UNSAVED,    // the last frame is in memory, to be saved at exit
    CAPTURE_SETTLED,    // it is saved, or the user has been told why not
} CaptureStage;

// `kilngl run` names an empty file in this variable, and judges the run when the program ends.
// Any process of the run may lengthen the file: its size is the furthest stage reached.
#define CAPTURE_REPORT_VARIABLE "KILNGL_PRIVATE_REPORT"

// A number that changes when the file is written or replaced; 0 if there is none.
uint64_t file_stamp(const char *path);

// Whether a picture was saved; if not, says why. A process that could not report its stage, such as
// one in a sandbox, may have saved it: then `path` no longer has the stamp that it started with.
bool capture_succeeded(CaptureStage stage, const char *path, uint64_t old_stamp);
