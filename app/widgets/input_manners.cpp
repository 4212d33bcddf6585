#include "widgets/input_manners.h"

#include <QAbstractSpinBox>
#include <QApplication>
#include <QComboBox>
#include <QKeyEvent>
#include <QSlider>

namespace splitgame::app {
namespace {

/// The letter that a US keyboard has in the key's place; 0 if there is none.
int latinKeyAt(const QKeyEvent& key) {
    struct KeyRow {
        /// As X11 and Wayland number the keys.
        quint32 firstCode;
        std::string_view latin;
        /// For input that comes with no such code, as from an on-screen keyboard.
        std::u16string_view russian;
    };
    constexpr std::array<KeyRow, 3> rows{{{24, "QWERTYUIOP", u"ЙЦУКЕНГШЩЗ"},
                                          {38, "ASDFGHJKL", u"ФЫВАПРОЛД"},
                                          {52, "ZXCVBNM", u"ЯЧСМИТЬ"}}};
#if defined(Q_OS_WIN) || defined(Q_OS_MACOS)
    const quint32 code = 0;
#else
    const quint32 code = key.nativeScanCode();
#endif
    for (const KeyRow& row : rows) {
        const std::size_t place =
            code != 0 ? code - row.firstCode : row.russian.find(static_cast<char16_t>(key.key()));
        if (place < row.latin.size()) return row.latin[place];
    }
    return 0;
}

}  // namespace

bool InputManners::eventFilter(QObject* watched, QEvent* event) {
    // A number's box would keep Undo and other commands for editing its few digits.
    if (event->type() == QEvent::ShortcutOverride &&
        qobject_cast<QAbstractSpinBox*>(watched) != nullptr) {
        const auto* key = static_cast<QKeyEvent*>(event);
        return key->modifiers().testFlag(Qt::ControlModifier) &&
               std::ranges::none_of(std::array{QKeySequence::SelectAll, QKeySequence::Cut,
                                               QKeySequence::Copy, QKeySequence::Paste},
                                    [key](auto editing) { return key->matches(editing); });
    }
    if (event->type() != QEvent::Wheel && event->type() != QEvent::KeyPress) return false;
    auto* widget = qobject_cast<QWidget*>(watched);
    if (widget == nullptr) return false;
    if (event->type() == QEvent::KeyPress)
        return sendAsLatin(*widget, *static_cast<QKeyEvent*>(event));
    const bool holdsAValue = qobject_cast<QSlider*>(widget) != nullptr ||
                             qobject_cast<QComboBox*>(widget) != nullptr ||
                             qobject_cast<QAbstractSpinBox*>(widget) != nullptr;
    if (!holdsAValue || widget->hasFocus()) return false;
    event->ignore();  // So it goes on to the parent.
    return true;
}

bool InputManners::sendAsLatin(QWidget& receiver, const QKeyEvent& key) {
    constexpr int lastLatinLetter = 0x24F;
    const bool isForeignLetter = key.key() > lastLatinLetter && key.key() < Qt::Key_Escape;
    const bool isCommand = key.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier);
    const bool isTyping = !isCommand && receiver.testAttribute(Qt::WA_InputMethodEnabled);
    const int latin = isForeignLetter && !isTyping ? latinKeyAt(key) : 0;
    if (latin == 0) return false;
    // Qt tries the shortcuts on a key press that a program sends, too.
    QKeyEvent same(QEvent::KeyPress, latin, key.modifiers(),
                   isCommand ? QString() : QString(QChar(latin).toLower()), key.isAutoRepeat());
    QApplication::sendEvent(&receiver, &same);
    return true;
}

}  // namespace splitgame::app
