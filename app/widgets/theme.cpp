#include "widgets/theme.h"

#include <QApplication>
#include <QDir>
#include <QFile>
#include <QFontDatabase>
#include <QIcon>
#include <QProxyStyle>
#include <QRegularExpression>
#include <QStyle>
#include <algorithm>
#include <array>

#include "notation/inks.h"
#include "support/per_thread.h"
#include "support/resources.h"
#include "widgets/desktop_scheme.h"

namespace splitgame::app {

namespace {

/// A press on a slider's track takes the handle there, and holds it.
class DirectSliders : public QProxyStyle {
public:
    using QProxyStyle::QProxyStyle;

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* result) const override {
        return hint == SH_Slider_AbsoluteSetButtons
                   ? int{Qt::LeftButton}
                   : QProxyStyle::styleHint(hint, option, widget, result);
    }
};

QString withScaledLengths(const QString& sheet, int percent) {
    QString scaled;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& length :
         QRegularExpression("(\\d+)px").globalMatch(sheet)) {
        const int pixels = length.captured(1).toInt();
        // A radius must stay within half of the side that it rounds. So lengths round down, and a
        // negative margin, which adds to a side, rounds outwards.
        const int bias = sheet[length.capturedStart() - 1] == '-' ? 99 : 0;
        scaled += sheet.mid(done, length.capturedStart() - done) +
                  QString::number(std::max(std::min(pixels, 1), (pixels * percent + bias) / 100));
        done = length.capturedEnd(1);
    }
    return scaled + sheet.mid(done);
}

QColor between(const std::array<QColor, 3>& stops, double amount) {
    return amount < 0.5 ? mix(stops[0], stops[1], 2 * amount)
                        : mix(stops[1], stops[2], 2 * amount - 1);
}

}  // namespace

QColor mix(const QColor& from, const QColor& to, double amount) {
    const auto along = [amount](int a, int b) {
        return qRound(a + (b - a) * std::clamp(amount, 0.0, 1.0));
    };
    return {along(from.red(), to.red()), along(from.green(), to.green()),
            along(from.blue(), to.blue())};
}

QFont uiFont(double pixels, QFont::Weight weight) {
    // A font that has been used knows its glyphs, and a new one must look for them.
    auto& made = ofThisThread<std::map<std::tuple<QString, int, QFont::Weight>, QFont>>();
    const QFont base = QApplication::font();
    const auto [entry, isNew] = made.try_emplace({base.family(), qRound(pixels), weight}, base);
    QFont& font = entry->second;
    if (!isNew) return font;
    font.setPixelSize(qRound(pixels));
    font.setWeight(weight);
    // Grey edges are drawn several times as fast as coloured ones, and suit any background.
    font.setStyleStrategy(QFont::StyleStrategy(QFont::NoSubpixelAntialias |
                                               (pixels < 20 ? QFont::PreferNoShaping : 0)));
    return font;
}

QColor Colors::player(int index) const {
    constexpr std::array<QRgb, playerColors> onDark{
        0x56B4E9, 0xF5904A, 0x3CC9A0, 0xE092C0, 0xE6C440, 0xA6B4FF, 0xB478F0, 0x9BD444,
        0xC9A27E, 0xFF6670, 0x5C86F5, 0x7FEAF0, 0xF56CF0, 0xE4EBA0, 0xFFC9D6, 0x4FA85A};
    if (index < 0) return muted;
    return isPrint ? ink : QColor((isDark ? onDark : playerInks)[index % playerColors]);
}

QColor Colors::scale(double amount) const {
    return isDark ? between({0x202B30, 0x1F7D63, 0xB6F2C8}, amount)
                  : between({0xEEF7F1, 0x66B79B, 0x0B4F45}, amount);
}

QColor Colors::heat(double amount) const {
    if (isPrint) return mix(0xD0D0D0, Qt::black, amount);
    return isDark ? between({0x45357A, 0xDB5C88, 0xFCF0B0}, amount)
                  : between({0xF2DC9B, 0xD1487A, 0x35125F}, amount);
}

Colors Colors::light() {
    return {.panel = 0xFFFFFF,
            .chrome = 0xF1F2F4,
            .canvas = 0xFAFAFB,
            .hover = 0xE4E7EC,
            .line = 0xD9DCE2,
            .notice = 0xFFF6DC,
            .ink = 0x1F2330,
            .muted = 0x626A79,
            .faint = 0xA9AFBA,
            .good = 0x00805A,
            .error = 0xC0332B,
            .focus = 0x2563C9,
            .cycle = 0x8E3FB5,
            .gold = 0xB8860B};
}

Colors Colors::dark() {
    return {.panel = 0x1E2128,
            .chrome = 0x272B34,
            .canvas = 0x16181D,
            .hover = 0x373D49,
            .line = 0x3B414D,
            .notice = 0x3D3620,
            .ink = 0xE9EBF0,
            .muted = 0xA2A9B6,
            .faint = 0x676F7E,
            .good = 0x43CF9C,
            .error = 0xFF8A80,
            .focus = 0x4F8DF0,
            .cycle = 0xCE94F0,
            .gold = 0xF2C94C,
            .isDark = true};
}

Colors Colors::print() {
    Colors colors = light();
    colors.canvas = Qt::white;
    colors.ink = colors.good = colors.cycle = colors.error = colors.gold = Qt::black;
    colors.notice = Qt::white;
    colors.muted = 0x333333;
    colors.line = colors.faint = 0x777777;
    colors.isPrint = true;
    return colors;
}

Theme& Theme::instance() {
    static auto* const theme = new Theme;
    return *theme;
}

Theme::Theme()
    : QObject(qApp),
      systemIsDark_(QApplication::palette().window().color().lightness() < 128 ||
                    qEnvironmentVariable("GTK_THEME").contains("dark", Qt::CaseInsensitive)) {
    QApplication::setStyle(new DirectSliders("Fusion"));
    // A package for a system that lacks the font brings it along.
    const QDir fonts(QString::fromStdString(resourcePath("fonts")));
    for (const QFileInfo& file : fonts.entryInfoList({"*.otf", "*.ttf"}))
        QFontDatabase::addApplicationFont(file.filePath());
    QFont font = QApplication::font();
    font.setFamilies({"Inter", font.family()});
    font.setPixelSize(13);
    // Kerning takes a quarter of the time of a move, and small type does not need it. Scripts that
    // must be shaped still are.
    font.setStyleStrategy(QFont::PreferNoShaping);
    QApplication::setFont(font);
    QApplication::setWindowIcon(QIcon(":/icons/splitgame.svg"));
    connect(new DesktopScheme(this), &DesktopScheme::reported, this, [this](bool isDark) {
        systemIsDark_ = isDark;
        apply();
    });
}

void Theme::setMode(Mode mode) {
    mode_ = mode;
    apply();
}

void Theme::setSize(int percent) {
    const int nearest =
        std::ranges::min(sizes, {}, [percent](int size) { return std::abs(size - percent); });
    if (std::exchange(size_, nearest) == nearest) return;
    emit sizeChanged();
    apply();
}

void Theme::apply() {
    colors_ =
        mode_ == Dark || (mode_ == System && systemIsDark_) ? Colors::dark() : Colors::light();
    const Colors& c = colors_;
    QPalette palette(c.ink, c.panel, c.hover, c.line, c.line, c.ink, c.ink, c.panel, c.panel);
    palette.setColor(QPalette::Highlight, c.focus);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::PlaceholderText, c.faint);
    palette.setColor(QPalette::AlternateBase, c.chrome);
    palette.setColor(QPalette::Link, c.focus);
    for (const auto role : {QPalette::Text, QPalette::WindowText, QPalette::ButtonText})
        palette.setColor(QPalette::Disabled, role, c.faint);
    QApplication::setPalette(palette);

    QFile file(":/style.qss");
    QString sheet = file.open(QFile::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
    for (const auto& [name, color] :
         std::initializer_list<std::pair<const char*, QColor>>{{"@panel", c.panel},
                                                               {"@chrome", c.chrome},
                                                               {"@canvas", c.canvas},
                                                               {"@hover", c.hover},
                                                               {"@line", c.line},
                                                               {"@notice", c.notice},
                                                               {"@ink", c.ink},
                                                               {"@muted", c.muted},
                                                               {"@faint", c.faint},
                                                               {"@good", c.good},
                                                               {"@error", c.error},
                                                               {"@focus", c.focus}}) {
        sheet.replace(name, color.name());
    }
    // What is written for @player is repeated for each of their colours.
    const QRegularExpression playerRule("^.*@player.*$", QRegularExpression::MultilineOption);
    QString playerRules;
    for (const QRegularExpressionMatch& rule : playerRule.globalMatch(sheet)) {
        for (int index = 0; index < Colors::playerColors; ++index)
            playerRules += rule.captured()
                               .replace("@player", c.player(index).name())
                               .replace("@index", QString::number(index)) +
                           "\n";
    }
    qApp->setStyleSheet(withScaledLengths(sheet.remove(playerRule) + playerRules, size_));
    emit changed();
}

}  // namespace splitgame::app
