#pragma once

#include "widgets/widgets.h"

namespace splitgame::app {

/// Words on the left and a figure on the right, as one line of a sum. The role is the figure's.
QWidget* makeFigureRow(const char* id, const QString& words, const QString& figure,
                       const char* role = "strong");
/// The same as a button.
QPushButton* makeFigureButton(const char* id, const QString& words, const QString& figure,
                              const QString& tip, const char* role = "strong");

/// Replaces what a layout holds by a short paragraph for each sentence.
void showSentences(QBoxLayout* layout, const char* id, const std::vector<std::string>& sentences);

}  // namespace splitgame::app
