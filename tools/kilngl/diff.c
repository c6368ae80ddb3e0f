// kilngl diff: counts the pixels in which two pictures differ.
#include "command.h"

#include "base/png_file.h"
#include "options.h"
#include "process.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "usage: kilngl diff A.png B.png [OPTIONS]\n\n"
    "Exits with 0 if the pictures match, 1 if they differ, and 2 if they cannot be compared.\n\n"
    "  --tolerance N|P%   ignore differences of up to N in 255, or P percent, in each channel\n"
    "  --allow N|P%       still match when up to N pixels, or P percent of them, differ\n"
    "  --out FILE.png     save A in faint grey, with the pixels that differ in red";

typedef struct Amount {
    double number;
    bool is_percentage;
} Amount;

typedef struct Picture {
    uint32_t *pixels;
    int width, height;
} Picture;

static Amount parse_amount(const char *flag, const char *value) {
    char *end;
    Amount amount = {.number = strtod(value, &end)};
    amount.is_percentage = *end == '%';
    if (end == value || end[amount.is_percentage] || !(amount.number >= 0))
        die("%s: expected a number or a percentage, 0 or more, not '%s'", flag, value);
    return amount;
}

static double amount_of(Amount amount, double whole) {
    return amount.is_percentage ? amount.number * whole / 100 : amount.number;
}

static Picture load(const char *path) {
    Picture picture;
    picture.pixels = png_file_read(path, &picture.width, &picture.height);
    if (!picture.pixels)
        exit(EXIT_TROUBLE);
    return picture;
}

static int largest_channel_difference(uint32_t a, uint32_t b) {
    int largest = 0;
    for (int shift = 0; shift < 32; shift += 8)
        largest = max_int(largest, abs((int)(a >> shift & 255) - (int)(b >> shift & 255)));
    return largest;
}

static uint32_t faint_grey(uint32_t pixel) {
    return ((pixel >> 16 & 255) + (pixel >> 8 & 255) + (pixel & 255)) / 9 * 0x010101;
}

// Turns `a` into the picture of the differences.
static bool compare(Picture a, Picture b, Amount tolerance, Amount allowed) {
    size_t total = (size_t)a.width * a.height, count = 0;
    int largest = 0;
    for (size_t i = 0; i < total; i++) {
        int difference = largest_channel_difference(a.pixels[i], b.pixels[i]);
        bool differs = difference > amount_of(tolerance, 255);
        largest = max_int(largest, difference);
        count += differs;
        a.pixels[i] = differs ? 0xFF0000 : faint_grey(a.pixels[i]);
    }
    printf("%zu of %zu pixels differ (%.3f%%); the largest difference is %d\n", count, total,
           100.0 * count / total, largest);
    return count <= amount_of(allowed, total);
}

int command_diff(char **arguments) {
    Amount tolerance = {0}, allowed = {0};
    const char *out = NULL, *value;
    List files = {0};
    for (; *arguments; arguments++) {
        if (is_help(*arguments)) {
            puts(usage);
            return 0;
        }
        if ((value = option_value(&arguments, "tolerance")))
            tolerance = parse_amount("--tolerance", value);
        else if ((value = option_value(&arguments, "allow")))
            allowed = parse_amount("--allow", value);
        else if ((value = option_value(&arguments, "out")))
            out = value;
        else if (starts_with(*arguments, "-"))
            die("unknown option %s; see kilngl diff --help", *arguments);
        else
            list_add(&files, *arguments);
    }
    if (files.count != 2)
        die("diff needs two PNG files; see kilngl diff --help");

    Picture a = load(files.items[0]), b = load(files.items[1]);
    int status = 1;
    if (a.width != b.width || a.height != b.height) {
        printf("the sizes differ: %dx%d and %dx%d\n", a.width, a.height, b.width, b.height);
    } else {
        status = compare(a, b, tolerance, allowed) ? 0 : 1;
        if (out && !png_file_write(out, a.pixels, a.width, a.height, a.width))
            status = EXIT_TROUBLE;
    }
    free(a.pixels);
    free(b.pixels);
    return status;
}
