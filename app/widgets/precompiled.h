#pragma once

// The library headers that nearly every file of the window needs. Compiled once.
#include <gmpxx.h>

#include <QApplication>
#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QPainter>
#include <QPushButton>
#include <QSpinBox>
#include <QTimer>
#include <QToolButton>
#include <QUndoStack>
#include <algorithm>
#include <functional>
#include <memory>
#include <span>
#include <stop_token>
#include <unordered_set>
