// Input scripts of any bytes: each is accepted with actions that can be played, or has its reason.
#include "input.h"

#include "glut/geometry.h"
#include "glut/script/script.h"

#include <stdlib.h>
#include <string.h>

static void count_report(int line, const char *problem, void *count) {
    require(line >= 0 && strlen(problem) > 0);
    ++*(int *)count;
}

static void check_action(const Action *action, size_t text_size) {
    require(action->first_frame >= 1 && action->first_frame <= action->last_frame);
    require(action->code >= 0 && action->code <= 255);
    for (size_t i = 0; i < COUNT_OF(action->numbers) && action->type != ACTION_WINDOW; i++)
        require(abs(action->numbers[i]) <= MAX_COORDINATE);
    require((action->type == ACTION_MENU) == (action->label_count > 0));
    size_t length = 0;
    for (int i = 0; i < action->label_count; i++)
        length += strlen(action->text + length) + 1;
    require(length <= text_size);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Script script;
    int reports = 0;
    bool accepted = script_parse(&script, data, size, count_report, &reports);
    require(accepted == (reports == 0));
    for (size_t i = 0; i < script.count; i++) {
        check_action(&script.actions[i], 2 * size);
        require(i == 0 || script.actions[i - 1].first_frame <= script.actions[i].first_frame);
    }
    script_free(&script);
    return 0;
}
