#include "widgets/fold.h"

#include <QTimer>

#include "widgets/widgets.h"

namespace splitgame::app {

Fold::Fold(const char* id, const QString& title, const QString& tip, QWidget* content,
           const char* role)
    : heading_(makeButton(id, {}, tip, role)) {
    heading_->setCheckable(true);
    heading_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    setLayout(column({heading_, content}, 0));
    content->hide();
    setTitle(title);
    connect(heading_, &QPushButton::toggled, this, [this, content](bool open) {
        // Qt would pass the focus, and its ring, to whatever comes next.
        if (!open && content->isAncestorOf(window()->focusWidget()))
            window()->focusWidget()->clearFocus();
        content->setVisible(open);
        setTitle(heading_->accessibleName());
        emit toggled(open);
        if (!open) return;
        emit opened();
        // The layouts above settle one after another.
        QTimer::singleShot(30, this, [this] {
            if (isOpen()) scrollIntoView(this);
        });
    });
}

void Fold::setTitle(const QString& title) {
    heading_->setAccessibleName(title);
    heading_->setText((isOpen() ? "▾  " : "▸  ") + withoutMnemonics(title));
}

}  // namespace splitgame::app
