#include "cli/input_output.h"

#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "cli/terminal.h"
#include "formats/reader.h"
#include "formats/writer.h"
#include "support/files.h"

namespace splitgame::cli {

void writeOutput(const std::string& path, std::string_view bytes) {
    if (!path.empty() && path != "-") {
        replaceFile(path, bytes);
    } else if (std::fwrite(bytes.data(), 1, bytes.size(), stdout) != bytes.size() ||
               std::fflush(stdout) != 0) {
        throw FileError("cannot write to standard output: " +
                        std::generic_category().message(errno));
    }
}

void checkOutput(const Arguments& arguments) {
    if (arguments.output == "-" && arguments.json) {
        throw UsageError("--json and -o - both want standard output; give -o a file");
    }
    checkReportsOutput(arguments);
}

void checkReportsOutput(const Arguments& arguments) {
    if (!arguments.output.empty() && arguments.output != "-") checkReplaceable(arguments.output);
}

void warn(const std::string& text) {
    std::fputs(fmt::format("splitgame-cli: {}\n", onOneLine(text)).c_str(), stderr);
}

void readInput(const std::string& path, const std::function<void(std::string)>& read) {
    std::string bytes = readFile(path);
    try {
        read(std::move(bytes));
    } catch (const InputError& error) {
        throw InputError(
            fmt::format("{}: {}", path == "-" ? "standard input" : path, error.what()));
    }
}

AnalysisPtr loadProtocol(const Arguments& arguments) {
    AnalysisPtr analysis;
    std::vector<std::string> warnings;
    readInput(arguments.input, [&](std::string bytes) {
        ProgressBar bar(arguments.quiet, "reading");
        Protocol protocol = readProtocolAndWarn(std::move(bytes), warnings);
        bar.show(0.5, fmt::format("proving the value of {} splits", protocol.splits.size()));
        analysis = analyse(std::move(protocol));
    });
    for (const std::string& warning : warnings) warn(warning);
    return analysis;
}

}  // namespace splitgame::cli
