// GLaux, in a program that carries its own copy of the header.
#include "glaux.h"

// Every test image has a bottom row of red and green, and a top row of two blues.
#define PIXELS "\xFF\0\0\0\xFF\0\0\0\xFF\0\0\xFF"
#define PALETTE "\0\0\xFF\0\0\xFF\0\0\xFF\0\0\0"
#define BYTES(string) string, sizeof string - 1

static void write_bmp(int height, int bits, int compression, int table_size, const char *rest,
                      size_t size) {
    BITMAPFILEHEADER start = {'B' | 'M' << 8, .bfOffBits = 54 + table_size};
    BITMAPINFOHEADER info = {40, 2, height, 1, bits, compression};
    FILE *file = fopen("image", "wb");
    fwrite(&start, sizeof start, 1, file);
    fwrite(&info, sizeof info, 1, file);
    fwrite(rest, size, 1, file);
    fclose(file);
}

static void check(AUX_RGBImageRec *image) {
    assert(image && image->sizeX == 2 && image->sizeY == 2 && !memcmp(image->data, PIXELS, 12));
    free(image->data);
    free(image);
}

static void check_bmp(int height, int bits, int compression, int table_size, const char *rest,
                      size_t size) {
    write_bmp(height, bits, compression, table_size, rest, size);
    check(auxDIBImageLoad("image"));
}

static void images(void) {
    check_bmp(2, 24, BI_RGB, 0, BYTES("\0\0\xFF\0\xFF\0..\xFF\0\0\xFF\0\0.."));
    check_bmp(-2, 32, BI_RGB, 0, BYTES("\xFF\0\0.\xFF\0\0.\0\0\xFF.\0\xFF\0."));
    check_bmp(2, 16, BI_RGB, 0, BYTES("\0\x7C\xE0\x03\x1F\0\x1F\0"));
    check_bmp(2, 16, BI_BITFIELDS, 12,
              BYTES("\0\xF8\0\0\xE0\x07\0\0\x1F\0\0\0\0\xF8\xE0\x07\x1F\0\x1F\0"));
    check_bmp(2, 4, BI_RGB, 12, BYTES(PALETTE "\x01...\x22..."));
    check_bmp(2, 4, BI_RLE4, 12, BYTES(PALETTE "\2\x01\0\0\2\x22\0\1"));
    check_bmp(2, 8, BI_RLE8, 12, BYTES(PALETTE "\0\3\0\1\1.\0\0\2\2\0\1"));

    BITMAP bitmap;
    HANDLE handle = LoadImage(NULL, "image", IMAGE_BITMAP, 0, 0, LR_LOADFROMFILE);
    assert(GetObject(handle, sizeof bitmap, &bitmap) && bitmap.bmWidthBytes == 8);
    assert(!memcmp(bitmap.bmBits, "\0\0\xFF\0\xFF\0\0\0\xFF", 9) && DeleteObject(handle));

    write_bmp(2, 24, BI_RGB, 0, BYTES("short"));
    assert(!auxDIBImageLoad("image") && !auxDIBImageLoad("absent"));

    char sgi[512 + 12] = "\x01\xDA\0\1\0\3\0\2\0\2\0\3";
    memcpy(sgi + 512, BYTES("\xFF\0\0\0\0\xFF\0\0\0\0\xFF\xFF"));
    FILE *file = fopen("image", "wb");
    fwrite(sgi, sizeof sgi, 1, file);
    fclose(file);
    check(auxRGBImageLoad("image"));
}

// How many pixels of the middle row were drawn. It clears them again.
static int drawn_width(void) {
    GLubyte row[100];
    int width = 0;
    glReadPixels(0, 50, 100, 1, GL_RED, GL_UNSIGNED_BYTE, row);
    for (int x = 0; x < 100; x++)
        width += row[x] != 0;
    glClear(GL_COLOR_BUFFER_BIT);
    return width;
}

static void CALLBACK display(void) {
    glLoadIdentity();
    glTranslatef(50, 50, 0);
    glScalef(1, 1, 0.01f);
    drawn_width();
    auxSolidSphere(20);
    assert(drawn_width() == 40);
    auxSolidBox(30, 10, 10);
    assert(drawn_width() == 30);
    auxWireCube(30);
    assert(drawn_width() == 2);
    auxSolidCylinder(10, 20);
    assert(drawn_width() == 20);
    auxSolidOctahedron(25.2);
    assert(drawn_width() == 50);
    glFlush();
}

static void CALLBACK finish(void) {
    puts("done");
    auxQuit();
}

int main(void) {
    images();
    auxInitDisplayMode(AUX_SINGLE | AUX_RGBA);
    auxInitPosition(0, 0, 100, 100);
    auxInitWindow("shapes");
    auxKeyFunc(AUX_UP, finish);
    auxMainLoop(display);
}
