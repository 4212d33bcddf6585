#include "shell/tool_dock.h"

namespace splitgame::app {

ToolDock::ToolDock() : strip_(row({{}}, 0)), stack_(new QStackedWidget) {
    QWidget* bar = holding(padded(strip_, 6, 2), "chrome");
    bar->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    stack_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    stack_->setMinimumHeight(196);
    setLayout(column({bar, {stack_, 1}}, 0));
}

void ToolDock::addPanel(const QString& name, const QString& tip, QWidget* panel) {
    QToolButton* tab = makeToolButton(qPrintable("dock" + name), name, tip);
    tab->setAccessibleName(name + " panel");
    tab->setCheckable(true);
    tab->setStyleSheet("padding: 3px 2px");
    connect(tab, &QToolButton::clicked, this, [this, name] { toggle(name); });
    strip_->insertWidget(static_cast<int>(tabs_.size()), tab);
    stack_->addWidget(panel);
    tabs_ += tab;
    open({});
}

QStringList ToolDock::names() const {
    QStringList all;
    for (const QToolButton* tab : tabs_) all += tab->text();
    return all;
}

QString ToolDock::current() const {
    return stack_->isHidden() ? QString() : tabs_[stack_->currentIndex()]->text();
}

void ToolDock::open(const QString& name) {
    const bool wasClosed = stack_->isHidden();
    bool found = false;
    for (int index = 0; index < tabs_.size(); ++index) {
        const bool matches = tabs_[index]->text().compare(name, Qt::CaseInsensitive) == 0;
        tabs_[index]->setChecked(matches);
        if (matches) stack_->setCurrentIndex(index);
        found = found || matches;
    }
    stack_->setVisible(found);
    setMaximumHeight(found ? QWIDGETSIZE_MAX : strip_->sizeHint().height());
    if (found == wasClosed) emit toggled();
}

void ToolDock::toggle(const QString& name) {
    open(name == current() ? QString() : name);
}

}  // namespace splitgame::app
