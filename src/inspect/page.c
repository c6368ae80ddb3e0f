// Writes the page: page/page.html, with the report's columns in place of its marker.
#include "base/log.h"
#include "base/output_file.h"
#include "inspect/images.h"
#include "inspect/page_text.h"
#include "inspect/report.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>

static bool make_report(Report *report, const Inspection *inspection) {
#define SET_CODING(name, kind) report->name.coding = CODING_##kind;
    COLUMNS(SET_CODING)
    report->json = text_open(&report->unpacked);
    report->renderer = render_create(&report->state);
    locale_t plain = newlocale(LC_ALL_MASK, "C", NULL); // whatever the program's decimal mark is
    report->failed = !report->json || !report->renderer || !plain;
    if (!report->failed) {
        locale_t programs = uselocale(plain);
        play_recording(report, inspection);
        uselocale(programs);
    }
    if (plain)
        freelocale(plain);
    if (report->json)
        fclose(report->json);
#define FINISH(name, kind) report->failed |= !column_finish(&report->name);
    COLUMNS(FINISH)
    return !report->failed;
}

static void destroy_report(Report *report) {
#define DESTROY(name, kind) column_destroy(&report->name);
    COLUMNS(DESTROY)
    render_destroy(report->renderer);
    target_release(&report->spare);
    destroy_canvases(report);
    for (int i = 0; i < STATE_SECTIONS; i++)
        free(report->sections[i].bytes);
    free(report->unpacked.bytes);
    free(report->samplers);
    free(report->callers);
    free(report);
}

static bool write_text(OutputFile *file, const char *text) {
    return output_file_write(file, text, strlen(text));
}

// As JSON: its name, its coding, its length, and its chunks.
static bool write_column(OutputFile *file, const char *name, const Column *column) {
    const Text *chunks = &column->chunks;
    char start[64];
    snprintf(start, sizeof start, "[\"%s\",%d,%u,[", name, column->coding, column->count);
    return write_text(file, start) &&
           (!chunks->size || output_file_write(file, chunks->bytes, chunks->size - 1)) &&
           write_text(file, "]],\n");
}

static bool write_file(const char *path, const char *page, const Report *report) {
    OutputFile file;
#define WRITE(name, kind) &&write_column(&file, #name, &report->name)
    return output_file_open(&file, path) && write_text(&file, page) &&
           write_text(&file, "[") COLUMNS(WRITE) && write_text(&file, "null]") &&
           write_text(&file, page + strlen(page) + 1) && output_file_close(&file);
}

bool inspect_write_page(const char *path, const Inspection *inspection) {
    if (!columns_are_possible()) {
        log_message("cannot write %s: it needs libz.so.1, which is not installed", path);
        return false;
    }
    Report *report = calloc(1, sizeof *report);
    char *page = zlib_unpack(PACKED_PAGE, sizeof PACKED_PAGE, PAGE_SIZE_UNPACKED);
    bool is_made = report && page && make_report(report, inspection);
    if (!is_made)
        log_message("cannot write %s: out of memory", path);
    bool is_written = is_made && write_file(path, page, report);
    free(page);
    if (report)
        destroy_report(report);
    return is_written;
}
