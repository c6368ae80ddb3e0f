// Works out what an #include meant on the author's system.
#pragma once

#include "survey.h"

// `at` is the name's opening quote or bracket. Returns whether the header is one of Windows's.
bool survey_include(Survey *survey, Source *includer, const char *at);

// Programs carry copies of Windows's glut.h, glaux.h and the like. For such a file, this is the
// text that leads to Linux's instead. NULL for any other.
const char *replacement_for_copied_header(const char *path, const char *contents);
