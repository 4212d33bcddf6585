#include "modes/inspecting/figure_row.h"

namespace splitgame::app {
namespace {

template <class Widget>
Widget* filledWith(Widget* widget, const QString& words, const QString& figure, const char* role) {
    widget->setLayout(padded(row({makeLabel(words), {}, makeLabel(figure, role)}), 6, 2));
    widget->setAccessibleName(words + " " + figure);
    withLeastSize(widget, 0, 23);
    return widget;
}

}  // namespace

QWidget* makeFigureRow(const char* id, const QString& words, const QString& figure,
                       const char* role) {
    return filledWith(named(new QWidget, id, {}), words, figure, role);
}

QPushButton* makeFigureButton(const char* id, const QString& words, const QString& figure,
                              const QString& tip, const char* role) {
    QPushButton* button = makeButton(id, {}, tip, "split");
    button->setCursor(Qt::PointingHandCursor);
    return filledWith(button, words, figure, role);
}

void showSentences(QBoxLayout* layout, const char* id, const std::vector<std::string>& sentences) {
    clearLayout(layout);
    for (const std::string& words : sentences)
        layout->addWidget(makeParagraph(id, qs(words), "note"));
}

}  // namespace splitgame::app
