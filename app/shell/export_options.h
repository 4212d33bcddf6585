#pragma once

#include <QCommandLineParser>
#include <stdexcept>

#include "dice/deck.h"
#include "exports/figure_pages.h"

namespace splitgame::app {

/// The options with which `splitgame` writes files, and opens no window.
class ExportOptions {
public:
    /// Options that make no sense together.
    class Misuse : public std::runtime_error {
    public:
        using std::runtime_error::runtime_error;
    };

    explicit ExportOptions(QCommandLineParser& parser);

    // After the parser has run. These throw Misuse, and `write` also InputError and
    // std::bad_alloc.
    bool areGiven() const;
    /// Returns what the user should know of the files that it wrote.
    QStringList write() const;

private:
    FigureOptions figureOptions() const;
    /// Empty unless role cards are wanted.
    std::optional<DiceOptions> diceOptions() const;

    const QCommandLineParser& parser_;
};

}  // namespace splitgame::app
