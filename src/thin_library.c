// The whole source of libGLU, libGLX, libOpenGL and libOSMesa, which only depend on libGL.so.1.
typedef int TranslationUnitMayNotBeEmpty;
