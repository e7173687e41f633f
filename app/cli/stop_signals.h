// What INT, TERM, HUP and a broken pipe do: the program ends by that signal, leaving its logs and no drafts.
#pragma once

namespace eyepoint {

void handle_stop_signals();

// While one lives, a signal only asks the program to stop, so that it can finish its files. A program that
// has not done so within a few seconds is stopped anyway.
class GracefulStop {
public:
    GracefulStop();
    GracefulStop(const GracefulStop&) = delete;
    GracefulStop& operator=(const GracefulStop&) = delete;
    ~GracefulStop();

    [[nodiscard]] static bool asked();
    // For a command whose usual end is a signal.
    static void take_as_normal_end();
    // Ends the program by the signal that asked, if one did.
    static void pass_on_signal();
};

}  // namespace eyepoint
