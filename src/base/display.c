// The test is to connect and say nothing. A full connection would make the server reset when it
// was closed, and turn the program away while it did so.
#include "base/display.h"

#include <errno.h>
#include <netdb.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

enum { FIRST_TCP_PORT = 6000 };

static bool answers(const struct sockaddr *address, socklen_t size) {
    int probe = socket(address->sa_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (probe < 0)
        return false;
    bool connected = connect(probe, address, size) == 0;
    close(probe);
    return connected;
}

// Linux also has "abstract" sockets, whose names start with a zero byte and are not files.
static bool path_answers(const char *path, bool is_abstract) {
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    size_t length = strnlen(path, sizeof address.sun_path - 1);
    memcpy(address.sun_path + is_abstract, path, length);
    return answers((struct sockaddr *)&address,
                   offsetof(struct sockaddr_un, sun_path) + length + 1);
}

static bool host_answers(const char *host, int number) {
    char port[16];
    snprintf(port, sizeof port, "%d", FIRST_TCP_PORT + number);
    struct addrinfo *found;
    if (getaddrinfo(host, port, &(struct addrinfo){.ai_socktype = SOCK_STREAM}, &found) != 0)
        return false;
    bool connected = false;
    for (const struct addrinfo *each = found; each && !connected; each = each->ai_next)
        connected = answers(each->ai_addr, each->ai_addrlen);
    freeaddrinfo(found);
    return connected;
}

// X's notation: [PROTOCOL/][HOST]:NUMBER[.SCREEN], or the path of a socket.
static bool server_listens(const char *name) {
    if (*name == '/')
        return path_answers(name, false);
    const char *colon = strrchr(name, ':'), *slash = strchr(name, '/');
    if (!colon)
        return false;
    const char *start = slash && slash < colon ? slash + 1 : name;
    int number = (uint16_t)strtol(colon + 1, NULL, 10);
    bool is_bracketed = *start == '[' && colon[-1] == ']'; // an IPv6 address
    char host[NI_MAXHOST], path[64];
    snprintf(host, sizeof host, "%.*s", (int)(colon - start) - 2 * is_bracketed,
             start + is_bracketed);
    if (*host && strcmp(host, "unix") != 0 && strncmp(name, "unix/", strlen("unix/")) != 0)
        return host_answers(host, number);
    snprintf(path, sizeof path, DISPLAY_SOCKET_PREFIX "%d", number);
    return path_answers(path, true) || path_answers(path, false) ||
           (*name == ':' && host_answers(NULL, number)); // as Xlib does, last of all
}

bool display_is_private(const char *name) {
    const char *private_name = getenv(PRIVATE_DISPLAY_VARIABLE);
    return name && private_name && strcmp(name, private_name) == 0;
}

bool display_is_present(const char *name) {
    int saved_errno = errno;
    bool is_present = name && !display_is_private(name) && server_listens(name);
    errno = saved_errno;
    return is_present;
}
