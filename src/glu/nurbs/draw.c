// Draws a NURBS curve as lines, and an untrimmed surface as strips.
#include "gl/list/branch.h"
#include "glu/nurbs/trim.h"

static void draw_curve(const NurbsOutput *output, const KnotSpanArray *spans) {
    for (const KnotSpan *span = spans->items; span < spans->items + spans->count; span++) {
        output_begin(output, GL_LINE_STRIP);
        for (int step = 0; step <= span->steps; step++)
            output_vertex(output,
                          output_evaluate(output, (Parameters){{span_parameter(span, step)}},
                                          (Parameters){{span_middle(span)}}));
        output_end(output);
    }
}

// Each strip leaves its far side in `vertices` for the next.
typedef struct {
    NurbsColumn column;
    NurbsVertex vertices[2]; // of the even rows and the odd ones
} GridColumn;

static void draw_patch(const NurbsOutput *output, const KnotSpan *u, const KnotSpan *v,
                       GridColumn *grid) {
    Parameters inside = {{span_middle(u), span_middle(v)}};
    for (int j = 0; j <= v->steps; j++) {
        NurbsRow row;
        output_prepare_row(output, j ? span_parameter(v, j) : v->start, inside, &row);
        for (int i = 0; i <= u->steps; i++)
            output_evaluate_at(output, &grid[i].column, &row, &grid[i].vertices[j % 2]);
        if (j == 0)
            continue;
        output_begin(output, GL_TRIANGLE_STRIP);
        for (int i = 0; i <= u->steps; i++) {
            output_vertex(output, grid[i].vertices[j % 2]);
            output_vertex(output, grid[i].vertices[1 - j % 2]);
        }
        output_end(output);
    }
}

static GLenum draw_surface(const NurbsOutput *output, const Sampling *sampling) {
    const KnotSpanArray *spans = sampling->spans;
    for (const KnotSpan *u = spans[U].items; u < spans[U].items + spans[U].count; u++) {
        GridColumn *grid = malloc((u->steps + 1) * sizeof *grid);
        if (!grid)
            return GLU_OUT_OF_MEMORY;
        for (int i = 0; i <= u->steps; i++)
            output_prepare_column(output, span_parameter(u, i), span_middle(u), &grid[i].column);
        for (int j = 0; j < spans[V].count; j++)
            draw_patch(output, u, &spans[V].items[j], grid);
        free(grid);
    }
    return 0;
}

typedef struct {
    const GLUnurbs *nurbs;
    Sampling sampling;
    bool automatic_normals;
    GLenum error;
} Drawing;

static void draw_shape(void *argument) {
    Drawing *drawing = argument;
    const GLUnurbs *nurbs = drawing->nurbs;
    NurbsOutput output = output_open(nurbs, drawing->automatic_normals);
    if (!nurbs->shape.is_surface)
        draw_curve(&output, &drawing->sampling.spans[U]);
    else if (nurbs->shape.trims.count || nurbs->display_mode == GLU_OUTLINE_PATCH)
        drawing->error = nurbs_draw_trimmed(&output, &drawing->sampling);
    else
        drawing->error = draw_surface(&output, &drawing->sampling);
    output_close(&output);
}

static bool is_compiling_a_list(void) {
    GLint list = 0;
    glGetIntegerv(GL_LIST_INDEX, &list);
    return list != 0;
}

// A display list gets a surface twice, with automatic normals and without.
static GLenum draw_into_list(Drawing *drawing) {
    list_compile_branch(false, draw_shape, drawing);
    GLenum first_error = drawing->error;
    drawing->automatic_normals = true;
    list_compile_branch(true, draw_shape, drawing);
    return first_error ? first_error : drawing->error;
}

static GLenum choose_normals_and_draw(Drawing *drawing) {
    const NurbsShape *shape = &drawing->nurbs->shape;
    if (shape->is_surface && drawing->nurbs->mode == GLU_NURBS_TESSELLATOR)
        drawing->automatic_normals = !shape->maps[MAP_NORMAL].points;
    else if (shape->is_surface && is_compiling_a_list())
        return draw_into_list(drawing);
    else if (shape->is_surface)
        drawing->automatic_normals = glIsEnabled(GL_AUTO_NORMAL);
    draw_shape(drawing);
    return drawing->error;
}

GLenum nurbs_draw(const GLUnurbs *nurbs) {
    if (nurbs->culling && nurbs_is_out_of_view(nurbs))
        return 0;
    Drawing drawing = {.nurbs = nurbs};
    GLenum error = nurbs_sample_shape(nurbs, &drawing.sampling);
    error = error ? error : choose_normals_and_draw(&drawing);
    free(drawing.sampling.spans[U].items);
    free(drawing.sampling.spans[V].items);
    return error;
}
