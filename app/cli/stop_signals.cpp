#include "app/cli/stop_signals.h"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdlib>

#include "io/text/output_file.h"

namespace eyepoint {
namespace {

constexpr unsigned grace_s = 5;

std::atomic<int> graceful_stops = 0;
std::atomic<int> signal_that_asked = 0;
bool signal_is_normal_end = false;

void stop_by_signal(int caught) {
    OutputFile::remove_all_drafts();
    std::signal(caught, SIG_DFL);
    std::raise(caught);
}

void on_stop_signal(int caught) {
    if (graceful_stops == 0 || caught == SIGPIPE) return stop_by_signal(caught);
    if (int none = 0; !signal_that_asked.compare_exchange_strong(none, caught)) return;
    std::signal(SIGALRM, [](int) { stop_by_signal(signal_that_asked); });
    alarm(grace_s);
}

}  // namespace

void handle_stop_signals() {
    for (const int stop : {SIGINT, SIGTERM, SIGHUP, SIGPIPE})
        if (std::signal(stop, on_stop_signal) == SIG_IGN) std::signal(stop, SIG_IGN);  // as under nohup
    std::signal(SIGXFSZ, SIG_IGN);  // so that a limit on a file's size is reported as a full disk is
    std::atexit(OutputFile::remove_all_drafts);  // Xlib exits when its display goes
}

GracefulStop::GracefulStop() { ++graceful_stops; }

GracefulStop::~GracefulStop() {
    if (--graceful_stops == 0) alarm(0);
}

bool GracefulStop::asked() { return signal_that_asked != 0; }

void GracefulStop::take_as_normal_end() {
    // A shell starts a job in the background with INT ignored, and a script then stops it with just that.
    std::signal(SIGINT, on_stop_signal);
    signal_is_normal_end = true;
}

void GracefulStop::pass_on_signal() {
    if (asked() && !signal_is_normal_end) stop_by_signal(signal_that_asked);
}

}  // namespace eyepoint
