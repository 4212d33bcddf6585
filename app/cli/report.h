#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "cli/commands.h"
#include "protocol/analysis.h"

namespace splitgame::cli {

/// What a command found, as lines for people and as one JSON object for scripts.
class Report {
public:
    using Pairs = std::vector<std::array<double, 2>>;
    /// Any other value, written as JSON.
    struct Nested {
        std::string json;
    };
    using Value = std::variant<std::nullptr_t, bool, std::int64_t, double, std::string,
                               std::vector<int>, std::map<std::string, double>, Pairs, Nested>;

    /// A key that is given again gets the new value.
    void addKey(std::string key, Value value);
    void addLine(std::string_view label, std::string_view text);
    /// Under a heading of its own, with long lines broken.
    void addSection(std::string_view heading, std::string text);
    /// The value and the counts of a protocol.
    void describe(const Analysis& analysis);
    void noteInterrupt(bool wasInterrupted);

    void print(const Arguments& arguments) const;
    /// Prints the report of a command that makes a file, and saves the file if `-o` asks for it.
    /// With `-o -` the file goes to standard output, and the report to standard error.
    void deliver(const Arguments& arguments, std::string_view file) const;
    /// For a command whose result is a text: that alone, or with `--json` the report, which holds
    /// the text unless `-o` saves it.
    void deliverText(const Arguments& arguments, const std::string& text);

private:
    std::string text(bool json) const;

    std::vector<std::pair<std::string, Value>> keys_;
    std::string lines_;
};

}  // namespace splitgame::cli
