#include "widgets/file_dialogs.h"

#include <QMessageBox>
#include <QSettings>

namespace splitgame::app {

QString lastFolder() {
    return QSettings().value("folder").toString();
}

QString runFileDialog(QFileDialog& dialog) {
    if (dialog.exec() != QDialog::Accepted) return {};
    // A path that was typed may lead out of the folder that is shown.
    QString path = dialog.selectedFiles().value(0);
    QSettings().setValue("folder", QFileInfo(path).path());
    return path;
}

QString askWhereToSave(QWidget* parent, const QString& title, const QString& kind,
                       const QStringList& endings, const QString& name, const QString& folder) {
    QFileDialog dialog(parent, title, folder.isEmpty() ? lastFolder() : folder,
                       QString("%1 (*.%2)").arg(kind, endings[0]));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.selectFile(name + "." + endings[0]);
    // Qt's default suffix is not used: it takes the "338" of "run-0.338" for an ending.
    QString path = runFileDialog(dialog);
    if (path.isEmpty() || endings.contains(QFileInfo(path).suffix(), Qt::CaseInsensitive))
        return path;
    path += "." + endings[0];
    if (!QFileInfo::exists(path)) return path;
    QMessageBox question(QMessageBox::Warning, title,
                         QFileInfo(path).fileName() + " already exists. Replace it?",
                         QMessageBox::Yes | QMessageBox::No, parent);
    question.setTextFormat(Qt::PlainText);
    question.setDefaultButton(QMessageBox::No);
    return question.exec() == QMessageBox::Yes ? path : QString();
}

}  // namespace splitgame::app
