// EGL_EXT_device_base: how programs that want no window system find something to draw with.
#include "egl/egl.h"

EGLDeviceEXT egl_device(void) {
    static char processor;
    return &processor;
}

EGLBoolean eglQueryDevicesEXT(EGLint room, EGLDeviceEXT *devices, EGLint *count) {
    if (!count || (devices && room <= 0))
        return egl_report(EGL_BAD_PARAMETER);
    if (devices)
        devices[0] = egl_device();
    *count = 1;
    return egl_report(EGL_SUCCESS);
}

const char *eglQueryDeviceStringEXT(EGLDeviceEXT device, EGLint name) {
    EGLint error = device != egl_device()   ? EGL_BAD_DEVICE_EXT
                   : name != EGL_EXTENSIONS ? EGL_BAD_PARAMETER
                                            : EGL_SUCCESS;
    return egl_report(error) ? "EGL_MESA_device_software" : NULL;
}

// Only other extensions give a device attributes.
EGLBoolean eglQueryDeviceAttribEXT(EGLDeviceEXT device, EGLint name, EGLAttrib *value) {
    (void)name, (void)value;
    return egl_report(device == egl_device() ? EGL_BAD_ATTRIBUTE : EGL_BAD_DEVICE_EXT);
}

EGLBoolean eglQueryDisplayAttribEXT(EGLDisplay display, EGLint name, EGLAttrib *value) {
    if (!egl_display(display))
        return EGL_FALSE;
    if (name != EGL_DEVICE_EXT || !value)
        return egl_report(value ? EGL_BAD_ATTRIBUTE : EGL_BAD_PARAMETER);
    *value = (EGLAttrib)egl_device();
    return EGL_TRUE;
}
