#include <QDir>
#include <QRegularExpression>

#include "support/files.h"
#include "support/suite.h"

namespace splitgame::test {

class ManualTest : public QObject {
    Q_OBJECT

    static QString textOf(const QString& path) {
        return QString::fromStdString(readFile(path.toStdString()));
    }

    static QStringList anchorsIn(const QString& page) {
        QStringList anchors;
        for (const QString& line : page.split('\n').filter(QRegularExpression("^#+ ")))
            anchors += line.section(' ', 1)
                           .toLower()
                           .remove(QRegularExpression("[^\\w -]"))
                           .replace(' ', '-');
        return anchors;
    }

private slots:
    void everyLinkLeadsSomewhere() {
        QFileInfoList pages = QDir(samplePath("../../docs")).entryInfoList({"*.md"});
        pages += QFileInfo(samplePath("../../README.md"));
        const QRegularExpression link("\\]\\(([\\w./-]*)(?:#([\\w-]+))?\\)");
        int links = 0;
        for (const QFileInfo& page : pages) {
            for (const QRegularExpressionMatch& found : link.globalMatch(textOf(page.filePath()))) {
                const QString target = found.captured(1).isEmpty()
                                           ? page.filePath()
                                           : page.dir().filePath(found.captured(1));
                QVERIFY2(QFile::exists(target) &&
                             (found.captured(2).isEmpty() ||
                              anchorsIn(textOf(target)).contains(found.captured(2))),
                         qPrintable(page.fileName() + ": " + found.captured()));
                ++links;
            }
        }
        QVERIFY(links > 50);
    }
};

SPLITGAME_SUITE(ManualTest);

}  // namespace splitgame::test

#include "manual_test.moc"
