#include "app/window/keyboard.h"

#include "app/window/input/key_names.h"
#include "core/text.h"

namespace eyepoint {

Asked::Asked(const Window& window, const ControlMapping& mapping) {
    for (std::size_t i = 0; i < action_table.size(); ++i) {
        pressed_[i] = mapping.pressed(Action{i});
        held_[i] = mapping.held(Action{i});
        for (const std::string_view name : split(mapping.bindings.keys_for(Action{i}), ' ')) {
            const std::optional<int> key = key_named(name);
            if (key && window.pressed(*key)) pressed_.set(i);
            if (key && window.held(*key)) held_.set(i);
        }
    }
}

KeyAxes KeyAxes::of(const Asked& asked) {
    return {.forward = asked.axis(Action::back, Action::forward),
            .turn = asked.axis(Action::left, Action::right),
            .slide = asked.axis(Action::slide_left, Action::slide_right),
            .climb = asked.axis(Action::down, Action::up),
            .trim = {asked.axis(Action::trim_left, Action::trim_right),
                     asked.axis(Action::trim_back, Action::trim_forward)}};
}

}  // namespace eyepoint
