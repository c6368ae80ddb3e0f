#include "shader/optimize/optimize.h"

IrShader ir_optimize(const IrShader *source) {
    IrShader result = ir_simplify(source);
    ir_prune(&result); // first, so that ir_fuse counts only the uses that matter
    ir_fuse(&result);
    ir_prune(&result);
    return result;
}
