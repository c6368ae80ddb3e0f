// Cuts an image into bands of rows for the worker threads.
#include "base/rows.h"

#include "base/macros.h"
#include "base/workers.h"

// Costs are counted in pixels copied. Work of only a few bands stays on the calling thread, which
// finishes it sooner than a worker could wake.
enum { BAND_COST = 1 << 16, MIN_PARALLEL_BANDS = 4 };

typedef struct {
    int count, band_height;
    RowFunction *run;
    void *argument;
} Bands;

static void run_band(void *argument, int band, int thread) {
    (void)thread;
    const Bands *bands = argument;
    int first = band * bands->band_height, end = min_int(first + bands->band_height, bands->count);
    for (int row = first; row < end; row++)
        bands->run(bands->argument, row);
}

void for_each_row(int count, size_t cost, RowFunction *run, void *argument) {
    Bands bands = {count, BAND_COST / (cost + 1) + 1, run, argument};
    int band_count = (count + bands.band_height - 1) / bands.band_height;
    parallel_for_on(band_count < MIN_PARALLEL_BANDS ? 1 : MAX_THREADS, band_count, run_band,
                    &bands);
}
