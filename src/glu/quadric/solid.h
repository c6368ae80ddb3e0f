// Spheres, cylinders and disks (GLU 1.3, ch. 6). Each is a profile turned about the z axis.
#pragma once

#include <GL/glu.h>
#include <stdbool.h>

// SGI's GLU draws no finer than this, so programs ask for thousands of slices at no cost.
enum { MAX_DIVISIONS = 239 };

struct GLUquadric {
    GLenum style, normals, orientation;
    bool textured;
    void (*on_error)(GLenum error);
};

// A point of the profile, which becomes a ring.
typedef struct {
    float radius, z;
    float normal_radius, normal_z;
    float texture; // t; on a disk, the distance from the middle of the texture
} Ring;

// An angle, clockwise from the y axis.
typedef struct {
    float x, y;
    float s;
} Spoke;

typedef enum { SPHERE, CYLINDER, DISK } Kind;

typedef struct {
    const GLUquadric *quadric;
    Kind kind;
    bool whole_turn;
    int slices, stacks;
    Spoke spokes[MAX_DIVISIONS + 1];
    Spoke middles[MAX_DIVISIONS];  // halfway from each spoke to the next; only for GLU_FLAT
    Ring rings[MAX_DIVISIONS + 1]; // from a sphere's top, a cylinder's base or a disk's rim
} Solid;

void solid_draw(const Solid *solid);
