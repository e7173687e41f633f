#include "app/commands/split_shot.h"

#include "app/cli/arguments.h"
#include "core/text.h"

namespace eyepoint {

std::optional<SplitShot> SplitShot::of(const SplitOptions& options) {
    if (!options.split && !options.show_me) {
        if (options.magnify || options.divider != SplitOptions{}.divider)
            throw InputError{{options.magnify ? "--magnify" : "--divider"}, "needs --split or --show-me"};
        return std::nullopt;
    }
    const Source flag{options.split ? "--split" : "--show-me"};
    SplitShot shot{feature_named(options.split ? *options.split : *options.show_me, flag),
                   {static_cast<float>(parse_within("--divider", options.divider, 0.0, 1.0))}};
    const Feature& feature = feature_table[shot.key.row()];
    if (!feature.is_switch())
        throw InputError{flag, fmt::format("{} is not a switch, so it has no on and off", feature.name)};
    if (options.show_me) {
        const LessonStep* view = show_me_view(shot.key);
        if (view == nullptr)
            throw InputError{
                flag, fmt::format("{} has no view of its own; give a scene and --split", feature.name)};
        shot.staging = &view->staging;
        shot.layout.magnified = view->staging.magnified;
    }
    if (!options.magnify) return shot;
    const auto parts = two_parts("--magnify", *options.magnify, ',', "X,Y, each from 0 to 1");
    shot.layout.magnified =
        vec2{parse_within("--magnify", parts[0], 0.0, 1.0), parse_within("--magnify", parts[1], 0.0, 1.0)};
    return shot;
}

}  // namespace eyepoint
