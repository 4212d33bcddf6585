#pragma once

#include <string>

#include "game/position.h"
#include "support/errors.h"

namespace splitgame {

/// A fault at a place in a text. Lines and columns count from 1, and columns count characters.
class ReadError : public InputError {
public:
    ReadError(int line, int column, const std::string& cause)
        : InputError("line " + std::to_string(line) + ": " + cause + " (column " +
                     std::to_string(column) + ")"),
          line_(line),
          column_(column),
          cause_(cause) {}

    int line() const { return line_; }
    int column() const { return column_; }
    std::string cause() const { return cause_.what(); }

private:
    int line_;
    int column_;
    std::runtime_error cause_;  // An exception must copy without throwing, which a string cannot.
};

/// A split that was read in full, but is not legal.
class IllegalSplitText : public ReadError {
public:
    struct Attempt {
        Position whole;
        std::vector<Position> parts;
    };
    IllegalSplitText(const ReadError& error, Attempt attempt)
        : ReadError(error), attempt_(std::make_shared<Attempt>(std::move(attempt))) {}
    const Attempt& attempt() const { return *attempt_; }

private:
    std::shared_ptr<const Attempt> attempt_;
};

}  // namespace splitgame
