#pragma once

#include "exports/figure_pages.h"

namespace splitgame {

/// TikZ pictures, written in a diagram's lengths with y downwards.
class TikzText {
public:
    TikzText(const Analysis& analysis, const FigureOptions& options, double pointsPerLength);

    /// Before the first picture.
    void addStyle(const std::string& name, const std::string& keys);
    /// "font=…" for text of this height, and never under 7 points.
    std::string font(double lengths, const char* more = "") const;
    std::string length(double lengths) const;
    static std::string at(Point point);
    /// The style of a player's messages, which is also the name of their colour.
    static std::string styleOf(int speaker);

    /// The first one has the heading above its top.
    void beginPicture(double width, double height);
    void add(const std::string& command) { pictures_.back() += "  " + command + ";\n"; }
    void label(const std::string& style, const std::string& place, const std::string& words);

    std::string finish() const;

private:
    const Analysis& analysis_;
    const FigureOptions& options_;
    double scale_;
    std::string styles_;
    std::vector<std::string> pictures_;
};

}  // namespace splitgame
