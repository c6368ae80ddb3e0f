// Nothing here connects to the server. When its only connection closes, even one that said nothing,
// an X server resets, and would turn the program away while it did so.
#include "base/display.h"

#include "base/macros.h"

#include <errno.h>
#include <netinet/in.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { FIRST_TCP_PORT = 6000 };

// An address cannot be bound while a server listens on it.
static bool is_taken(const void *address, socklen_t size) {
    int probe =
        socket(((const struct sockaddr *)address)->sa_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (probe < 0)
        return false;
    setsockopt(probe, SOL_SOCKET, SO_REUSEADDR, &(int){1},
               sizeof(int)); // ignore closed connections
    bool is_in_use = bind(probe, address, size) != 0 && errno == EADDRINUSE;
    close(probe);
    return is_in_use;
}

// The file outlasts a server that was killed. A live socket turns down one of another type with a
// different error from a dead one, and the server hears nothing of it.
static bool has_file_socket(const char *path) {
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    snprintf(address.sun_path, sizeof address.sun_path, "%s", path);
    int probe = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
    if (probe < 0)
        return false;
    bool is_live =
        connect(probe, (struct sockaddr *)&address, sizeof address) != 0 && errno == EPROTOTYPE;
    close(probe);
    return is_live;
}

static bool has_tcp_socket(int number) {
    in_port_t port = htons(FIRST_TCP_PORT + number);
    struct sockaddr_in version_4 = {AF_INET, port, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    struct sockaddr_in6 version_6 = {AF_INET6, port, .sin6_addr = IN6ADDR_LOOPBACK_INIT};
    return is_taken(&version_4, sizeof version_4) || is_taken(&version_6, sizeof version_6);
}

socklen_t display_abstract_address(int number, struct sockaddr_un *address) {
    *address = (struct sockaddr_un){.sun_family = AF_UNIX};
    int length =
        snprintf(address->sun_path + 1, sizeof address->sun_path - 1, "/tmp/.X11-unix/X%d", number);
    return offsetof(struct sockaddr_un, sun_path) + 1 + length;
}

// These are the three places that Xlib tries.
bool display_number_is_taken(int number) {
    struct sockaddr_un address;
    socklen_t size = display_abstract_address(number, &address);
    return has_file_socket(address.sun_path + 1) || is_taken(&address, size) ||
           has_tcp_socket(number);
}

// X's notation: [HOST]:NUMBER[.SCREEN], or the path of a socket.
static bool has_server(const char *name) {
    static const char *const THIS_MACHINE[] = {":", "unix:", "localhost:", "127.0.0.1:"};
    if (*name == '/')
        return has_file_socket(name);
    for (size_t i = 0; i < COUNT_OF(THIS_MACHINE); i++) {
        size_t length = strlen(THIS_MACHINE[i]);
        if (strncmp(name, THIS_MACHINE[i], length) == 0)
            return display_number_is_taken((uint16_t)strtol(name + length, NULL, 10));
    }
    return strchr(name, ':');
}

bool display_is_private(const char *name) {
    const char *private_name = getenv(PRIVATE_DISPLAY_VARIABLE);
    return name && private_name && strcmp(name, private_name) == 0;
}

bool display_is_present(const char *name) {
    int saved_errno = errno;
    bool is_present = name && !display_is_private(name) && has_server(name);
    errno = saved_errno;
    return is_present;
}
