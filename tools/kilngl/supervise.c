#include "supervise.h"

#include "process.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

static int signals; // all that this process gets are read from here

pid_t fork_supervised(void) {
    sigset_t all, original_mask;
    sigfillset(&all);
    sigprocmask(SIG_SETMASK, &all, &original_mask);
    sighandler_t original_handler = signal(SIGCHLD, SIG_DFL); // ignoring it would lose the status
    signals = signalfd(-1, &all, SFD_CLOEXEC);
    pid_t parent = getpid(), child = signals < 0 ? -1 : fork();
    if (child < 0)
        die("cannot start the program: %s", strerror(errno));
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL); // the one signal that cannot be passed on
        if (getppid() != parent)
            _exit(EXIT_FAILURE);
        signal(SIGCHLD, original_handler);
        sigprocmask(SIG_SETMASK, &original_mask, NULL);
    }
    return child;
}

// A terminal signals the whole process group, so the child has these already.
static bool is_from_terminal(const struct signalfd_siginfo *info) {
    int number = (int)info->ssi_signo;
    return info->ssi_code == SI_KERNEL &&
           (number == SIGINT || number == SIGQUIT || number == SIGTSTP || number == SIGTTIN ||
            number == SIGTTOU || number == SIGWINCH);
}

static void pass_signal_on(pid_t child) {
    struct signalfd_siginfo info;
    if (read(signals, &info, sizeof info) == sizeof info && info.ssi_signo != SIGCHLD &&
        info.ssi_pid != (uint32_t)getpid() && !is_from_terminal(&info))
        kill(child, (int)info.ssi_signo);
}

// Returns unless the signal ends a process.
static void suffer(int number) {
    sigset_t one;
    sigemptyset(&one);
    sigaddset(&one, number);
    signal(number, SIG_DFL);
    raise(number);
    sigprocmask(SIG_UNBLOCK, &one, NULL);
    sigprocmask(SIG_BLOCK, &one, NULL);
}

int supervise(pid_t child, PrivateDisplay *display) {
    for (;;) {
        int listener = display->server ? -1 : display->listener;
        struct pollfd watched[] = {{signals, POLLIN, 0}, {listener, POLLIN, 0}};
        poll(watched, COUNT_OF(watched), -1);
        if (watched[1].revents)
            private_display_start(display);
        if (watched[0].revents)
            pass_signal_on(child);
        private_display_check(display);
        int status;
        if (waitpid(child, &status, WNOHANG | WUNTRACED) != child)
            continue;
        if (!WIFSTOPPED(status))
            return status;
        // The shell must see its job stop. SIGSTOP sent to the child alone is no such thing.
        if (WSTOPSIG(status) != SIGSTOP)
            suffer(WSTOPSIG(status));
    }
}

void die_by_signal(int number) {
    setrlimit(RLIMIT_CORE, &(struct rlimit){0}); // the core file is the program's
    prctl(PR_SET_DUMPABLE, 0);
    suffer(number);
    exit(128 + number); // as the first process of a container, which no signal of its own can end
}
