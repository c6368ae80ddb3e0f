#include "render/blank.h"

#include "base/fast_paths.h"

#include <string.h>

bool image_track_blanks(const Image *image) {
    size_t columns = (image->width + TILE_SIZE - 1) / TILE_SIZE,
           rows = (image->height + TILE_SIZE - 1) / TILE_SIZE;
    Storage **notes = &image->storage->notes;
    if (*notes && (*notes)->size == columns * rows * sizeof(Blanks)) { // memory that is used again
        image_forget_blanks(image);
    } else if (fast_path(FAST_BLANK_STRIPS)) {
        storage_release(*notes);
        *notes = storage_create(columns * rows * sizeof(Blanks));
        return *notes != NULL;
    }
    return true;
}

void image_forget_blanks(const Image *image) {
    Storage *notes = image->storage ? image->storage->notes : NULL;
    if (notes)
        memset(notes->bytes, 0, notes->size);
}
