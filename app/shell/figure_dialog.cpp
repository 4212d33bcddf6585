#include "shell/figure_dialog.h"

#include <QListView>
#include <QSettings>
#include <QStandardItemModel>

#include "base/text.h"
#include "protocol/editing.h"
#include "support/size.h"
#include "widgets/sheet.h"

namespace splitgame::app {
namespace {

enum FigurePart : std::uint8_t { AllOverPages, OnePage, AsShown };
enum FigureFormat : std::uint8_t { Pdf, Svg, Png, TikzDocument, TikzFragment };

}  // namespace

/// A page on a desk.
class FigureDialog::PageView : public QWidget {
public:
    PageView() { named(this, "figurePreview", "The page"); }
    void setImage(QImage image) {
        image_ = std::move(image);
        update();
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.fillRect(rect(), colors().hover);
        if (image_.isNull()) return;
        // No larger than half as much again as in print.
        const QSize size = image_.size().scaled(
            (this->size() - QSize(56, 56)).boundedTo(image_.size() * sizeFactor() / 2),
            Qt::KeepAspectRatio);
        const QRect place(rect().center() - QPoint(size.width() / 2, size.height() / 2), size);
        painter.fillRect(place.adjusted(-14, -14, 14, 14), Qt::white);
        painter.drawImage(place, image_.scaled(size * devicePixelRatio(), Qt::IgnoreAspectRatio,
                                               Qt::SmoothTransformation));
    }

private:
    QImage image_;
};

FigureDialog::FigureDialog(Workspace& workspace, FigureRequest::View view,
                           const std::optional<Drawing>& other, QWidget* parent)
    : QDialog(parent),
      shown_(workspace.study().analysis(), view, {}),
      view_(new Segments(
          {{"figureGraph", "Graph", "Cards and messages: best for up to about 30 splits"},
           {"figureBoard", "Board", "Points and segments: for a protocol of any size"},
           {"figureSlice", "Slice", "The value over one player's masses, at the selected position"},
           {"figureOther", other ? other->name : "", "What was in view"}})),
      width_(makeSpin("figureWidth", "Width", static_cast<int>(FigureOptions::leastWidth),
                      static_cast<int>(FigureOptions::mostWidth),
                      "A LaTeX article's text is 121 mm wide, and a column about 85 mm")),
      height_(makeSpin("figureHeight", "Height", static_cast<int>(FigureOptions::leastHeight) - 1,
                       static_cast<int>(FigureOptions::mostWidth),
                       "No page is higher. A Beamer slide has room for about 75 mm")),
      part_(makeCombo("figurePart", "What is drawn",
                      {"All, over several pages if need be", "What fits on one page",
                       "What the window shows"})),
      unit_(makeCombo("figureUnit", "Cards show", {"Eve's belief, in percent", "Whole numbers"})),
      format_(makeCombo("figureFormat", "Format",
                        {"PDF", "SVG", "PNG", "TikZ document", "TikZ fragment, to input"})),
      title_(makeCheck("figureTitle", "Title and score", "A paper has them in its caption")),
      key_(makeCheck("figureKey", "Key", "The legend, and the words on what the signs mean")),
      fractions_(makeCheck("figureFractions", "Chances as fractions", "And not in percent")),
      variations_(makeCheck("figureVariations", "Variations",
                            "Also the splits that the strategy does not use")),
      colour_(makeCheck("figureColour", "Colour",
                        "Without it, the pattern of a line tells who speaks")),
      remark_(makeParagraph("figureRemark", {}, "small")),
      paper_(new PageView),
      status_(makeParagraph("figureStatus", {}, "muted")),
      before_(makeToolButton("figureBefore", "◂", "The page before")),
      after_(makeToolButton("figureAfter", "▸", "The next page")),
      copy_(makeButton("figureCopy", "Copy as image")),
      save_(makeButton("figureSave", "Save…", {}, "primary")) {
    setObjectName("figureDialog");
    setWindowTitle("Export a Figure");
    setAttribute(Qt::WA_DeleteOnClose);
    const Snapshot& now = *workspace.snapshot();
    shown_.graph = now.picture();
    shown_.board = {now.viewpoint->board, now.spotlight, now.line, true};
    shown_.slice = now.sliceSight();
    shown_.other = other;
    view_->setAvailable(FigureRequest::Other, other.has_value());
    view_->setAvailable(FigureRequest::Board, now.selection().players() == 2);
    QPushButton* close = makeButton("cancel", "Close");
    for (QPushButton* button : {close, copy_}) button->setAutoDefault(false);
    save_->setDefault(true);
    setLayout(padded(
        row({withWidth(holding(column(
                           {makeChoices(), remark_, {}, copy_, row({{close, 1}, {save_, 1}})}, 8)),
                       260),
             {column({{paper_, 1}, row({{status_, 1}, before_, after_})}), 1}},
            16),
        16, 14));
    resizeWithinScreen(this, {940, 680});
    restoreChoices();

    connect(view_, &Segments::clicked, this, [this](int chosen) {
        shown_.view = static_cast<FigureRequest::View>(chosen);
        refresh();
    });
    for (QSpinBox* spin : {width_, height_})
        connect(spin, &QSpinBox::valueChanged, this, &FigureDialog::refresh);
    static_cast<QListView*>(format_->view())->setRowHidden(Svg, !writesSvg);
    static_cast<QStandardItemModel*>(format_->model())->item(Svg)->setEnabled(writesSvg);
    for (QComboBox* box : {part_, unit_, format_})
        connect(box, &QComboBox::currentIndexChanged, this, &FigureDialog::refresh);
    for (QCheckBox* box : {title_, key_, fractions_, variations_, colour_})
        connect(box, &QCheckBox::toggled, this, &FigureDialog::refresh);
    onClick(before_, [this] { showPage(page_ - 1); });
    onClick(after_, [this] { showPage(page_ + 1); });
    connect(close, &QPushButton::clicked, this, &QDialog::reject);
    connect(this, &QDialog::finished, this, &FigureDialog::storeChoices);
    onClick(copy_, [this] {
        emit copyWanted(request());
        accept();
    });
    onClick(save_, [this] {
        emit saveWanted(request(),
                        std::array{"pdf", "svg", "png", "tex", "tex"}[format_->currentIndex()]);
    });
    refresh();
}

QLayout* FigureDialog::makeChoices() {
    const auto labelled = [](QWidget* control) {
        return column({makeLabel(control->accessibleName(), "small"), control}, 2);
    };
    for (QSpinBox* spin : {width_, height_}) {
        spin->setSuffix(" mm");
        spin->setSingleStep(5);
    }
    height_->setSpecialValueText("any");
    return column({row({view_, {}}), row({{labelled(width_), 1}, {labelled(height_), 1}}),
                   labelled(part_), labelled(unit_),
                   column({title_, key_, fractions_, variations_, colour_}, 4), labelled(format_)},
                  10);
}

FigureOptions FigureDialog::lastOptions() {
    const QSettings settings;
    FigureOptions options{.hasTitle = settings.value("figure/title", true).toBool(),
                          .isColoured = settings.value("figure/colour").toBool(),
                          .hasFractions = settings.value("figure/fractions").toBool(),
                          .hasKey = settings.value("figure/key", true).toBool()};
    if (settings.contains("figure/width"))
        options.width = std::clamp(settings.value("figure/width").toDouble(),
                                   FigureOptions::leastWidth, FigureOptions::mostWidth);
    return options;
}

void FigureDialog::restoreChoices() {
    const FigureOptions last = lastOptions();
    width_->setValue(qRound(last.width.value_or(120)));
    format_->setCurrentIndex(
        std::clamp(QSettings().value("figure/format").toInt(), 0, format_->count() - 1));
    title_->setChecked(last.hasTitle);
    key_->setChecked(last.hasKey);
    fractions_->setChecked(last.hasFractions);
    colour_->setChecked(last.isColoured);
    variations_->setChecked(true);
    if (shown_.view == FigureRequest::Board && shown_.board.spotlight &&
        shown_.board.spotlight->other) {
        part_->setCurrentIndex(AsShown);
        colour_->setChecked(true);
    }
    unit_->setCurrentIndex(static_cast<int>(shown_.graph.unit.value_or(Unit::Percent)));
    if (shown_.view == FigureRequest::Other)
        width_->setValue(std::max(
            width_->value(),
            qCeil(shown_.other->least.width() * leastPointsPerLength / pointsPerMillimetre)));
    variations_->setVisible(!usesAllItsSplits(*shown_.analysis));
}

void FigureDialog::storeChoices() const {
    QSettings settings;
    // That may have been widened to suit it.
    if (shown_.view != FigureRequest::Other) settings.setValue("figure/width", width_->value());
    settings.setValue("figure/format", format_->currentIndex());
    settings.setValue("figure/title", title_->isChecked());
    settings.setValue("figure/key", key_->isChecked());
    settings.setValue("figure/fractions", fractions_->isChecked());
    settings.setValue("figure/colour", colour_->isChecked());
}

FigureRequest FigureDialog::request() const {
    FigureRequest wanted = shown_;
    wanted.options = {.width = width_->value(),
                      .hasTitle = title_->isChecked(),
                      .hasVariations = variations_->isChecked(),
                      .isColoured = colour_->isChecked(),
                      .folds = part_->currentIndex() == OnePage,
                      .isFragment = format_->currentIndex() == TikzFragment,
                      .unit = static_cast<Unit>(unit_->currentIndex()),
                      .hasFractions = fractions_->isChecked(),
                      .hasKey = key_->isChecked()};
    if (height_->value() > height_->minimum()) wanted.options.height = height_->value();
    if (part_->currentIndex() == AsShown || wanted.view == FigureRequest::Slice) return wanted;
    wanted.graph = wholeFigure(shown_.analysis->protocol());
    if (part_->currentIndex() == AllOverPages) wanted.wantAllSplits();
    const BoardSettings& look = shown_.board.settings;
    wanted.board = {.settings = {look.colouring, look.mirrors}, .line = shown_.board.line};
    return wanted;
}

bool FigureDialog::hasTooManySplits() const {
    return shown_.view == FigureRequest::Graph &&
           sizeOf(shown_.analysis->protocol().splits) > FigureRequest::mostSplitsOverPages;
}

QString FigureDialog::remark() const {
    QStringList remarks;
    if (format_->currentIndex() < TikzDocument) {
        // Its smallest text is 11 lengths high.
        const double points = figure_ ? 11 * figure_->pointsPerLength : 7;
        remarks +=
            points >= 7
                ? QString("No text is smaller than 7 points.")
                : QString("At this size its text has only %1 points. For 7, make it %2% larger.")
                      .arg(points, 0, 'f', 1)
                      .arg(qCeil(100 * (7 / points - 1)));
    } else if (shown_.view == FigureRequest::Slice) {
        remarks +=
            "TikZ draws the slice in the paper's own font, without the shading and the chart.";
    } else if (shown_.view == FigureRequest::Board) {
        remarks +=
            "TikZ does not match this preview: it draws the whole board of Alice and Bob in the "
            "paper's own font, as a full-width square with its key below. It has no lights and no "
            "comparison.";
    } else {
        remarks +=
            "TikZ sets the same layout in the paper's own font, with named nodes and styles.";
    }
    if (shown_.view == FigureRequest::Other && figure_ &&
        figure_->pointsPerLength < 1.01 * leastPointsPerLength &&
        figure_->pointsPerLength >= leastPointsPerLength)
        remarks += "It needs this size for that.";
    if (format_->currentIndex() == Png && figure_) {
        const QString warning = resolutionWarning(*figure_);
        remarks += warning.isEmpty()
                       ? QString("The image has %1 dots to the inch.").arg(printResolution)
                       : warning;
    }
    if (hasTooManySplits())
        remarks += QString("A graph cannot show all of a protocol with more than %1 splits.")
                       .arg(qs(groupedText(FigureRequest::mostSplitsOverPages)));
    return remarks.join(' ');
}

void FigureDialog::refresh() {
    view_->setChosen({shown_.view});
    const bool isOther = shown_.view == FigureRequest::Other;
    unit_->setEnabled(!isOther && shown_.view != FigureRequest::Board);
    part_->setEnabled(!isOther && shown_.view != FigureRequest::Slice);
    fractions_->setEnabled(shown_.view == FigureRequest::Graph);
    for (QCheckBox* box : {title_, key_, fractions_}) box->setHidden(isOther);
    variations_->setEnabled(!isOther);
    for (const int tikz : {TikzDocument, TikzFragment})
        static_cast<QStandardItemModel*>(format_->model())->item(tikz)->setEnabled(!isOther);
    if (isOther && format_->currentIndex() >= TikzDocument) {
        const QSignalBlocker quiet(format_);
        format_->setCurrentIndex(Pdf);
    }
    static_cast<QStandardItemModel*>(part_->model())
        ->item(AllOverPages)
        ->setEnabled(!hasTooManySplits());
    if (hasTooManySplits() && part_->currentIndex() == AllOverPages) {
        const QSignalBlocker quiet(part_);
        part_->setCurrentIndex(OnePage);
    }
    status_->setText("Laying out the pages…");
    drawing_.start(
        [wanted = request()](const Job::Context& job) { return wanted.figure(job.stop); },
        [this](Figure made) {
            figure_ = std::move(made);
            showPage(page_);
        },
        [this](const QString& reason) {
            figure_.reset();
            showPage(0);
            status_->setText("No figure: " + reason + ".");
        });
}

void FigureDialog::showPage(int page) {
    rendering_.cancel();
    const int pages = figure_ ? sizeOf(figure_->pages) : 0;
    page_ = std::max(0, std::min(page, pages - 1));
    for (QPushButton* button : {copy_, save_}) button->setEnabled(pages > 0);
    for (QToolButton* button : {before_, after_}) button->setVisible(pages > 1);
    before_->setEnabled(page_ > 0);
    after_->setEnabled(page_ + 1 < pages);
    remark_->setText(remark());
    setRole(status_, figure_ ? "muted" : "error");
    if (!figure_) {
        paper_->setImage({});
        return;
    }
    const QSizeF size = figureSize(*figure_, page_) / pointsPerMillimetre;
    status_->setText(
        (pages > 1 ? QString("Page %1 of %2: ").arg(page_ + 1).arg(pages) : QString()) +
        QString("%1 × %2 mm").arg(qRound(size.width())).arg(qRound(size.height())));
    rendering_.start([figure = *figure_, page = page_](
                         const Job::Context& /*job*/) { return figureImage(figure, page); },
                     [this](QImage image) { paper_->setImage(std::move(image)); });
}

}  // namespace splitgame::app
