#include "tests/support/process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

namespace eyepoint::test {
namespace {

// The program tells of its progress only where the machine is slow, and no test may depend on that.
std::string without_progress(std::string text) {
    constexpr std::size_t bar_and_figure = std::string_view{"[######################## ]  99"}.size();
    for (std::size_t end = 0; (end = text.find("%\n", end)) != std::string::npos;) {
        if (end < bar_and_figure || text[end - bar_and_figure] != '[' || text[end - 5] != ']') {
            ++end;
            continue;
        }
        const std::size_t line = text.rfind('\n', end) + 1;
        text.erase(line, end + 2 - line);
        end = line;
    }
    return text;
}

}  // namespace

Process::Process(const Words& command, const Words& environment, const std::string& directory) {
    // Mesa would remark on standard error that a variable has changed one of its options.
    Words words{"env", "--default-signal", "-C", directory, "MESA_DEBUG=silent"};
    words.insert(words.end(), environment.begin(), environment.end());
    words.insert(words.end(), command.begin(), command.end());
    std::vector<char*> pointers(words.size() + 1);
    std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });

    posix_spawn_file_actions_t redirects;
    posix_spawn_file_actions_init(&redirects);
    posix_spawn_file_actions_addopen(&redirects, STDOUT_FILENO, streams_.path("out").c_str(),
                                     O_WRONLY | O_CREAT, 0600);
    posix_spawn_file_actions_addopen(&redirects, STDERR_FILENO, streams_.path("err").c_str(),
                                     O_WRONLY | O_CREAT, 0600);
    const int error = posix_spawnp(&id_, pointers[0], &redirects, nullptr, pointers.data(), environ);
    posix_spawn_file_actions_destroy(&redirects);
    if (error != 0) throw std::runtime_error{"the test could not start " + command[0]};
}

Process::~Process() {
    if (id_ == 0) return;
    kill(id_, SIGTERM);
    waitpid(id_, nullptr, 0);
}

Outcome Process::wait() {
    int status = 0;
    waitpid(id_, &status, 0);
    id_ = 0;
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), out_so_far(),
            without_progress(err_so_far())};
}

Outcome Process::stop(int signal) {
    kill(id_, signal);
    return wait();
}

Words eyepoint_command(Words arguments) {
    arguments.insert(arguments.begin(), EYEPOINT_PROGRAM);
    return arguments;
}

}  // namespace eyepoint::test
