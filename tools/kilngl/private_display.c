// Nothing tells beforehand whether a script or a toolkit will want X. So we hold the socket, and
// hand it to Xvfb when the first client is waiting, in the way that systemd starts its services.
#include "private_display.h"

#include "base/display.h"
#include "base/log.h"
#include "base/settings.h"
#include "files.h"
#include "process.h"
#include "program.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/random.h>
#include <sys/wait.h>
#include <unistd.h>

// Far above the numbers that desktops, ssh and xvfb-run choose.
enum { FIRST_NUMBER = 7000, LAST_NUMBER = 9999 };
enum { COOKIE_SIZE = 16, FIRST_PASSED_DESCRIPTOR = 3 };

bool xvfb_is_installed(void) {
    return examine_program("Xvfb").path;
}

static bool claim_number(int listener, int number) {
    struct sockaddr_un address;
    socklen_t size = display_abstract_address(number, &address);
    return !display_number_is_taken(number) &&
           bind(listener, (struct sockaddr *)&address, size) == 0 &&
           listen(listener, SOMAXCONN) == 0;
}

static void write_field(int file, const void *bytes, size_t size) {
    dprintf(file, "%c%c", (int)(size >> 8), (int)(size & 0xFF));
    (void)!write(file, bytes, size);
}

// Any user can reach an abstract socket, so clients must show a secret. The file is in the format
// of ~/.Xauthority, and keeps that file's secrets for other displays.
static const char *create_authority(int number) {
    unsigned char cookie[COOKIE_SIZE];
    if (getrandom(cookie, sizeof cookie, 0) != sizeof cookie)
        die("cannot make a secret for the private display: %s", strerror(errno));
    int file = create_memory_file();
    const char *digits = text("%d", number), *scheme = "MIT-MAGIC-COOKIE-1";
    dprintf(file, "\xFF\xFF"); // for any kind of address
    write_field(file, "", 0);
    write_field(file, digits, strlen(digits));
    write_field(file, scheme, strlen(scheme));
    write_field(file, cookie, sizeof cookie);

    const char *own = getenv("XAUTHORITY"), *home = getenv("HOME");
    size_t size;
    const char *others = read_file(own ? own : text("%s/.Xauthority", home ? home : ""), &size);
    if (others)
        (void)!write(file, others, size);
    return path_of_descriptor(file);
}

PrivateDisplay private_display_open(void) {
    int listener = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0), number = FIRST_NUMBER;
    while (number <= LAST_NUMBER && !claim_number(listener, number))
        number++;
    if (number > LAST_NUMBER) { // GLUT and OSMesa programs can do without
        log_message("cannot make a private display: %s", strerror(errno));
        return NO_PRIVATE_DISPLAY;
    }
    PrivateDisplay display = {
        .listener = listener, .name = text(":%d", number), .authority = create_authority(number)};
    const char *old_name = getenv("DISPLAY");
    if (old_name && *old_name && !settings()->headless)
        log_message("the display %s does not answer; running without one", old_name);
    setenv("DISPLAY", display.name, true);
    setenv(PRIVATE_DISPLAY_VARIABLE, display.name, true);
    setenv("XAUTHORITY", display.authority, true);
    unsetenv("WAYLAND_DISPLAY");
    if (getenv("XDG_SESSION_TYPE"))
        setenv("XDG_SESSION_TYPE", "x11", true);
    return display;
}

static _Noreturn void become_server(const PrivateDisplay *display, pid_t parent) {
    setsid(); // Ctrl-C is for the program, which may want its window until it has tidied up
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent)
        _exit(EXIT_FAILURE);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    signal(SIGUSR1, SIG_DFL); // were it ignored, the server would send it to its parent
    int listener = fcntl(display->listener, F_DUPFD_CLOEXEC, FIRST_PASSED_DESCRIPTOR + 1);
    dup2(display->server_output, STDOUT_FILENO);
    dup2(STDOUT_FILENO, STDERR_FILENO);
    dup2(listener, FIRST_PASSED_DESCRIPTOR);
    setenv("LISTEN_FDS", "1", true);
    setenv("LISTEN_PID", text("%d", (int)getpid()), true);
    // The screen is that of a headless GLUT program. Its GLX extension stays, as Qt looks for it.
    List command = {0};
    list_add_words(&command, text("Xvfb %s -auth %s", display->name, display->authority));
    list_add_words(&command, "-screen 0 1920x1080x24 -dpi 96 "
                             "-noreset -nolock -nolisten tcp -nolisten unix");
    execvp(command.items[0], (char *const *)command.items);
    perror(command.items[0]);
    _exit(EXIT_FAILURE);
}

// Until then a client waits, so it cannot end the run before the user has been told why it failed.
static void refuse_connections(PrivateDisplay *display) {
    close(display->listener);
    display->listener = -1;
}

void private_display_start(PrivateDisplay *display) {
    if (xvfb_is_installed()) {
        if (!settings()->frames && !settings_frame_file() && !settings()->headless)
            log_message("there is no display, so the program runs unseen on a private X server; "
                        "add `--frames N --capture out.png` for its picture");
        display->server_output = create_memory_file();
        pid_t parent = getpid(), server = fork();
        if (server == 0)
            become_server(display, parent);
        if (server < 0)
            log_message("cannot start Xvfb: %s", strerror(errno));
        display->server = max_int(server, 0);
    } else {
        log_message("the program asks for an X server, and there is no display. Install Xvfb (the "
                    "package xvfb on Debian), and kilngl run will start one for it");
    }
    if (!display->server)
        refuse_connections(display);
}

void private_display_check(PrivateDisplay *display) {
    if (!display->server || waitpid(display->server, NULL, WNOHANG) != display->server)
        return;
    display->server = 0;
    const char *output = read_file(path_of_descriptor(display->server_output), NULL);
    log_message("the private Xvfb has stopped%s%s", output && *output ? ", saying:\n" : "",
                output ? output : "");
    refuse_connections(display);
}

// The server has no files to remove, so it need not be asked nicely.
void private_display_close(PrivateDisplay *display) {
    private_display_check(display);
    if (display->server) {
        kill(display->server, SIGKILL);
        waitpid(display->server, NULL, 0);
    }
}
