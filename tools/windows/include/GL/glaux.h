/* GLaux, the library of the first OpenGL Programming Guide, on top of GLUT. */
#pragma once

#include <GL/gl.h>
#include <GL/glu.h>
#include <windows.h>

/* Red, green and blue, from the bottom row up. The program frees `data` and the record. */
typedef struct _AUX_RGBImageRec {
    GLint sizeX, sizeY;
    unsigned char *data;
} AUX_RGBImageRec;

/* They read a .bmp and an SGI .rgb file. On failure they say why, and return NULL. */
KILNGL_API AUX_RGBImageRec *auxDIBImageLoad(KilnText path);
KILNGL_API AUX_RGBImageRec *auxRGBImageLoad(KilnText path);
#define auxDIBImageLoadA auxDIBImageLoad
#define auxDIBImageLoadW auxDIBImageLoad
#define auxRGBImageLoadA auxRGBImageLoad
#define auxRGBImageLoadW auxRGBImageLoad

#define KILNGL_AUX_SHAPE(Name, ...)                                                                \
    KILNGL_API void auxSolid##Name(__VA_ARGS__);                                                   \
    KILNGL_API void auxWire##Name(__VA_ARGS__);
KILNGL_AUX_SHAPE(Sphere, GLdouble radius)
KILNGL_AUX_SHAPE(Cube, GLdouble size)
KILNGL_AUX_SHAPE(Box, GLdouble width, GLdouble height, GLdouble depth)
KILNGL_AUX_SHAPE(Torus, GLdouble tube_radius, GLdouble ring_radius)
KILNGL_AUX_SHAPE(Cylinder, GLdouble radius, GLdouble height)
KILNGL_AUX_SHAPE(Cone, GLdouble radius, GLdouble height)
KILNGL_AUX_SHAPE(Tetrahedron, GLdouble radius)
KILNGL_AUX_SHAPE(Octahedron, GLdouble radius)
KILNGL_AUX_SHAPE(Dodecahedron, GLdouble radius)
KILNGL_AUX_SHAPE(Icosahedron, GLdouble radius)
KILNGL_AUX_SHAPE(Teapot, GLdouble size)

/* One window, for a program that does not use GLUT's. */
enum { AUX_RGB = 0, AUX_RGBA = 0, AUX_INDEX = 1, AUX_SINGLE = 0, AUX_DOUBLE = 2, AUX_DIRECT = 0 };
enum { AUX_ACCUM = 8, AUX_ALPHA = 16, AUX_DEPTH24 = 32, AUX_STENCIL = 64 };
enum { AUX_DEPTH16 = 256, AUX_DEPTH = 256 };
KILNGL_API void auxInitDisplayMode(GLenum mode);
KILNGL_API void auxInitPosition(int x, int y, int width, int height);
KILNGL_API GLenum auxInitWindow(KilnText title);
KILNGL_API void auxReshapeFunc(void (*reshape)(GLsizei width, GLsizei height));
KILNGL_API void auxIdleFunc(void (*idle)(void));
KILNGL_API void auxMainLoop(void (*display)(void));
KILNGL_API void auxSwapBuffers(void);
KILNGL_API void auxSetOneColor(int entry, float red, float green, float blue);
KILNGL_API void auxQuit(void);
#define auxInitWindowA auxInitWindow
#define auxInitWindowW auxInitWindow

typedef struct _AUX_EVENTREC {
    GLint event, data[4];
} AUX_EVENTREC;

enum { AUX_MOUSEX = 0, AUX_MOUSEY = 1, AUX_MOUSESTATUS = 3 };
enum { AUX_MOUSEDOWN = 16, AUX_MOUSEUP = 32, AUX_MOUSELOC = 64 };
enum { AUX_LEFTBUTTON = 1, AUX_RIGHTBUTTON = 2, AUX_MIDDLEBUTTON = 4 };
enum { AUX_RETURN = 13, AUX_ESCAPE = 27, AUX_SPACE = 32 };
enum { AUX_LEFT = 37, AUX_UP, AUX_RIGHT, AUX_DOWN };
/* clang-format off */
enum { AUX_0 = '0', AUX_1, AUX_2, AUX_3, AUX_4, AUX_5, AUX_6, AUX_7, AUX_8, AUX_9 };
enum { AUX_A = 'A', AUX_B, AUX_C, AUX_D, AUX_E, AUX_F, AUX_G, AUX_H, AUX_I, AUX_J, AUX_K,
       AUX_L, AUX_M, AUX_N, AUX_O, AUX_P, AUX_Q, AUX_R, AUX_S, AUX_T, AUX_U, AUX_V, AUX_W, AUX_X,
       AUX_Y, AUX_Z };
enum { AUX_a = 'a', AUX_b, AUX_c, AUX_d, AUX_e, AUX_f, AUX_g, AUX_h, AUX_i, AUX_j, AUX_k,
       AUX_l, AUX_m, AUX_n, AUX_o, AUX_p, AUX_q, AUX_r, AUX_s, AUX_t, AUX_u, AUX_v, AUX_w, AUX_x,
       AUX_y, AUX_z };
/* clang-format on */
KILNGL_API void auxKeyFunc(int key, void (*pressed)(void));
KILNGL_API void auxMouseFunc(int button, int event, void (*callback)(AUX_EVENTREC *));
