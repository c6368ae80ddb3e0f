// Short sequences of calls that make sense. Chance alone would seldom draw anything.
#pragma once

#include "arguments.h"

// Makes one call of any command, or runs one of the sequences.
void take_step(Input *input);

// Ends glBegin, glNewList, selection and feedback, in which most calls do nothing.
void leave_modes(void);
