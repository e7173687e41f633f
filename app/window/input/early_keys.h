// Keys that were already down when the window took the keyboard. GLFW knows only of later presses, so these
// are asked of X11 itself. Elsewhere there are none.
#pragma once

#include <array>

namespace eyepoint {

class EarlyKeys {
public:
    // Once a frame.
    void update(bool focused);
    // `key` is GLFW's.
    [[nodiscard]] bool held(int key) const;

private:
    std::array<char, 32> down_{};  // a bit for each of X11's key codes
    bool focused_ = false;
};

}  // namespace eyepoint
