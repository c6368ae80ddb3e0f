// A tree of bounding boxes. Each node stands for a run of leaves, and its children for the halves.
#include "glu/planar/box_tree.h"

#include "base/macros.h"

enum { LEAVES_PER_NODE = 8 };

// How near a box must be to a line, in units of the grid: half a unit, and room for rounding
// errors.
static const double NEARNESS = 8;

typedef struct {
    const BoxTree *tree;
    Point a, b;
    Box bounds;
    int first_leaf;
    BoxVisitor *visit;
    void *argument;
} Search;

static Box box_union(Box a, Box b) {
    return (Box){
        {a.low.x < b.low.x ? a.low.x : b.low.x, a.low.y < b.low.y ? a.low.y : b.low.y},
        {a.high.x > b.high.x ? a.high.x : b.high.x, a.high.y > b.high.y ? a.high.y : b.high.y}};
}

static Box box_between(Point a, Point b) {
    return box_union((Box){a, a}, (Box){b, b});
}

// Moves bit i to bit 2i.
static uint64_t spread_bits(uint64_t bits) {
    bits = (bits | bits << 16) & 0x0000ffff0000ffff;
    bits = (bits | bits << 8) & 0x00ff00ff00ff00ff;
    bits = (bits | bits << 4) & 0x0f0f0f0f0f0f0f0f;
    bits = (bits | bits << 2) & 0x3333333333333333;
    return (bits | bits << 1) & 0x5555555555555555;
}

// The leading bits of the coordinate halfway between two.
static uint64_t coarse_middle(double a, double b) {
    return (uint64_t)(((int64_t)(a + b) >> (GRID_BITS - 29)) + (INT64_C(1) << 30));
}

bool box_tree_add(BoxTree *tree, Point a, Point b, int item) {
    uint64_t order = spread_bits(coarse_middle(a.x, b.x)) | spread_bits(coarse_middle(a.y, b.y))
                                                                << 1;
    return ARRAY_PUSH(tree->leaves, (BoxLeaf){order, box_between(a, b), item});
}

static int compare_leaves(const void *a, const void *b) {
    return COMPARE(((const BoxLeaf *)a)->order, ((const BoxLeaf *)b)->order);
}

static Box bound_node(BoxTree *tree, int node, int begin, int end) {
    if (end - begin > LEAVES_PER_NODE) {
        int middle = (begin + end) / 2;
        return tree->nodes[node] = box_union(bound_node(tree, 2 * node, begin, middle),
                                             bound_node(tree, 2 * node + 1, middle, end));
    }
    Box bounds = tree->leaves.items[begin].box;
    for (int i = begin + 1; i < end; i++)
        bounds = box_union(bounds, tree->leaves.items[i].box);
    return tree->nodes[node] = bounds;
}

bool box_tree_build(BoxTree *tree) {
    if (tree->leaves.count == 0)
        return true;
    tree->nodes = malloc(4 * (tree->leaves.count / LEAVES_PER_NODE + 1) * sizeof(Box));
    if (!tree->nodes)
        return false;
    ARRAY_SORT(tree->leaves, compare_leaves);
    bound_node(tree, 1, 0, tree->leaves.count);
    return true;
}

void box_tree_destroy(BoxTree *tree) {
    free(tree->leaves.items);
    free(tree->nodes);
}

// The axes that could separate the two are x, y and the segment's normal.
static bool touches(const Search *search, Box box) {
    if (box.high.x < search->bounds.low.x || box.low.x > search->bounds.high.x ||
        box.high.y < search->bounds.low.y || box.low.y > search->bounds.high.y)
        return false;
    double dx = search->b.x - search->a.x, dy = search->b.y - search->a.y;
    Point half = {(box.high.x - box.low.x) / 2, (box.high.y - box.low.y) / 2};
    double distance =
        dx * (box.low.y + half.y - search->a.y) - dy * (box.low.x + half.x - search->a.x);
    return fabs(distance) <= fabs(dx) * (half.y + NEARNESS) + fabs(dy) * (half.x + NEARNESS);
}

static bool search_node(const Search *search, int node, int begin, int end) {
    if (end <= search->first_leaf || !touches(search, search->tree->nodes[node]))
        return true;
    if (end - begin > LEAVES_PER_NODE) {
        int middle = (begin + end) / 2;
        return search_node(search, 2 * node, begin, middle) &&
               search_node(search, 2 * node + 1, middle, end);
    }
    for (int i = max_int(begin, search->first_leaf); i < end; i++) {
        const BoxLeaf *leaf = &search->tree->leaves.items[i];
        if (touches(search, leaf->box) && !search->visit(search->argument, leaf->item))
            return false;
    }
    return true;
}

bool box_tree_search(const BoxTree *tree, Point a, Point b, int first_leaf, BoxVisitor *visit,
                     void *argument) {
    Search search = {tree, a, b, box_between(a, b), first_leaf, visit, argument};
    return search_node(&search, 1, 0, tree->leaves.count);
}
