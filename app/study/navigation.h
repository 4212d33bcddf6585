#pragma once

#include <QObject>

#include "import/import.h"

namespace splitgame::app {

enum class Destination : std::uint8_t {
    Graph,
    Board,
    Text,
    Editor,
    /// The editor, with the keyboard in its first field.
    EditorField,
    /// Smaller versions of the current protocol.
    Smaller,
    /// The dialog for a new one.
    Ladder,
    /// The score along the selected point, if Build is open and no lesson is.
    Curve,
    /// That curve as a figure.
    CurveFigure,
    /// The best known scores by splits and by rounds.
    Sizes,
};

struct ImportOffer {
    /// A file's name, or "the clipboard".
    QString source;
    Import found;
    /// Takes what was found as a protocol of its own.
    std::function<void(const Protocol&)> accept;
    /// Adds its splits to the current protocol instead; empty where that is no choice.
    std::function<void(const Protocol&)> addHere;
};

/// Lets any part of the program ask for another to be shown. The main window answers.
class Navigation : public QObject {
    Q_OBJECT
public:
    void go(Destination destination) { emit wanted(destination); }
    /// For text that the strict reader refused, and in which there are splits all the same.
    void offer(const ImportOffer& offer) { emit offered(offer); }
    /// Lays one of the current tab's versions over its protocol.
    void compareWith(const QString& versionId) { emit comparisonWanted(versionId); }

signals:
    void comparisonWanted(const QString& versionId);
    void wanted(splitgame::app::Destination destination);
    void offered(const splitgame::app::ImportOffer& offer);
};

}  // namespace splitgame::app
