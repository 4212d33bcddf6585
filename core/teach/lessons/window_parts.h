#pragma once

namespace splitgame {

/// The parts of the window that a lesson's step can leave out.
struct WindowParts {
    bool score = true;
    bool landmarks = true;
    bool line = true;
    bool zoom = true;
    bool position = true;
    bool typing = true;
    bool help = true;
    /// Beside the graph. Outside a lesson, the user chooses the views.
    bool slice = false;
    /// In place of the graph.
    bool board = false;

    bool operator==(const WindowParts&) const = default;
};

}  // namespace splitgame
