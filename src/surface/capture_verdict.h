// Fails a process that was asked for a capture and saved no picture, so that nobody takes an older
// file for its work. Under `kilngl run`, that command does the judging, and is only kept informed.
#pragma once

#include "base/capture_stage.h"

// This process is one that should draw. `path` is where its first frame would go. Call it once.
void verdict_expect_picture(const char *path);

void verdict_note(CaptureStage stage);

// Writes out the program's streams, but runs no exit handlers: exit may not be called twice.
_Noreturn void exit_at_once(int status);
