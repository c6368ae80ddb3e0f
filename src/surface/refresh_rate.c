// Asks the X server for the monitor's refresh rate. Two RandR requests do not justify a library.
#include "surface/x11_request.h"

#define Connection RandrConnection
#include <X11/extensions/randrproto.h>
#undef Connection

enum {
    DEFAULT_PERIOD = SECOND / 60,
    SHORTEST_PERIOD = SECOND / 1000,
    LONGEST_PERIOD = SECOND / 20
};

static xcb_extension_t randr = {.name = RANDR_NAME};

static CARD32 mode_of_crtc(Connection *connection, CARD32 crtc, CARD32 timestamp) {
    HELD_REPLY xRRGetCrtcInfoReply *reply = x11_ask(
        connection,
        (X11Request){&randr, X_RRGetCrtcInfo,
                     X11_FIELDS(xRRGetCrtcInfoReq, .crtc = crtc, .configTimestamp = timestamp)});
    return reply ? reply->mode : None;
}

// The period of the first monitor that is on, or 0.
static Nanoseconds query_period(Connection *connection, CARD32 root) {
    HELD_REPLY xRRGetScreenResourcesCurrentReply *reply = x11_ask(
        connection, (X11Request){&randr, X_RRGetScreenResourcesCurrent,
                                 X11_FIELDS(xRRGetScreenResourcesCurrentReq, .window = root)});
    // The reply goes on with the ids of the CRTCs and of the outputs, then the modes.
    size_t id_count = reply ? reply->nCrtcs + reply->nOutputs : 0;
    if (!reply || reply->length < id_count + reply->nModes * sizeof(xRRModeInfo) / sizeof(CARD32))
        return 0;
    const CARD32 *ids = (const CARD32 *)(reply + 1);
    const xRRModeInfo *modes = (const xRRModeInfo *)(ids + id_count);
    for (int crtc = 0; crtc < reply->nCrtcs; crtc++) {
        CARD32 id = mode_of_crtc(connection, ids[crtc], reply->configTimestamp);
        for (const xRRModeInfo *mode = modes; mode < modes + reply->nModes; mode++)
            if (mode->id == id && mode->dotClock)
                return (Nanoseconds)SECOND * mode->hTotal * mode->vTotal / mode->dotClock;
    }
    return 0;
}

Nanoseconds connection_refresh_period(Connection *connection) {
    Display *display = connection->refresh_period ? NULL : connection_begin(connection);
    if (display) {
        Nanoseconds period = x11_has_extension(connection, &randr)
                                 ? query_period(connection, DefaultRootWindow(display))
                                 : 0;
        bool is_believable = period >= SHORTEST_PERIOD && period <= LONGEST_PERIOD;
        connection->refresh_period = is_believable ? (int)period : DEFAULT_PERIOD;
        connection_end(connection);
    }
    return connection->refresh_period;
}
