// What `render` makes of --split and --show-me.
#pragma once

#include "app/commands/commands.h"
#include "io/runs/lesson_file.h"
#include "sim/lessons/split_picture.h"

namespace eyepoint {

struct SplitShot {
    FeatureKey key;
    SplitLayout layout;
    const Staging* staging = nullptr;  // of --show-me

    // Nothing if neither option is given. Throws InputError.
    [[nodiscard]] static std::optional<SplitShot> of(const SplitOptions& options);
};

}  // namespace eyepoint
