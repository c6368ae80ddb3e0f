// What `kilngl run` provides for a program, given the options and the displays at hand.
#pragma once

#include "program.h"

typedef struct {
    bool has_private_display;
    bool has_virtual_clock; // a program that is linked to libglut has its own
} Plan;

Plan plan_run(const Program *program);
