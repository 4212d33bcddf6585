#pragma once

#include <stop_token>
#include <string>
#include <vector>

#include "formats/read_error.h"
#include "protocol/protocol.h"

namespace splitgame {

/// What was found in notes, a mail or a paper's source.
struct Import {
    struct Line {
        enum Use : std::uint8_t { Taken, PassedOver, Illegal };
        /// Counted from 1.
        int number = 0;
        std::string text;
        Use use = PassedOver;
    };

    /// The legal splits of the text in their order, and then those that finish positions.
    Protocol protocol;
    int taken = 0;
    int finished = 0;
    /// Every line that is not blank.
    std::vector<Line> lines;
    /// One for each thing that looks like a split and is not a legal one.
    std::vector<ReadError> faults;
    /// Splits of the text that are legal, and yet are what a mistyped entry would leave: nothing
    /// leads to them, or they give up mass.
    std::vector<int> unreached;
    std::vector<int> givingUp;
    /// What was read in one way, and may have been meant in another.
    std::vector<std::string> warnings;

    std::vector<int> numbersOf(Line::Use use) const;
    /// The warnings, and a sentence for each of the first few splits that are unreached or give up
    /// mass.
    std::vector<std::string> doubts(int most) const;
};

/// Takes the splits out of any text, and finishes the positions of known value, as authors do
/// without saying so. docs/file-format.md lists what it recognises. Throws InputError if the bytes
/// are not text, are a lesson or a figure, or hold too many splits or nothing that looks like one.
Import importProtocol(std::string bytes, const std::stop_token& stop = {});

}  // namespace splitgame
