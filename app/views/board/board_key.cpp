#include "views/board/board_key.h"

namespace splitgame::app {

class LegendView : public QWidget {
public:
    LegendView() {
        named(this, "boardLegend", "Legend");
        sized(this, [this] { fit(); });
    }
    void setLegend(Legend legend) {
        legend_ = std::move(legend);
        setAccessibleDescription(legend_.text());
        fit();
        update();
    }

protected:
    void resizeEvent(QResizeEvent* /*event*/) override { fit(); }
    void paintEvent(QPaintEvent* /*event*/) override {
        PlainPainter painter(this);
        legend_.paint(painter, plainRect(this), colors());
    }

private:
    void fit() { setFixedHeight(px(legend_.heightAt(plainRect(this).width()))); }

    Legend legend_;
};

BoardKey::BoardKey(BoardView& view)
    : view_(view),
      colouring_(makeCombo(
          "boardColour", "Colour by", colouringNames(),
          "What the colours show (C). A stance says who backs which bit. Mass is the part of all "
          "plays that come by. The round is that of the likeliest way there.")),
      colouringBox_(holding(column({makeLabel("Colour", "small"), colouring_}, 3))),
      legend_(new LegendView),
      range_(new RangeSlider(
          "boardSuspicion", "Range of suspicion",
          "Positions at one point can differ in whom Eve suspects, so the field is several sheets "
          "that overlap. Narrow the range to part them; a double-click shows all again.")),
      rangeText_(makeParagraph("boardSuspicionText", {}, "small")),
      rangeBox_(holding(column({rangeText_, range_}, 3))),
      mirrors_(makeCombo("boardMirrors", "Mirror images",
                         {"Mirror images faint", "Mirror images in full", "Mirror images folded"},
                         "A position with the bit flipped or the players swapped is the same game, "
                         "and is played alike (M)")),
      one_(makeButton("watchPlay", {},
                      "Let chance play the protocol once, and select that line (W)")),
      many_(makeButton("watchPlays", "× 1,000", "Watch a thousand plays (Shift+W)")),
      tally_(makeParagraph("playTally", {}, "note")),
      handling_(makeParagraph("boardHandling", {}, "small")) {
    many_->setAccessibleName("Watch a thousand plays");
    for (QComboBox* combo : {colouring_, mirrors_})
        combo->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    setLayout(column({colouringBox_,
                      legend_,
                      rangeBox_,
                      mirrors_,
                      row({{one_, 1}, many_}, 4),
                      tally_,
                      handling_,
                      {}},
                     9));
    connect(colouring_, &QComboBox::currentIndexChanged, this, [this](int index) {
        settings().colouring = static_cast<BoardColouring>(index);
        view_.restyle();
    });
    connect(mirrors_, &QComboBox::currentIndexChanged, this, [this](int index) {
        settings().mirrors = static_cast<Mirrors>(index);
        view_.restyle();
    });
    connect(range_, &RangeSlider::moved, this, [this] {
        settings().suspicion = range_->range();
        showRange();
        view_.update();
    });
    onClick(one_, [this] { view_.watch(1); });
    onClick(many_, [this] { view_.watch(1000); });
    connect(&view, &BoardView::sceneChanged, this, &BoardKey::showScene);
    connect(&view.playShow(), &PlayShow::advanced, this, &BoardKey::showPlays);
    showPlays();
}

void BoardKey::nextColouring() {
    colouring_->setCurrentIndex((colouring_->currentIndex() + 1) % colouring_->count());
}

void BoardKey::nextMirrors() {
    mirrors_->setCurrentIndex((mirrors_->currentIndex() + 1) % mirrors_->count());
}

void BoardKey::showScene() {
    const BoardScenePtr& scene = view_.scene();
    setEnabled(scene != nullptr);
    Legend legend = scene ? scene->legend : Legend();
    if (scene && !BoardScene::isSmall(scene->board()))
        legend.entries += {Glyph::Trail, colors().ink, "the selected line of play"};
    for (Legend::Entry& entry : legend.entries) entry.text += entry.needsZoom ? " (zoom in)" : "";
    legend_->setLegend(std::move(legend));
    if (!scene) return;
    const Board& board = scene->board();
    handling_->setText(
        BoardScene::isSmall(board)
            ? "Drag a point or a segment to move it. Arrow keys follow a split."
            : "Click a point to select it; then it can be dragged. Arrow keys follow its split.");
    const QSignalBlocker quietColouring(colouring_), quietMirrors(mirrors_);
    colouring_->setCurrentIndex(static_cast<int>(settings().colouring.value_or(scene->colouring)));
    // A question in Inspect may have taken the colours over.
    colouringBox_->setHidden(scene->sheet || (scene->own().isPlain && view_.shown().spotlight));
    mirrors_->setHidden(scene->sheet.has_value());
    mirrors_->setCurrentIndex(static_cast<int>(settings().mirrors.value_or(scene->own().mirrors)));
    showRange();
}

void BoardKey::showRange() {
    const Board& board = view_.scene()->board();
    const auto [least, most] = settings().suspicion;
    const bool showsAll = least <= 0 && most >= 1;
    range_->setRange(settings().suspicion);
    rangeBox_->setVisible(!showsAll || !BoardScene::isSmall(board));
    rangeText_->setText(showsAll ? "Keep a range of Eve's suspicion"
                                 : QString("Alice suspected %1 to %2%")
                                       .arg(qRound(100 * least))
                                       .arg(qRound(100 * most)));
}

void BoardKey::showPlays() {
    const PlayShow& show = view_.playShow();
    one_->setText(show.isRunning() ? "Skip to the end" : "Watch a play");
    many_->setEnabled(!show.isRunning());
    tally_->setText(show.tally());
}

}  // namespace splitgame::app
