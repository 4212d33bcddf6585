#pragma once

#include <QColor>
#include <QFont>
#include <QObject>
#include <array>

namespace splitgame::app {

struct Colors {
    QColor panel, chrome, canvas, hover, line, notice;
    QColor ink, muted, faint;
    QColor good, error, focus, cycle, gold;
    bool isDark = false;
    /// Black and white, for a paper.
    bool isPrint = false;

    static constexpr int playerColors = 16;
    /// The first six are safe for colour-blind readers. Grey for nobody.
    QColor player(int index) const;
    /// From "little" at 0 to "much" at 1.
    QColor scale(double amount) const;
    /// The same for an amount that is neither good nor a player's.
    QColor heat(double amount) const;

    bool operator==(const Colors&) const = default;

    static Colors light();
    static Colors dark();
    static Colors print();
};

QColor mix(const QColor& from, const QColor& to, double amount);
/// For a painter that is scaled already, or a figure. Widgets get their fonts from the style sheet.
QFont uiFont(double pixels, QFont::Weight weight = QFont::Normal);

/// The look of the whole application.
class Theme : public QObject {
    Q_OBJECT
public:
    enum Mode : std::uint8_t { System, Light, Dark };
    static Theme& instance();

    const Colors& colors() const { return colors_; }
    Mode mode() const { return mode_; }
    void setMode(Mode mode);

    /// The size of everything in the window, in percent.
    static constexpr std::array sizes{80, 90, 100, 110, 125, 150, 175, 200};
    int size() const { return size_; }
    /// Takes the nearest of the sizes.
    void setSize(int percent);

signals:
    /// The colours or the size.
    void changed();
    void sizeChanged();

private:
    Theme();
    void apply();

    Mode mode_ = System;
    int size_ = 100;
    bool systemIsDark_ = false;
    Colors colors_ = Colors::light();
};

inline const Colors& colors() {
    return Theme::instance().colors();
}

}  // namespace splitgame::app
