#include "core/memory.h"

#if __has_include(<malloc.h>)
#include <malloc.h>
#endif

namespace eyepoint {

void return_spare_memory() {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

}  // namespace eyepoint
