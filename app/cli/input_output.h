#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "cli/commands.h"
#include "formats/read_error.h"
#include "protocol/analysis.h"

namespace splitgame::cli {

/// Writes to `-o FILE`, or else to standard output. Throws FileError.
void writeOutput(const std::string& path, std::string_view bytes);

/// Fails now if the output could not be written later.
void checkOutput(const Arguments& arguments);
/// The same for a command whose only output is its report, which may be JSON.
void checkReportsOutput(const Arguments& arguments);

/// One line on standard error.
void warn(const std::string& text);

/// Hands a file's bytes to `read`. A fault in them names the file.
void readInput(const std::string& path, const std::function<void(std::string)>& read);

/// Reads the text of an argument. A fault in it names the argument.
template <class Read>
auto readArgument(const std::string& name, const std::string& text, Read read) {
    try {
        return read(text);
    } catch (const ReadError& error) {
        throw InputError(name + ": " + error.cause() + " (column " +
                         std::to_string(error.column()) + ")");
    }
}

/// The command's input, proved.
AnalysisPtr loadProtocol(const Arguments& arguments);

}  // namespace splitgame::cli
