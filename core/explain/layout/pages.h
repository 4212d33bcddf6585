#pragma once

#include "layout/diagram.h"

namespace splitgame {

struct PageRoom {
    double width = 0;
    double height = 0;
    /// Whether what does not fit is left out, and not carried over to further pages.
    bool folds = false;
};

/// A picture on as many pages as it needs, each with its top left corner at the origin. It is cut
/// into pieces that refer to each other by number. Empty if not even one split fits.
std::vector<Diagram> layOutPages(const Analysis& analysis, DiagramSpec spec, const PageRoom& room,
                                 const std::stop_token& stop = {});

}  // namespace splitgame
