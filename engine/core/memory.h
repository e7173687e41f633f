#pragma once

namespace eyepoint {

// Hands the allocator's free pages back to the system. It takes some milliseconds.
void return_spare_memory();

}  // namespace eyepoint
