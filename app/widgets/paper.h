#pragma once

#include <QStringList>
#include <vector>

#include "widgets/sheet.h"

namespace splitgame::app {

/// Pages of A4 that are filled from the top, in black on white. A block that fits on a page is
/// never parted. Lengths are half points, also in the HTML.
class Paper {
public:
    static constexpr double width = 1010;

    /// Qt's rich text. A user's words must come through `plain`.
    void add(const QString& html) { addRow({html}, 1); }
    /// Side by side, each as wide as one of so many columns.
    void addRow(const QStringList& cells, int columns);
    /// `paint` draws from the origin, and must own what it reads.
    void add(double height, std::function<void(QPainter&)> paint);
    /// What comes next begins a page, unless so much room is left.
    void keepRoom(double height);
    void turnPage();

    static QString plain(const QString& text);
    /// With lines, as wide as the page. The first row is a heading, and the others have the
    /// padding.
    static QString table(const QList<QStringList>& rows, int padding = 5);

    std::vector<Sheet> sheets() const;

private:
    struct Block {
        QPointF place;
        std::function<void(QPainter&)> paint;
    };

    std::vector<std::vector<Block>> pages_{1};
    double used_ = 0;
};

}  // namespace splitgame::app
