#include "libraries.h"

#include "files.h"
#include "text.h"

#define WINE "build it on Windows, and run that with `kilngl run wine program.exe`"

static const Library LIBRARIES[] = {
    {"GLEW", "glew.h", "glew", "GL/glew.h", "-lGLEW", "libglew-dev", NULL},
    {"GLM", "glm.hpp", NULL, "glm/glm.hpp", "", "libglm-dev", NULL},
    {"GLUI", "glui.h", "GLUI", "GL/glui.h", "-lglui", NULL, "add GLUI's sources to the program"},
    {"GLFW", "glfw3.h", "glfw", "GLFW/glfw3.h", "-lglfw", "libglfw3-dev", NULL},
    {"SOIL", "soil.h", "SOIL_", "SOIL/SOIL.h", "-lSOIL", "libsoil-dev", NULL},
    {"SOIL", "soil2.h", NULL, "SOIL/SOIL.h", "-lSOIL", "libsoil-dev", NULL},
    {"stb_image", "stb_image.h", NULL, "stb/stb_image.h", "", "libstb-dev", NULL},
    {"FreeImage", "freeimage.h", "FreeImage_", "FreeImage.h", "-lfreeimage", "libfreeimage-dev",
     NULL},
    {"DevIL", "il.h", "ilLoad", "IL/il.h", "-lIL -lILU", "libdevil-dev", NULL},
    {"libpng", "png.h", "png_", "png.h", "-lpng", "libpng-dev", NULL},
    {"libjpeg", "jpeglib.h", "jpeg_", "jpeglib.h", "-ljpeg", "libjpeg-dev", NULL},
    {"OpenAL", "al.h", "alSource", "AL/al.h", "-lopenal", "libopenal-dev", NULL},
    {"ALUT", "alut.h", "alut", "AL/alut.h", "-lalut -lopenal", "libalut-dev", NULL},
    {"SDL_mixer", "sdl_mixer.h", "Mix_", NULL, NULL, "libsdl2-mixer-dev", NULL},
    {"SDL", "sdl.h", "SDL_", NULL, NULL, "libsdl2-dev", NULL},
    {"OpenCV", "opencv.hpp", "cv::", NULL, NULL, "libopencv-dev", NULL},
    {"FLTK", "fl.h", "Fl_", NULL, NULL, "libfltk1.3-dev", NULL},
    {"irrKlang", "irrklang.h", "irrklang::", NULL, NULL, NULL,
     "get its Linux version from its maker"},
    {"Borland's BGI", "graphics.h", NULL, NULL, NULL, NULL,
     "KilnGL runs only OpenGL; if graphics.h is the program's own, add it"},
    {"MFC", "afx", NULL, NULL, NULL, NULL, WINE},
    {"ATL", "atlimage.h", NULL, NULL, NULL, NULL, WINE},
    {"GDI+", "gdiplus.h", NULL, NULL, NULL, NULL, WINE},
    {"OLE", "olectl.h", NULL, NULL, NULL, NULL, WINE},
};

const Library *library_of_header(const char *name) {
    const char *plain = replace_all(lower_case(name), "\\", "/");
    plain = starts_with(plain, "glm/") ? "glm.hpp" : name_of(plain);
    for (size_t i = 0; i < COUNT_OF(LIBRARIES); i++)
        if (starts_with(plain, LIBRARIES[i].sign))
            return &LIBRARIES[i];
    return NULL;
}

const Library *library_of_symbol(const char *symbol) {
    for (size_t i = 0; i < COUNT_OF(LIBRARIES); i++)
        if (LIBRARIES[i].symbol && starts_with(symbol, LIBRARIES[i].symbol))
            return &LIBRARIES[i];
    return NULL;
}
