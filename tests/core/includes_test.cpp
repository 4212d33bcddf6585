#include <QDirIterator>
#include <QRegularExpression>

#include "support/suite.h"

namespace splitgame::test {

/// What the build cannot hold: the order of the window's folders, which are one target, and who may
/// call the operating system. docs/architecture.md explains both.
class IncludesTest : public QObject {
    Q_OBJECT

    /// A folder may include itself, and those of a lower rank. The core's have none.
    static int rankOf(const QString& folder) {
        if (folder.startsWith("modes/")) return 4;
        return static_cast<int>(
            QStringList{"base", "study", "widgets", "views", "modes", "shell"}.indexOf(folder));
    }

    static QString folderOf(const QString& path) {
        return path.section('/', 0, path.startsWith("modes/") ? 1 : 0);
    }

    static QStringList faultsIn(const QString& path, const QString& source) {
        QStringList faults;
        const QString folder = folderOf(path);
        const QRegularExpression include("^#include \"(.*)\"", QRegularExpression::MultilineOption);
        for (const QRegularExpressionMatch& match : include.globalMatch(source)) {
            const QString used = folderOf(match.captured(1));
            if (path != "main.cpp" && used != folder && rankOf(used) >= std::max(0, rankOf(folder)))
                faults += folder + " includes " + used;
        }
        const QRegularExpression systemHeader(
            "^#include "
            "<(sys/\\w+\\.h|unistd\\.h|fcntl\\.h|csignal|signal\\.h|windows\\.h)>|\"/"
            "(proc|sys|dev)/",
            QRegularExpression::MultilineOption);
        if (!path.startsWith("base/system/") && source.contains(systemHeader))
            faults += folder + " calls the operating system";
        return faults;
    }

private slots:
    void theCheckSeesEachKindOfFault() {
        QCOMPARE(faultsIn("views/a.h", "#include \"shell/menus.h\"\n#include \"game/split.h\""),
                 QStringList{"views includes shell"});
        QCOMPARE(faultsIn("modes/building/a.h", "#include \"modes/learning/course.h\""),
                 QStringList{"modes/building includes modes/learning"});
        QCOMPARE(faultsIn("cli/a.h", "#include \"study/job.h\""),
                 QStringList{"cli includes study"});
        QCOMPARE(faultsIn("cli/a.h", "#include <unistd.h>"),
                 QStringList{"cli calls the operating system"});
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
                const QStringList faults = faultsIn(name, source.readAll());
                QVERIFY2(faults.isEmpty(), qPrintable(name + ": " + faults.join(", ")));
            }
        }
        QVERIFY(files > 200);
    }
};

SPLITGAME_SUITE(IncludesTest);

}  // namespace splitgame::test

#include "includes_test.moc"
