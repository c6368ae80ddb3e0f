// Asks the X server for the monitor's refresh rate. Two RandR requests do not justify a library.
#include "surface/connection.h"

#define Connection RandrConnection
#include <X11/extensions/randrproto.h>
#undef Connection

#include <stdlib.h>

static const double DEFAULT_RATE = 60, LOWEST_RATE = 20, HIGHEST_RATE = 1000;

static CARD32 mode_of_crtc(Display *display, int opcode, CARD32 crtc, CARD32 timestamp) {
    xRRGetCrtcInfoReq *request = xlib._XGetRequest(display, opcode, sz_xRRGetCrtcInfoReq);
    request->randrReqType = X_RRGetCrtcInfo;
    request->crtc = crtc;
    request->configTimestamp = timestamp;
    xRRGetCrtcInfoReply reply;
    return xlib._XReply(display, (xReply *)&reply, 0, xTrue) ? reply.mode : None;
}

// The rate of the first monitor that is on, or 0.
static double query_rate(Display *display, int opcode) {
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
    double rate = 0;
    for (int crtc = 0; crtc < reply.nCrtcs && rate == 0; crtc++) {
        CARD32 id = mode_of_crtc(display, opcode, ids[crtc], reply.configTimestamp);
        for (const xRRModeInfo *mode = modes; mode < modes + reply.nModes; mode++)
            if (mode->id == id && mode->hTotal && mode->vTotal)
                rate = (double)mode->dotClock / mode->hTotal / mode->vTotal;
    }
    free(ids);
    return rate;
}

double connection_refresh_period(Connection *connection) {
    Display *display = connection->refresh_period ? NULL : connection_begin(connection);
    if (display) {
        int opcode, first_event, first_error;
        double rate = 0;
        if (xlib.XQueryExtension(display, RANDR_NAME, &opcode, &first_event, &first_error)) {
            LockDisplay(display);
            rate = query_rate(display, opcode);
            UnlockDisplay(display);
        }
        bool is_believable = rate >= LOWEST_RATE && rate <= HIGHEST_RATE;
        connection->refresh_period = 1 / (is_believable ? rate : DEFAULT_RATE);
        connection_end(connection);
    }
    return connection->refresh_period;
}
