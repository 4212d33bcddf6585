#pragma once

#include <string>

#include "shipped/upper_bounds.h"

namespace splitgame {

/// Upper bounds with a ceiling file among them, if that is a proof.
struct CheckedCeiling {
    /// The file that ships with the product is known by its SHA-256; any other is checked in full.
    static CheckedCeiling load(const std::string& path);

    UpperBounds bounds;
    /// Why the file was left out; empty if it is in use.
    std::string problem;
};

/// Whether these are the bytes whose proof the tests run.
bool isShippedCeiling(const std::string& bytes);

/// From the data folder, on first use.
const CheckedCeiling& shippedCeiling();

}  // namespace splitgame
