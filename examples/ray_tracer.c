// Whitted's ray tracer: each hit sends a ray to the light, one reflected and one refracted.
// GL only shows the result, through glDrawPixels.
#include "example.h"

typedef struct Vector {
    float x, y, z;
} Vector;

typedef struct Sphere {
    Vector center;
    float radius;
    Vector color;
    float reflected, refracted;
} Sphere;

enum { SPHERE_COUNT = 4, MAX_BOUNCES = 5 };
static const Sphere spheres[SPHERE_COUNT] = {
    {{0, -101, -5}, 100, {0.9f, 0.8f, 0.3f}, 0.1f, 0}, // the ground
    {{-1.9f, 0, -6}, 1, {0.8f, 0.1f, 0.1f}, 0.15f, 0},
    {{0.2f, 0.2f, -7.5f}, 1.2f, {0.1f, 0.1f, 0.1f}, 0.8f, 0},
    {{1.4f, -0.2f, -4.6f}, 0.8f, {0, 0, 0}, 0.1f, 0.85f},
};
static const Vector to_light = {-0.48f, 0.64f, 0.6f}, white = {1, 1, 1}, zero = {0, 0, 0};

static Vector add_scaled(Vector a, Vector b, float scale) {
    return (Vector){a.x + b.x * scale, a.y + b.y * scale, a.z + b.z * scale};
}

static float dot(Vector a, Vector b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static Vector normalize(Vector a) {
    return add_scaled(zero, a, 1 / sqrtf(dot(a, a)));
}

// Solves |origin + distance * ray - center| = radius, ignoring the surface that the ray leaves.
static const Sphere *first_hit(Vector origin, Vector ray, float *distance) {
    const Sphere *first = NULL;
    *distance = INFINITY;
    for (const Sphere *sphere = spheres; sphere < spheres + SPHERE_COUNT; sphere++) {
        Vector offset = add_scaled(sphere->center, origin, -1);
        float middle = dot(offset, ray);
        float square = middle * middle - dot(offset, offset) + sphere->radius * sphere->radius;
        for (int side = -1; side <= 1 && square >= 0; side += 2) {
            float root = middle + side * sqrtf(square);
            if (root > 0.01f && root < *distance) {
                *distance = root;
                first = sphere;
            }
        }
    }
    return first;
}

// Snell's law, for glass.
static Vector refract(Vector ray, Vector normal) {
    float cosine = dot(ray, normal), ratio = cosine < 0 ? 1 / 1.5f : 1.5f;
    float new_cosine = sqrtf(fmaxf(0, 1 - ratio * ratio * (1 - cosine * cosine)));
    return add_scaled(add_scaled(zero, ray, ratio), normal,
                      copysignf(new_cosine, cosine) - ratio * cosine);
}

static Vector trace(Vector origin, Vector ray, int bounces) {
    float distance;
    const Sphere *sphere = first_hit(origin, ray, &distance);
    if (!sphere)
        return (Vector){0.6f - 0.4f * ray.y, 0.75f - 0.3f * ray.y, 0.95f};
    Vector point = add_scaled(origin, ray, distance);
    Vector normal = normalize(add_scaled(point, sphere->center, -1));
    Vector mirrored = add_scaled(ray, normal, -2 * dot(ray, normal));

    float lit = first_hit(point, to_light, &distance) ? 0 : 1;
    float diffuse = 0.2f + 0.8f * lit * fmaxf(0, dot(normal, to_light));
    if (sphere == spheres && (int)(floorf(point.x) + floorf(point.z)) % 2)
        diffuse *= 0.4f;
    Vector color = add_scaled(zero, sphere->color, diffuse);
    color = add_scaled(color, white, lit * powf(fmaxf(0, dot(mirrored, to_light)), 60));
    if (bounces > 0)
        color = add_scaled(color, trace(point, mirrored, bounces - 1), sphere->reflected);
    if (bounces > 0 && sphere->refracted > 0)
        color = add_scaled(color, trace(point, normalize(refract(ray, normal)), bounces - 1),
                           sphere->refracted);
    return color;
}

static void display(void) {
    int width = glutGet(GLUT_WINDOW_WIDTH), height = glutGet(GLUT_WINDOW_HEIGHT);
    Vector *image = malloc(sizeof(Vector) * width * height);
    if (!image)
        return;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            Vector ray = {x + 0.5f - width / 2.0f, y + 0.5f - height * 0.65f, -1.4f * height};
            image[y * width + x] = trace((Vector){0, 0.5f, 0}, normalize(ray), MAX_BOUNCES);
        }
    }
    glWindowPos2i(0, 0);
    glDrawPixels(width, height, GL_RGB, GL_FLOAT, image);
    free(image);
    glutSwapBuffers();
}

int main(int argc, char **argv) {
    open_window(argc, argv, "Ray tracing", 0);
    glutDisplayFunc(display);
    glutMainLoop();
}
