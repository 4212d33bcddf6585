#pragma once

#include <QPushButton>

namespace splitgame::app {

/// A heading that opens and closes what is below it. It begins closed.
class Fold : public QWidget {
    Q_OBJECT
public:
    /// The role is "fold" for a small one, and "section" for a part of a page.
    Fold(const char* id, const QString& title, const QString& tip, QWidget* content,
         const char* role = "fold");

    void setTitle(const QString& title);
    bool isOpen() const { return heading_->isChecked(); }
    /// Opening also scrolls it into view.
    void setOpen(bool open) { heading_->setChecked(open); }

signals:
    void opened();
    void toggled(bool isOpen);

private:
    QPushButton* heading_;
};

}  // namespace splitgame::app
