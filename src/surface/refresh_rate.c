// Asks the X server for the monitor's refresh rate. Two RandR requests do not justify a library.
#include "surface/connection.h"

#define Connection RandrConnection
#include <X11/extensions/randrproto.h>
#undef Connection

#include <stdlib.h>

enum {
    DEFAULT_PERIOD = SECOND / 60,
    SHORTEST_PERIOD = SECOND / 1000,
    LONGEST_PERIOD = SECOND / 20
};

static CARD32 mode_of_crtc(Display *display, int opcode, CARD32 crtc, CARD32 timestamp) {
    xRRGetCrtcInfoReq *request = xlib._XGetRequest(display, opcode, sz_xRRGetCrtcInfoReq);
    request->randrReqType = X_RRGetCrtcInfo;
    request->crtc = crtc;
    request->configTimestamp = timestamp;
    xRRGetCrtcInfoReply reply;
    return xlib._XReply(display, (xReply *)&reply, 0, xTrue) ? reply.mode : None;
}

// The period of the first monitor that is on, or 0.
static Nanoseconds query_period(Display *display, int opcode) {
    xRRGetScreenResourcesCurrentReq *request =
        xlib._XGetRequest(display, opcode, sz_xRRGetScreenResourcesCurrentReq);
    request->randrReqType = X_RRGetScreenResourcesCurrent;
    request->window = DefaultRootWindow(display);
    xRRGetScreenResourcesCurrentReply reply;
    if (!xlib._XReply(display, (xReply *)&reply, 0, xFalse))
        return 0;
    // The reply goes on with the ids of the CRTCs and of the outputs, then the modes.
    size_t id_count = reply.nCrtcs + reply.nOutputs;
    bool is_whole = reply.length >= id_count + reply.nModes * sizeof(xRRModeInfo) / sizeof(CARD32);
    CARD32 *ids = is_whole && reply.length ? calloc(reply.length, sizeof *ids) : NULL;
    if (!ids) {
        xlib._XEatDataWords(display, reply.length);
        return 0;
    }
    xlib._XRead(display, (char *)ids, (long)(reply.length * sizeof *ids));
    const xRRModeInfo *modes = (const xRRModeInfo *)(ids + id_count);
    Nanoseconds period = 0;
    for (int crtc = 0; crtc < reply.nCrtcs && period == 0; crtc++) {
        CARD32 id = mode_of_crtc(display, opcode, ids[crtc], reply.configTimestamp);
        for (const xRRModeInfo *mode = modes; mode < modes + reply.nModes; mode++)
            if (mode->id == id && mode->dotClock)
                period = (Nanoseconds)SECOND * mode->hTotal * mode->vTotal / mode->dotClock;
    }
    free(ids);
    return period;
}

Nanoseconds connection_refresh_period(Connection *connection) {
    Display *display = connection->refresh_period ? NULL : connection_begin(connection);
    if (display) {
        int opcode, first_event, first_error;
        Nanoseconds period = 0;
        if (xlib.XQueryExtension(display, RANDR_NAME, &opcode, &first_event, &first_error)) {
            LockDisplay(display);
            period = query_period(display, opcode);
            UnlockDisplay(display);
        }
        bool is_believable = period >= SHORTEST_PERIOD && period <= LONGEST_PERIOD;
        connection->refresh_period = is_believable ? (int)period : DEFAULT_PERIOD;
        connection_end(connection);
    }
    return connection->refresh_period;
}
