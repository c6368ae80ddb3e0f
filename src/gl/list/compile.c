// Compiling commands into display lists. Client memory is read now, and errors come later (5.4).
#include "gl/list/compile.h"

#include "gl/list/save.h"
#include "gl/list/vertex_commands.h"
#include "gl/pixels/bitmap.h"

#include <string.h>

typedef struct {
    Command command;
    const char *entry_point;
    Storage *copies[2];
    _Alignas(AnyCall) char arguments[];
} SavedCall;

typedef struct {
    BitmapCall call;
    Storage *prepared;
} SavedBitmap;

static void run_call(Context *ctx, const void *payload) {
    const SavedCall *saved = payload;
    call_execute(ctx, &(Call){saved->command, (void *)saved->arguments, saved->entry_point});
}

// The copies are plain memory, whatever the pixel store state and the unpack buffer are by now.
static void run_call_on_copies(Context *ctx, const void *payload) {
    Buffer **binding = &ctx->arrays.bound[BUFFER_PIXEL_UNPACK];
    Buffer *unpack_buffer = *binding;
    bool was_saved = ctx->pixel.image_is_saved;
    *binding = NULL;
    ctx->pixel.image_is_saved = true;
    run_call(ctx, payload);
    ctx->pixel.image_is_saved = was_saved;
    *binding = unpack_buffer;
}

static void release_copies(Storage *const copies[2]) {
    storage_release(copies[0]);
    storage_release(copies[1]);
}

static void destroy_call(void *payload) {
    release_copies(((SavedCall *)payload)->copies);
}

static void append_call(Context *ctx, const Call *call) {
    size_t size = COMMAND_INFO[call->command].size;
    AnyCall arguments;
    if (size)
        memcpy(&arguments, call->arguments, size);
    Saver saver = {.ctx = ctx};
    command_save_memory(&saver, call->command, &arguments);

    ListRun *run = saver.count ? run_call_on_copies : run_call;
    SavedCall *saved =
        saver.failed ? NULL : list_append(ctx, run, destroy_call, sizeof *saved + size);
    if (!saved) {
        release_copies(saver.copies);
        return;
    }
    *saved = (SavedCall){call->command, call->entry_point, {saver.copies[0], saver.copies[1]}};
    memcpy(saved->arguments, &arguments, size);
}

static bool is_proxy(GLenum target) {
    switch (target) {
    case GL_PROXY_TEXTURE_1D:
    case GL_PROXY_TEXTURE_2D:
    case GL_PROXY_TEXTURE_3D:
    case GL_PROXY_TEXTURE_CUBE_MAP:
    case GL_PROXY_TEXTURE_RECTANGLE_ARB:
    case GL_PROXY_COLOR_TABLE:
    case GL_PROXY_POST_CONVOLUTION_COLOR_TABLE:
    case GL_PROXY_POST_COLOR_MATRIX_COLOR_TABLE:
    case GL_PROXY_HISTOGRAM: return true;
    default: return false;
    }
}

bool list_compile(Context *ctx, const Call *call) {
    unsigned flags = COMMAND_INFO[call->command].flags;
    if (!(flags & COMPILED) || (flags & HAS_PROXY && is_proxy(*(GLenum *)call->arguments)))
        return false;
    ctx->call = call;
    if (!command_compile_specially(ctx, call->command, call->arguments)) {
        list_mesh_flush(ctx);
        append_call(ctx, call);
    }
    ctx->call = NULL;
    return true;
}

static void run_bitmap(Context *ctx, const void *payload) {
    const SavedBitmap *saved = payload;
    const BitmapCall *call = &saved->call;
    if (ctx->vertex.inside_begin_end)
        gl_error(ctx, GL_INVALID_OPERATION, "glBitmap is not allowed between glBegin and glEnd");
    else
        bitmap_draw(ctx, call->width, call->height, call->xorig, call->yorig, call->xmove,
                    call->ymove, saved->prepared);
}

static void destroy_bitmap(void *payload) {
    storage_release(((SavedBitmap *)payload)->prepared);
}

// Text is drawn this way, so the list keeps each bitmap in the renderer's form.
void list_compile_bitmap(Context *ctx, GLsizei width, GLsizei height, GLfloat x_origin,
                         GLfloat y_origin, GLfloat x_move, GLfloat y_move, const GLubyte *bitmap) {
    list_mesh_flush(ctx);
    Storage *prepared = NULL;
    if (!bitmap_prepare(ctx, width, height, bitmap, &prepared))
        return;
    SavedBitmap *saved = list_append(ctx, run_bitmap, destroy_bitmap, sizeof *saved);
    if (saved)
        *saved = (SavedBitmap){{width, height, x_origin, y_origin, x_move, y_move, NULL}, prepared};
    else
        storage_release(prepared);
}
