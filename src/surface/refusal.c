// Holds the message back, and prints it when the process ends.
#include "surface/refusal.h"

#include "base/settings.h"

#include <pthread.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

// A program that is refused often aborts, or uses the null pointer that it was given.
static const int CRASHES[] = {SIGABRT, SIGSEGV, SIGBUS, SIGILL, SIGTRAP};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static char message[256];     // a whole line
static atomic_bool is_noted;  // there has been a refusal since the last context or frame
static _Atomic pid_t speaker; // the process that has yet to print it; not a forked child

// Safe in a signal handler.
__attribute__((destructor)) static void print_message(void) {
    if (atomic_exchange(&speaker, 0) == getpid())
        (void)!write(STDERR_FILENO, message, strlen(message));
}

// The signal is blocked until this returns, and then ends the process as it would have.
static void print_and_crash(int number) {
    print_message();
    signal(number, SIG_DFL);
    raise(number);
}

// Handlers of the program's own are left alone.
static void replace_crash_handlers(sighandler_t old, sighandler_t new) {
    for (size_t i = 0; i < COUNT_OF(CRASHES); i++) {
        struct sigaction action;
        if (sigaction(CRASHES[i], NULL, &action) == 0 && action.sa_handler == old)
            signal(CRASHES[i], new);
    }
}

void refusal_note(const char *format, ...) {
    char reason[200];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    pthread_mutex_lock(&lock);
    if (!atomic_exchange(&is_noted, true)) {
        snprintf(message, sizeof message, "kilngl: %s\n", reason);
        speaker = getpid();
        if (settings()->debug)
            print_message();
        else
            replace_crash_handlers(SIG_DFL, print_and_crash);
    }
    pthread_mutex_unlock(&lock);
}

void refusal_forget(void) {
    if (!is_noted)
        return;
    pthread_mutex_lock(&lock);
    is_noted = false;
    speaker = 0;
    replace_crash_handlers(print_and_crash, SIG_DFL);
    pthread_mutex_unlock(&lock);
}
