#include "libraries.h"

#include "files.h"
#include "text.h"

#include <string.h>

#define WINE "build it on Windows, and run that with `kilngl run wine program.exe`"

// The first row that fits is taken.
static const Library LIBRARIES[] = {
    {"GLEW", "glew.h", "glew", "GL/glew.h", "-lGLEW", .package = "libglew-dev"},
    {"GLM", "glm/", NULL, "glm/glm.hpp", "", .package = "libglm-dev", .folder = "glm"},
    {"GLM", "glm.hpp", NULL, "glm/glm.hpp", "", .package = "libglm-dev", .folder = "glm"},
    {"GLUI", "glui.h", "GLUI", "GL/glui.h", "-lglui",
     .remedy = "get github.com/libglui/glui, and name its src folder too"},
    {"GLFW", "glfw3.h", "glfw", "GLFW/glfw3.h", "-lglfw", .package = "libglfw3-dev"},
    {"SOIL", "soil.h", "SOIL_", "SOIL/SOIL.h", "-lSOIL", .package = "libsoil-dev"},
    {"SOIL", "soil2.h", NULL, "SOIL/SOIL.h", "-lSOIL", .package = "libsoil-dev"},
    {"stb_image", "stb_image.h", "stbi_", "stb/stb_image.h", "-lstb", .package = "libstb-dev",
     .folder = "stb"},
    {"FreeImage", "freeimage.h", "FreeImage_", "FreeImage.h", "-lfreeimage",
     .package = "libfreeimage-dev"},
    {"DevIL", "il.h", "ilLoad", "IL/il.h", "-lIL -lILU -lILUT", .package = "libdevil-dev"},
    {"DevIL", "ilut.h", "ilut", "IL/ilut.h", "-lIL -lILU -lILUT", .package = "libdevil-dev"},
    {"libpng", "png.h", "png_", "png.h", "-lpng", .package = "libpng-dev"},
    {"libjpeg", "jpeglib.h", "jpeg_", "jpeglib.h", "-ljpeg", .package = "libjpeg-dev"},
    {"libtiff", "tiffio.h", "TIFF", "tiffio.h", "-ltiff", .package = "libtiff-dev"},
    {"FreeType", "ft2build.h", "FT_", "freetype2/ft2build.h", "-lfreetype",
     .package = "libfreetype-dev", .folder = "freetype2"},
    {"FTGL", "ftgl.h", NULL, "FTGL/ftgl.h", "-lftgl", .package = "libftgl-dev",
     .folder = "freetype2"},
    {"Assimp", "assimp/", "Assimp::", "assimp/scene.h", "-lassimp", .package = "libassimp-dev"},
    {"Eigen", "eigen/", NULL, "eigen3/Eigen/Dense", "", .package = "libeigen3-dev",
     .folder = "eigen3"},
    {"TinyXML-2", "tinyxml2.h", "tinyxml2::", "tinyxml2.h", "-ltinyxml2",
     .package = "libtinyxml2-dev"},
    {"TinyXML", "tinyxml.h", "TiXml", "tinyxml.h", "-ltinyxml", .package = "libtinyxml-dev"},
    {"glog", "glog/", NULL, "glog/logging.h", "-lglog", .package = "libgoogle-glog-dev"},
    {"gflags", "gflags/", NULL, "gflags/gflags.h", "-lgflags", .package = "libgflags-dev"},
    {"Boost", "boost/", NULL, "boost/version.hpp", "", .package = "libboost-dev"},
    {"OpenAL", "al.h", "alSource", "AL/al.h", "-lopenal", .package = "libopenal-dev"},
    {"ALUT", "alut.h", "alut", "AL/alut.h", "-lalut -lopenal", .package = "libalut-dev"},
    {"SDL_mixer", "sdl_mixer.h", "Mix_", "SDL2/SDL_mixer.h", "-lSDL2_mixer -lSDL2",
     .package = "libsdl2-mixer-dev", .folder = "SDL2"},
    {"SDL_image", "sdl_image.h", "IMG_", "SDL2/SDL_image.h", "-lSDL2_image -lSDL2",
     .package = "libsdl2-image-dev", .folder = "SDL2"},
    {"SDL", "sdl.h", "SDL_", "SDL2/SDL.h", "-lSDL2", .package = "libsdl2-dev", .folder = "SDL2"},
    {"SFML", "sfml/", "sf::", "SFML/Audio.hpp", "-lsfml-audio -lsfml-graphics -lsfml-system",
     .package = "libsfml-dev"},
    {"OpenCV", "opencv2/", "cv::", "opencv4/opencv2/opencv.hpp",
     "-lopencv_core -lopencv_imgproc -lopencv_imgcodecs -lopencv_highgui -lopencv_videoio",
     .package = "libopencv-dev", .folder = "opencv4"},
    {"FLTK", "fl/", "Fl_", "FL/Fl.H", "-lfltk", .package = "libfltk1.3-dev"},
    {"FMOD", "fmod.h", "FMOD", .remedy = "get its Linux version from its maker"},
    {"BASS", "bass.h", "BASS_", .remedy = "get its Linux version from its maker"},
    {"Borland's BGI", "graphics.h",
     .remedy = "KilnGL runs only OpenGL; if graphics.h is the program's own, add it"},
    {"MFC", "afx", .remedy = WINE},
    {"ATL", "atlimage.h", .remedy = WINE},
    {"GDI+", "gdiplus.h", .remedy = WINE},
    {"OLE", "olectl.h", .remedy = WINE},
};

const Library *library_of_header(const char *name) {
    const char *plain = text("/%s", replace_all(lower_case(name), "\\", "/"));
    for (size_t i = 0; i < COUNT_OF(LIBRARIES); i++)
        if (strstr(plain, text("/%s", LIBRARIES[i].sign)))
            return &LIBRARIES[i];
    return NULL;
}

const Library *library_of_symbol(const char *symbol) {
    for (size_t i = 0; i < COUNT_OF(LIBRARIES); i++)
        if (LIBRARIES[i].symbol && starts_with(symbol, LIBRARIES[i].symbol))
            return &LIBRARIES[i];
    return NULL;
}

// Debian keeps some in a folder for the processor, such as x86_64-linux-gnu.
bool is_installed_header(const char *name) {
    return is_file(text("/usr/include/%s", name)) || is_file(text("/usr/local/include/%s", name)) ||
           is_file(text("/usr/include/" ARCHITECTURE "/%s", name));
}

bool is_installed(const Library *library) {
    return library->header && is_installed_header(library->header);
}
