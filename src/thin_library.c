// The whole source of libGLU, libGLX and the other libraries that only depend on libGL.so.1.
typedef int TranslationUnitMayNotBeEmpty;
