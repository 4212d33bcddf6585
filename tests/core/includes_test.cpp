#include <QDirIterator>
#include <QRegularExpression>

#include "support/suite.h"

namespace splitgame::test {

/// Includes point one way. docs/architecture.md explains the floors.
class IncludesTest : public QObject {
    Q_OBJECT

    /// A folder may include itself, and the folders on lower floors.
    static int floorOf(const QString& folder) {
        static const QList<QStringList> floors{{"system"},
                                               {"support"},
                                               {"game"},
                                               {"protocol"},
                                               {"crowd"},
                                               {"line", "sketch", "ceiling"},
                                               {"search", "formats", "board"},
                                               {"rig", "import", "shipped", "notation"},
                                               {"conversation"},
                                               {"hints", "lessons", "layout"},
                                               {"exports", "replay"},
                                               {"cli", "ui"},
                                               {"document"},
                                               {"stage", "building", "inspecting"},
                                               {"searching", "learning"},
                                               {"shell"},
                                               {"main.cpp"}};
        for (int floor = 0; floor < floors.size(); ++floor) {
            if (floors[floor].contains(folder)) return floor;
        }
        return -1;
    }

    static QStringList faultsIn(const QString& folder, const QString& source) {
        if (floorOf(folder) < 0) return {folder + " is on no floor"};
        QStringList faults;
        const QRegularExpression include("^#include (\"(\\w+)/|<Q)",
                                         QRegularExpression::MultilineOption);
        for (const QRegularExpressionMatch& match : include.globalMatch(source)) {
            const QString used = match.captured(2);
            const bool isAllowed = used.isEmpty()
                                       ? floorOf(folder) >= floorOf("ui") && folder != "cli"
                                       : used == folder || (used != "cli" && floorOf(used) >= 0 &&
                                                            floorOf(used) < floorOf(folder));
            if (!isAllowed) faults += folder + " includes " + (used.isEmpty() ? "Qt" : used);
        }
        const QRegularExpression systemHeader(
            "^#include "
            "<(sys/\\w+\\.h|unistd\\.h|fcntl\\.h|csignal|signal\\.h|windows\\.h)>|\"/"
            "(proc|sys|dev)/",
            QRegularExpression::MultilineOption);
        if (folder != "system" && source.contains(systemHeader))
            faults += folder + " calls the operating system";
        return faults;
    }

private slots:
    void theCheckSeesEachKindOfFault() {
        QCOMPARE(faultsIn("formats", "#include \"layout/diagram.h\"\n#include \"game/split.h\""),
                 QStringList{"formats includes layout"});
        QCOMPARE(faultsIn("building", "#include \"stage/stage.h\""),
                 QStringList{"building includes stage"});
        QCOMPARE(faultsIn("game", "#include <QString>"), QStringList{"game includes Qt"});
        QCOMPARE(faultsIn("cli", "#include <unistd.h>"),
                 QStringList{"cli calls the operating system"});
        QCOMPARE(faultsIn("misc", ""), QStringList{"misc is on no floor"});
    }

    void noIncludePointsBack() {
        int files = 0;
        for (const char* tree : {"../../core", "../../app"}) {
            const QDir root(samplePath(tree));
            for (QDirIterator sources(root.path(), {"*.h", "*.cpp"}, QDir::Files,
                                      QDirIterator::Subdirectories);
                 sources.hasNext(); ++files) {
                QFile source(sources.next());
                QVERIFY(source.open(QFile::ReadOnly));
                const QString name = root.relativeFilePath(source.fileName());
                const QStringList faults = faultsIn(name.section('/', 0, 0), source.readAll());
                QVERIFY2(faults.isEmpty(), qPrintable(name + ": " + faults.join(", ")));
            }
        }
        QVERIFY(files > 200);
    }
};

SPLITGAME_SUITE(IncludesTest);

}  // namespace splitgame::test

#include "includes_test.moc"
