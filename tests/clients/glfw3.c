// A client of GLFW that would like OpenGL 3.3, and falls back.
#include "client.h"

#include <GLFW/glfw3.h>
#include <stddef.h>

static void *find(const char *name) {
    return (void *)glfwGetProcAddress(name);
}

static void swap(void) {
    glfwSwapBuffers(glfwGetCurrentContext());
}

static GLFWwindow *create_window(int major, int minor) {
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, major);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, minor);
    return glfwCreateWindow(CLIENT_SIZE, CLIENT_SIZE, "GLFW", NULL, NULL);
}

int main(void) {
    if (glfwInit() && create_window(3, 3))
        return client_fail("OpenGL 3.3 was not refused");
    GLFWwindow *window = create_window(1, 5);
    if (!window)
        return client_fail("GLFW made no window");
    glfwMakeContextCurrent(window);
    glfwSwapInterval(1);
    int status = client_draw_and_check(find, swap);
    glfwTerminate();
    return status;
}
