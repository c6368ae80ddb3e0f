// Runs programs for the GLUT tests.
#include "child.h"

#include "base/png_file.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

int enter_scratch_folder(void **state) {
    (void)state;
    static char folder[] = "/tmp/kilngl-glut-XXXXXX";
    return !mkdtemp(folder) || chdir(folder) || setenv("FOLDER", folder, 1) ||
           setenv("SUBJECT", SUBJECT, 1) || unsetenv("DISPLAY");
}

int leave_scratch_folder(void **state) {
    (void)state;
    return system("rm -r \"$FOLDER\"");
}

void write_script(const char *text) {
    FILE *script = fopen("script", "w");
    assert_true(script && fputs(text, script) >= 0 && fclose(script) == 0);
}

Child child_start(const char *command) {
    int input[2] = {0}, output[2] = {0};
    assert_false(pipe2(input, O_CLOEXEC) || pipe2(output, O_CLOEXEC));
    char script[1024];
    snprintf(script, sizeof script, "exec env %s", command);
    pid_t pid = fork();
    if (pid == 0) {
        prctl(PR_SET_PDEATHSIG, SIGTERM);
        alarm(60);
        dup2(input[0], STDIN_FILENO);
        dup2(output[1], STDOUT_FILENO);
        dup2(output[1], STDERR_FILENO);
        execl("/bin/sh", "sh", "-c", script, NULL);
        _exit(127);
    }
    assert_true(pid > 0);
    close(input[0]);
    close(output[1]);
    return (Child){pid, fdopen(output[0], "r"), input[1]};
}

void child_expect(Child *child, const char *text) {
    char line[256] = "";
    while (!strstr(line, text))
        if (!fgets(line, sizeof line, child->output))
            fail_msg("it ended without printing \"%s\"; its last line was %s", text, line);
}

int child_finish(Child *child, const char **output) {
    static char printed[1 << 16];
    printed[fread(printed, 1, sizeof printed - 1, child->output)] = '\0';
    *output = printed;
    int status = 0;
    fclose(child->output);
    waitpid(child->pid, &status, 0);
    close(child->input);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

void child_stop(Child *child) {
    const char *output;
    kill(child->pid, SIGTERM);
    child_finish(child, &output);
}

const char *run(const char *command, int status) {
    Child child = child_start(command);
    const char *output;
    int actual = child_finish(&child, &output);
    if (actual != status)
        fail_msg("%s: status %d, not %d, after:\n%s", command, actual, status, output);
    return output;
}

static Child server;

int server_start(const char *options) {
    char command[256], name[16] = ":";
    snprintf(command, sizeof command,
             "Xvfb -displayfd 1 -noreset -nolisten tcp -extension GLX %s 2>/dev/null", options);
    server = child_start(command);
    return fscanf(server.output, "%8[0-9]", name + 1) != 1 || setenv("DISPLAY", name, 1);
}

int server_stop(void **state) {
    child_stop(&server);
    return leave_scratch_folder(state);
}

uint32_t captured_pixel(const char *path, int x, int y) {
    int width = 0, height = 0;
    uint32_t *pixels = png_file_read(path, &width, &height);
    assert_true(pixels && x < width && y < height);
    uint32_t pixel = pixels ? pixels[y * width + x] & 0xFFFFFF : 0;
    free(pixels);
    return pixel;
}

bool same_pictures(const char *path, const char *other_path) {
    int width = 0, height = 0, other_width = 0, other_height = 0;
    uint32_t *pixels = png_file_read(path, &width, &height);
    uint32_t *other = png_file_read(other_path, &other_width, &other_height);
    bool same = pixels && other && width == other_width && height == other_height &&
                memcmp(pixels, other, sizeof *pixels * width * height) == 0;
    free(pixels);
    free(other);
    return same;
}
