// The layout of --help, which the manual page is made from. CLI11's own differs between its versions.
#pragma once

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include <string>

namespace eyepoint {

class HelpFormatter : public CLI::Formatter {
public:
    std::string make_help(const CLI::App* app, std::string name, CLI::AppFormatMode /*mode*/) const override {
        std::string usage;
        std::string positionals;
        std::string options;
        std::string commands;
        for (const CLI::Option* option : app->get_options()) {
            const bool positional = option->get_positional();
            if (positional) usage += " " + make_option_usage(option);
            (positional ? positionals : options) +=
                row(option->get_name(positional, !positional) + make_option_opts(option),
                    option->get_description());
        }
        for (const CLI::App* command : app->get_subcommands({}))
            commands += row(command->get_name(), command->get_description());
        if (!commands.empty()) usage += " [SUBCOMMAND]";
        return fmt::format("{}\nUsage: {} [OPTIONS]{}\n{}{}{}\n", app->get_description(), name, usage,
                           section("Positionals", positionals), section("Options", options),
                           section("Subcommands", commands));
    }

private:
    static std::string row(const std::string& head, const std::string& meaning) {
        constexpr std::size_t head_width = 28;  // app/package/manual.cmake reads by this column
        if (head.size() < head_width) return fmt::format("  {:{}}{}\n", head, head_width, meaning);
        return fmt::format("  {}\n  {:{}}{}\n", head, "", head_width, meaning);
    }

    static std::string section(const char* title, const std::string& rows) {
        return rows.empty() ? "" : fmt::format("\n{}:\n{}", title, rows);
    }
};

}  // namespace eyepoint
