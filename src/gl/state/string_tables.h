// Names, generated from the registry.
#pragma once

#include <GL/gl.h>
#include <stdint.h>

// What OpenGL 1.5 offers, and what 2.1 adds. Each name is followed by a space.
extern const char EXTENSIONS_1_5[], EXTENSIONS_2_1[];

// The values end with 0. Their names, in the same order, each end with a null character.
extern const uint16_t ENUM_VALUES[];
extern const char ENUM_NAMES[];
