// Reads .bmp files: 1 to 32 bits a pixel, run-length coded or not, with any version of the header.
#include "image_file.h"
#include "layer.h"

enum { FILE_HEADER_SIZE = 14, OLDEST_HEADER_SIZE = 12, MASKS_OFFSET = 54 };

typedef struct {
    ImageFile file;
    AUX_RGBImageRec *image;
    unsigned bits, compression;
    size_t pixels, palette, entry_size; // the first two are offsets in the file
    uint32_t masks[3];
    bool is_top_down;
} Bmp;

static uint32_t number_at(ImageFile file, size_t offset, int size) {
    uint32_t value = 0;
    while (size--)
        value = value << 8 | byte_at(file, offset + size);
    return value;
}

static unsigned char masked_channel(uint32_t pixel, uint32_t mask) {
    return mask ? ((uint64_t)(pixel & mask) * 255 + mask / 2) / mask : 0;
}

// `value` is an index into the palette, or else holds the channels.
static void put_pixel(const Bmp *bmp, size_t x, size_t y, uint32_t value) {
    size_t width = bmp->image->sizeX, height = bmp->image->sizeY;
    if (x >= width || y >= height)
        return;
    unsigned char *rgb =
        bmp->image->data + 3 * (x + width * (bmp->is_top_down ? height - 1 - y : y));
    if (bmp->bits <= 8)
        value = number_at(bmp->file, bmp->palette + value * bmp->entry_size, 3);
    bool has_bytes = bmp->masks[0] == 0xFF0000 && bmp->masks[2] == 0xFF;
    for (int i = 0; i < 3; i++)
        rgb[i] = has_bytes ? value >> (16 - 8 * i) : masked_channel(value, bmp->masks[i]);
}

// Pixel `x` of those packed at `offset`.
static uint32_t packed_pixel(const Bmp *bmp, size_t offset, size_t x) {
    size_t bit = x * bmp->bits;
    if (bmp->bits >= 8)
        return number_at(bmp->file, offset + bit / 8, (int)bmp->bits / 8);
    return byte_at(bmp->file, offset + bit / 8) >> (8 - bmp->bits - bit % 8) &
           ((1 << bmp->bits) - 1);
}

static const char *read_rows(const Bmp *bmp) {
    size_t width = bmp->image->sizeX, height = bmp->image->sizeY;
    size_t row_size = (width * bmp->bits + 31) / 32 * 4;
    if (bmp->pixels + row_size * (height - 1) >= bmp->file.size)
        return "it is cut short";
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++)
            put_pixel(bmp, x, y, packed_pixel(bmp, bmp->pixels + y * row_size, x));
    return NULL;
}

// Pairs of bytes: a count and what to repeat, or 0 and a command.
static void read_runs(const Bmp *bmp) {
    enum { END_OF_ROW, END_OF_IMAGE, MOVE };
    size_t x = 0, y = 0;
    for (size_t at = bmp->pixels; at < bmp->file.size;) {
        unsigned count = byte_at(bmp->file, at), command = byte_at(bmp->file, at + 1);
        at += 2;
        if (count) {
            for (unsigned i = 0; i < count; i++)
                put_pixel(bmp, x++, y, packed_pixel(bmp, at - 1, i % (8 / bmp->bits)));
        } else if (command == END_OF_ROW) {
            x = 0;
            y++;
        } else if (command == END_OF_IMAGE) {
            return;
        } else if (command == MOVE) {
            x += byte_at(bmp->file, at++);
            y += byte_at(bmp->file, at++);
        } else { // that many pixels follow as they are
            for (unsigned i = 0; i < command; i++)
                put_pixel(bmp, x++, y, packed_pixel(bmp, at, i));
            at += (command * bmp->bits + 15) / 16 * 2;
        }
    }
}

static const char *decode_bmp(ImageFile file, AUX_RGBImageRec *image) {
    if (byte_at(file, 0) != 'B' || byte_at(file, 1) != 'M')
        return "it is not a BMP file";
    uint32_t header_size = number_at(file, FILE_HEADER_SIZE, 4);
    bool is_oldest = header_size == OLDEST_HEADER_SIZE;
    int side_size = is_oldest ? 2 : 4;
    int32_t height = (int32_t)number_at(file, 18 + side_size, side_size);
    image->sizeX = (int32_t)number_at(file, 18, side_size);
    image->sizeY = (GLint)llabs(height);
    Bmp bmp = {
        .file = file,
        .image = image,
        .bits = number_at(file, 20 + 2 * side_size, 2),
        .compression = is_oldest ? BI_RGB : number_at(file, 30, 4),
        .pixels = number_at(file, 10, 4),
        .palette = FILE_HEADER_SIZE + (size_t)header_size,
        .entry_size = is_oldest ? 3 : 4,
        .is_top_down = height < 0,
    };
    bool has_runs = (bmp.compression == BI_RLE8 && bmp.bits == 8) ||
                    (bmp.compression == BI_RLE4 && bmp.bits == 4);
    bool has_masks = bmp.compression == BI_BITFIELDS && bmp.bits >= 16;
    if (!bmp.bits || (32 % bmp.bits && bmp.bits != 24) ||
        (bmp.compression != BI_RGB && !has_runs && !has_masks))
        return "its depth or compression is not one of BMP's usual ones";
    for (int i = 0; i < 3; i++)
        bmp.masks[i] = has_masks        ? number_at(file, MASKS_OFFSET + 4 * i, 4)
                       : bmp.bits == 16 ? 0x7C00U >> 5 * i
                                        : 0xFF0000U >> 8 * i;
    const char *problem = kilngl_image_allocate(image);
    if (!problem && has_runs)
        read_runs(&bmp);
    return problem || has_runs ? problem : read_rows(&bmp);
}

WEAK AUX_RGBImageRec *auxDIBImageLoad(KilnText path) {
    return kilngl_image_load(path, decode_bmp);
}

WEAK HANDLE LoadImage(HINSTANCE instance, KilnText path, UINT type, int width, int height,
                      UINT flags) {
    (void)instance, (void)width, (void)height;
    bool is_file = type == IMAGE_BITMAP && flags & LR_LOADFROMFILE;
    AUX_RGBImageRec *image = is_file ? kilngl_image_load(path, decode_bmp) : NULL;
    if (!image)
        return NULL;
    size_t used = (size_t)image->sizeX * 3, row_size = (used + 3) / 4 * 4;
    BITMAP *bitmap = calloc(1, sizeof *bitmap + row_size * image->sizeY);
    if (bitmap)
        *bitmap = (BITMAP){0, image->sizeX, image->sizeY, (LONG)row_size, 1, 24, bitmap + 1};
    for (int y = 0; bitmap && y < image->sizeY; y++)
        for (size_t i = 0; i < used; i++) // red and blue change places
            ((BYTE *)bitmap->bmBits)[y * row_size + i] = image->data[y * used + i + 2 - i % 3 * 2];
    free(image->data);
    free(image);
    return bitmap;
}

WEAK int GetObject(HGDIOBJ bitmap, int size, void *description) {
    if (!bitmap || size < (int)sizeof(BITMAP))
        return 0;
    *(BITMAP *)description = *(BITMAP *)bitmap;
    return sizeof(BITMAP);
}
