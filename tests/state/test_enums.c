// Every enum that gl.xml lists for an advertised extension is accepted where it belongs.
//
// Each FOR_ENUMS below names some enums and uses them. One that none names must be a variable of
// glGet. So a new extension needs a line here only for its other kinds of enum.
#include "support/fixture.h"

#include <regex.h>
#include <stdio.h>
#include <string.h>

static const struct {
    const char *extension, *name; // the name has neither GL_ nor a vendor's suffix
    GLenum value;
} ENUMS[] = {
#include "every_enum.inc"
};

static bool is_claimed[COUNT_OF(ENUMS)];
static int refusals;

static GLint integers[256];
static void *pointer;
static const GLfloat ONES[] = {1, 1, 1, 1};
static const GLubyte PIXELS[64];

static void check_accepted(size_t index, int line) {
    GLenum error = glGetError();
    if (error)
        print_error("line %d: error %#x for GL_%s (%#x) of %s\n", line, error, ENUMS[index].name,
                    ENUMS[index].value, ENUMS[index].extension);
    refusals += error != 0;
}

// Checks the use of the enum before, and gives the next one that matches, or -1.
static int next_enum(int index, const char *pattern, int line) {
    static regex_t regex;
    if (index < 0) {
        char whole[512];
        snprintf(whole, sizeof whole, "^(%s)$", pattern);
        assert_int_equal(regcomp(&regex, whole, REG_EXTENDED | REG_NOSUB), 0);
        assert_gl_error(GL_NO_ERROR);
    } else {
        check_accepted(index, line);
    }
    while (++index < (int)COUNT_OF(ENUMS))
        if (regexec(&regex, ENUMS[index].name, 0, NULL, 0) == 0) {
            is_claimed[index] = true;
            return index;
        }
    regfree(&regex);
    return -1;
}

// Runs a statement for each ENUM whose whole name matches a regular expression.
#define FOR_ENUMS(pattern, ...)                                                                    \
    for (int index = -1; (index = next_enum(index, pattern, __LINE__)) >= 0;)                      \
    __VA_ARGS__
#define ENUM (ENUMS[index].value)

// Of a numbered series, only as many exist as a limit says.
#define IF_WITHIN(first, limit, call)                                                              \
    ((GLint)(ENUM - (first)) < get_integer(limit) ? (call) : (void)0)

static void give_image(GLenum target, GLenum internal_format, GLenum format, GLenum type) {
    glTexImage2D(target, 0, (GLint)internal_format, 1, 1, 0, format, type, PIXELS);
}

static void give_color_image(GLenum target, GLenum internal_format) {
    give_image(target, internal_format, GL_RGBA, GL_UNSIGNED_BYTE);
}

static void use_image_enums(void) {
    const GLenum flat = GL_TEXTURE_2D;
    FOR_ENUMS("(ALPHA|S?LUMINANCE|INTENSITY|S?RGBA?|R|RG)[0-9]*(_A(LPHA)?[0-9]*)?F?|"
              "COMPRESSED_(S?RGB|S?LUMINANCE|ALPHA|INTENSITY).*",
              give_color_image(flat, ENUM));
    FOR_ENUMS("COLOR_INDEX[0-9]+", give_image(flat, ENUM, GL_COLOR_INDEX, GL_UNSIGNED_BYTE));
    FOR_ENUMS("DEPTH_COMPONENT[0-9]+", give_image(flat, ENUM, GL_DEPTH_COMPONENT, GL_FLOAT));
    FOR_ENUMS("DEPTH(24)?_STENCIL8?|UNSIGNED_INT_24_8",
              give_image(flat, ENUM == GL_UNSIGNED_INT_24_8 ? GL_DEPTH_STENCIL : ENUM,
                         GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8));
    FOR_ENUMS("ABGR|BGRA?|RG", give_image(flat, GL_RGBA, ENUM, GL_UNSIGNED_BYTE));
    FOR_ENUMS("UNSIGNED_BYTE_3_3_2", give_image(flat, GL_RGB, GL_RGB, ENUM));
    FOR_ENUMS("UNSIGNED_[A-Z]+(_[0-9]+){4}|(HALF_)?FLOAT", give_image(flat, 4, GL_RGBA, ENUM));
    FOR_ENUMS("PROXY_TEXTURE_(2D|CUBE_MAP|RECTANGLE)|TEXTURE_(CUBE_MAP_.*|RECTANGLE)",
              give_color_image(ENUM, GL_RGBA));
    FOR_ENUMS("PROXY_TEXTURE_1D", glTexImage1D(ENUM, 0, 4, 1, 0, GL_RGBA, GL_BYTE, PIXELS));
    FOR_ENUMS("(PROXY_)?TEXTURE_3D",
              glTexImage3D(ENUM, 0, 4, 1, 1, 1, 0, GL_RGBA, GL_BYTE, PIXELS));
    FOR_ENUMS("(UN)?PACK_[A-Z_]*", glPixelStorei(ENUM, get_integer(ENUM)));
    give_color_image(flat, GL_COMPRESSED_RGBA_S3TC_DXT1_EXT);
    FOR_ENUMS("TEXTURE_([A-Z]+_(SIZE|TYPE)|DEPTH|COMPRESSED(_IMAGE_SIZE)?)",
              glGetTexLevelParameteriv(flat, 0, ENUM, integers));
}

static void set_texture_parameter_again(GLenum name) {
    glGetTexParameteriv(GL_TEXTURE_2D, name, integers);
    glTexParameteriv(GL_TEXTURE_2D, name, integers);
}

static void set_environment_again(GLenum target, GLenum name) {
    glGetTexEnviv(target, name, integers);
    glTexEnviv(target, name, integers);
}

static void use_texturing_enums(void) {
    const GLenum flat = GL_TEXTURE_2D, env = GL_TEXTURE_ENV;
    FOR_ENUMS("TEXTURE_(COMPARE_.*|WRAP_R|MAX_ANISOTROPY|PRIORITY|(MIN|MAX|BASE)_(LOD|LEVEL)|"
              "SWIZZLE_.*)|DEPTH_TEXTURE_MODE|GENERATE_MIPMAP",
              set_texture_parameter_again(ENUM));
    FOR_ENUMS("TEXTURE_RESIDENT", glGetTexParameteriv(flat, ENUM, integers));
    FOR_ENUMS("(MIRROR_)?CLAMP.*|MIRRORED_REPEAT", glTexParameteri(flat, GL_TEXTURE_WRAP_S, ENUM));
    FOR_ENUMS("COMPARE_R_TO_TEXTURE", glTexParameteri(flat, GL_TEXTURE_COMPARE_MODE, ENUM));
    FOR_ENUMS("COMBINE4?|REPLACE", glTexEnvi(env, GL_TEXTURE_ENV_MODE, ENUM));
    FOR_ENUMS("(COMBINE|SOURCE.|OPERAND.)_(RGB|ALPHA)|RGB_SCALE", set_environment_again(env, ENUM));
    FOR_ENUMS("ADD_SIGNED|INTERPOLATE|SUBTRACT|DOT3_.*|MODULATE_.*",
              glTexEnvi(env, GL_COMBINE_RGB, ENUM));
    FOR_ENUMS("CONSTANT|PRIMARY_COLOR|PREVIOUS", glTexEnvi(env, GL_SOURCE0_RGB, ENUM));
    FOR_ENUMS("COORD_REPLACE", set_environment_again(GL_POINT_SPRITE, ENUM));
    FOR_ENUMS("TEXTURE_LOD_BIAS", set_environment_again(GL_TEXTURE_FILTER_CONTROL, ENUM));
    FOR_ENUMS("TEXTURE_FILTER_CONTROL", set_environment_again(ENUM, GL_TEXTURE_LOD_BIAS));
    FOR_ENUMS("(NORMAL|REFLECTION)_MAP", glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, ENUM));
    FOR_ENUMS("TEXTURE[0-9]+", IF_WITHIN(GL_TEXTURE0, GL_MAX_TEXTURE_UNITS, glActiveTexture(ENUM)));
    glActiveTexture(GL_TEXTURE0);
}

static void attach_nothing(GLenum attachment) {
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, 0);
}

static void use_framebuffer_enums(void) {
    FOR_ENUMS("((READ|DRAW)_)?FRAMEBUFFER", glBindFramebufferEXT(ENUM, 1));
    FOR_ENUMS("RENDERBUFFER", glBindRenderbufferEXT(ENUM, 1));
    FOR_ENUMS("STENCIL_INDEX[0-9]+|DEPTH(24)?_STENCIL8?",
              glRenderbufferStorage(GL_RENDERBUFFER, ENUM, 1, 1));
    FOR_ENUMS("RENDERBUFFER_(WIDTH|HEIGHT|INTERNAL_FORMAT|SAMPLES|[A-Z]+_SIZE)",
              glGetRenderbufferParameteriv(GL_RENDERBUFFER, ENUM, integers));
    FOR_ENUMS("(DEPTH|STENCIL|DEPTH_STENCIL)_ATTACHMENT", attach_nothing(ENUM));
    FOR_ENUMS("COLOR_ATTACHMENT[0-9]+",
              IF_WITHIN(GL_COLOR_ATTACHMENT0, GL_MAX_COLOR_ATTACHMENTS, attach_nothing(ENUM)));
    glBindTexture(GL_TEXTURE_2D, 1);
    give_color_image(GL_TEXTURE_2D, GL_RGBA);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    FOR_ENUMS("FRAMEBUFFER_ATTACHMENT_.*",
              glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, ENUM,
                                                    integers));
    FOR_ENUMS("DRAW_BUFFER[0-9]+",
              IF_WITHIN(GL_DRAW_BUFFER0, GL_MAX_DRAW_BUFFERS, glGetIntegerv(ENUM, integers)));
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

static void use_imaging_enums(void) {
    const GLenum filter = GL_CONVOLUTION_2D;
    FOR_ENUMS("CONVOLUTION_[12]D|SEPARABLE_2D",
              glGetConvolutionParameteriv(ENUM, GL_CONVOLUTION_WIDTH, integers));
    FOR_ENUMS("(MAX_)?CONVOLUTION_[A-Z_]+", glGetConvolutionParameteriv(filter, ENUM, integers));
    FOR_ENUMS("REDUCE|[A-Z]+_BORDER",
              glConvolutionParameteri(filter, GL_CONVOLUTION_BORDER_MODE, ENUM));
    FOR_ENUMS("POST_.*_(SCALE|BIAS)", glPixelTransferi(ENUM, get_integer(ENUM)));
    FOR_ENUMS("(PROXY_)?HISTOGRAM", glHistogram(ENUM, 1, GL_RGBA, GL_FALSE));
    FOR_ENUMS("HISTOGRAM_.*", glGetHistogramParameteriv(GL_HISTOGRAM, ENUM, integers));
    FOR_ENUMS("MINMAX_.*", glGetMinmaxParameteriv(GL_MINMAX, ENUM, integers));
    FOR_ENUMS(".*COLOR_TABLE", glColorTable(ENUM, GL_RGBA, 1, GL_RGBA, GL_BYTE, PIXELS));
    FOR_ENUMS("COLOR_TABLE_.*", glGetColorTableParameteriv(GL_COLOR_TABLE, ENUM, integers));
}

static void map_and_unmap(GLenum access) {
    glMapBuffer(GL_ARRAY_BUFFER, access);
    glUnmapBuffer(GL_ARRAY_BUFFER);
}

static void use_buffer_enums(void) {
    const GLenum array = GL_ARRAY_BUFFER;
    FOR_ENUMS("((ELEMENT_)?ARRAY|PIXEL_.*|COPY_.*)_BUFFER", glBindBuffer(ENUM, 0));
    glBindBuffer(array, 1);
    FOR_ENUMS("(STREAM|STATIC|DYNAMIC)_.*", glBufferData(array, 4, NULL, ENUM));
    FOR_ENUMS("BUFFER_(SIZE|USAGE|ACCESS|MAPPED)", glGetBufferParameteriv(array, ENUM, integers));
    FOR_ENUMS("BUFFER_MAP_POINTER", glGetBufferPointerv(array, ENUM, &pointer));
    FOR_ENUMS("(READ|WRITE)_(ONLY|WRITE)", map_and_unmap(ENUM));
    FOR_ENUMS(".*_ARRAY", (glEnableClientState(ENUM), (void)glIsEnabled(ENUM)));
    FOR_ENUMS(".*[^B]_ARRAY_POINTER|DEBUG_CALLBACK_.*", glGetPointerv(ENUM, &pointer));
    FOR_ENUMS("SAMPLES_PASSED", (glBeginQuery(ENUM, 1), glEndQuery(ENUM)));
    FOR_ENUMS("QUERY_COUNTER_BITS|CURRENT_QUERY", glGetQueryiv(GL_SAMPLES_PASSED, ENUM, integers));
    FOR_ENUMS("QUERY_RESULT.*", glGetQueryObjectiv(1, ENUM, integers));
}

static void use_drawing_enums(void) {
    FOR_ENUMS("MULTISAMPLE|SAMPLE_(ALPHA_.*|COVERAGE)|POINT_SPRITE|TEXTURE_(3D|CUBE_MAP|RECTANGLE)|"
              "POLYGON_OFFSET|RESCALE_NORMAL|COLOR_SUM|STENCIL_TEST_TWO_SIDE|DEPTH_CLAMP|MINMAX|"
              "(VERTEX|FRAGMENT)_PROGRAM.*|DEBUG_OUTPUT.*",
              (glEnable(ENUM), glDisable(ENUM), glGetIntegerv(ENUM, integers)));
    FOR_ENUMS(".*_HINT", glHint(ENUM, get_integer(ENUM)));
    FOR_ENUMS("(ONE_MINUS_)?CONSTANT_(COLOR|ALPHA)", glBlendFunc(ENUM, ENUM));
    FOR_ENUMS("FUNC_.*|MIN|MAX", glBlendEquation(ENUM));
    FOR_ENUMS("(INCR|DECR)_WRAP", glStencilOp(ENUM, ENUM, ENUM));
    FOR_ENUMS("POINT_(SIZE_M..|FADE_.*)|(POINT_)?DISTANCE_ATTENUATION",
              (glPointParameterfv(ENUM, ONES), glGetIntegerv(ENUM, integers)));
    FOR_ENUMS("FOG_COORDINATE|FRAGMENT_DEPTH", glFogi(GL_FOG_COORDINATE_SOURCE, ENUM));
    FOR_ENUMS("EYE_.*", glFogi(GL_FOG_DISTANCE_MODE_NV, ENUM));
    FOR_ENUMS("(SINGLE|SEPARATE_SPECULAR)_COLOR",
              glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, ENUM));
    FOR_ENUMS("PHONG", glShadeModel(ENUM));
    FOR_ENUMS("(FIRST|LAST)_VERTEX_CONVENTION", glProvokingVertexEXT(ENUM));
    FOR_ENUMS("MATRIX[0-9]+",
              IF_WITHIN(GL_MATRIX0_ARB, GL_MAX_PROGRAM_MATRICES_ARB, glMatrixMode(ENUM)));
}

static GLenum program_target_of(const char *extension) {
    return strstr(extension, "fragment") ? GL_FRAGMENT_PROGRAM_ARB : GL_VERTEX_PROGRAM_ARB;
}

static void query_object(GLhandleARB object, GLenum name) {
    glGetObjectParameterivARB(object, name, integers);
    glDeleteObjectARB(object);
}

static void query_fence(GLenum name) {
    GLsync fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    glGetSynciv(fence, name, 1, NULL, integers);
    glDeleteSync(fence);
}

// GL_OBJECT_TYPE and GL_OBJECT_TYPE_ARB have different values.
static void query_object_type(GLenum name) {
    if (name == GL_OBJECT_TYPE)
        query_fence(name);
    else
        query_object(glCreateProgramObjectARB(), name);
}

static void mute_messages(GLenum source, GLenum type, GLenum severity) {
    glDebugMessageControlARB(source, type, severity, 0, NULL, GL_FALSE);
}

static void use_shader_and_debug_enums(void) {
    const GLenum any = GL_DONT_CARE;
    FOR_ENUMS("(MAX_)?PROGRAM_(.*(INSTRUCTIONS|TEMPORARIES|PARAMETERS|ATTRIBS|INDIRECTIONS|"
              "REGISTERS|LIMITS)|LENGTH|FORMAT|BINDING)",
              glGetProgramivARB(program_target_of(ENUMS[index].extension), ENUM, integers));
    FOR_ENUMS("PROGRAM_STRING",
              glGetProgramStringARB(program_target_of(ENUMS[index].extension), ENUM, integers));
    FOR_ENUMS("PROGRAM_ERROR_STRING|SHADING_LANGUAGE_VERSION", glGetString(ENUM));
    FOR_ENUMS("VERTEX_ATTRIB_ARRAY_POINTER", glGetVertexAttribPointervARB(1, ENUM, &pointer));
    FOR_ENUMS("VERTEX_ATTRIB_ARRAY_[^P].*|CURRENT_VERTEX_ATTRIB",
              glGetVertexAttribivARB(1, ENUM, integers));
    FOR_ENUMS("(VERTEX|FRAGMENT)_SHADER", glDeleteObjectARB(glCreateShaderObjectARB(ENUM)));
    FOR_ENUMS("OBJECT_TYPE", query_object_type(ENUM));
    FOR_ENUMS("OBJECT_(SUBTYPE|COMPILE_STATUS|SHADER_SOURCE_LENGTH)",
              query_object(glCreateShaderObjectARB(GL_VERTEX_SHADER), ENUM));
    FOR_ENUMS("OBJECT_((DELETE|LINK|VALIDATE)_STATUS|INFO_LOG_LENGTH|ATTACHED_OBJECTS|ACTIVE_.*)",
              query_object(glCreateProgramObjectARB(), ENUM));
    FOR_ENUMS("SYNC_(CONDITION|STATUS|FLAGS)", query_fence(ENUM));
    FOR_ENUMS("SYNC_GPU_COMMANDS_COMPLETE", glDeleteSync(glFenceSync(ENUM, 0)));
    FOR_ENUMS("DEBUG_SOURCE_.*", mute_messages(ENUM, any, any));
    FOR_ENUMS("DEBUG_TYPE_.*", mute_messages(any, ENUM, any));
    FOR_ENUMS("DEBUG_SEVERITY_.*", mute_messages(any, any, ENUM));
}

// These are not for any command to accept or refuse by themselves.
static void pass_over_the_rest(void) {
    // Errors and other results.
    FOR_ENUMS("INVALID_.*|.*_TOO_LARGE|STACK_.*FLOW|FRAMEBUFFER_(.*COMPLETE.*|UN.*|DEFAULT)|INDEX|"
              "UNSIGNED_NORMALIZED|(PROGRAM|SHADER)_OBJECT|(FLOAT|INT|BOOL)_(VEC|MAT).|BOOL|"
              "SAMPLER_.*|SYNC_FENCE|.*SIGNALED|TIMEOUT_.*|CONDITION_SATISFIED|WAIT_FAILED",
              (void)0);
    // Bits of masks, and what needs a valid program or an object of its kind.
    FOR_ENUMS(".*_BIT|PROGRAM_FORMAT_ASCII|BUFFER|SHADER|PROGRAM|QUERY|DISPLAY_LIST", (void)0);
    // Their specifications define these only together with extensions that KilnGL lacks.
    FOR_ENUMS("WEIGHT_ARRAY_.*|RG?[0-9]+U?I|RG_INTEGER|PROGRAM_PIPELINE|SAMPLER", (void)0);
}

static void every_enum_is_accepted(void **state) {
    (void)state;
    use_image_enums();
    use_texturing_enums();
    use_framebuffer_enums();
    use_imaging_enums();
    use_buffer_enums();
    use_drawing_enums();
    use_shader_and_debug_enums();
    pass_over_the_rest();
    for (size_t i = 0; i < COUNT_OF(ENUMS); i++)
        if (!is_claimed[i]) {
            glGetIntegerv(ENUMS[i].value, integers);
            check_accepted(i, __LINE__);
        }
    assert_int_equal(refusals, 0);
}

static void the_old_name_of_replace_replaces(void **state) {
    (void)state;
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "\x10\x20\x30\x40");
    glEnable(GL_TEXTURE_2D);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE_EXT);
    glColor4f(0, 0, 0, 0);
    glRectf(-1, -1, 1, 1);
    assert_pixel(0, 0, 0x10203040);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(every_enum_is_accepted),
        GL_TEST(the_old_name_of_replace_replaces),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
