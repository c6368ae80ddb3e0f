// A GLFW program.
#include "scene.h"

#include <GLFW/glfw3.h>
#include <stdlib.h>

int main(void) {
    GLFWwindow *window =
        glfwInit() ? glfwCreateWindow(SCENE_SIZE, SCENE_SIZE, "", NULL, NULL) : NULL;
    if (!window)
        return EXIT_FAILURE;
    glfwMakeContextCurrent(window);
    glfwSetTime(0);
    for (;;) {
        glfwPollEvents();
        draw_scene(glfwGetTime());
        glfwSwapBuffers(window);
    }
}
