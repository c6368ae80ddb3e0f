// Names, generated from the registry.
#pragma once

#include <GL/gl.h>
#include <stdint.h>

// Each name is followed by a space.
extern const char ALL_EXTENSIONS[];

// The values end with 0. Their names, in the same order, each end with a null character.
extern const uint16_t ENUM_VALUES[];
extern const char ENUM_NAMES[];
