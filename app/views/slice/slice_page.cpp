#include "views/slice/slice_page.h"

#include "game/known_values.h"
#include "widgets/envelope_plot.h"

namespace splitgame::app {

SlicePage::SlicePage(Workspace& workspace)
    : view_(new SliceView(workspace)),
      layer_(makeCombo("sliceLayer", "What the contours show", {},
                       "With hints off, they show what stopping wins")),
      layerText_(makeParagraph("sliceLayerText", {}, "small")),
      chart_(new Chart("sliceChart", "The value along the split")),
      chordText_(makeParagraph("sliceChord", {}, "note")),
      envelopeText_(makeParagraph("sliceEnvelope", qs(envelopeText()), "small")),
      watch_(makeButton("sliceWatch", {},
                        "Let chance play the protocol once, and walk that line (W)")),
      inTurn_(makeButton(
          "inTurn", "Each player in turn",
          "Repeat this split for each other player who stands where its speaker stood (R)")),
      advice_(makeParagraph("sliceAdvice", {}, "small")) {
    setRole(this, "canvas");
    withLeastSize(chart_, 150, 200);
    for (int layer = 0; layer <= static_cast<int>(SliceLayer::Stopping); ++layer)
        layer_->addItem(qs(layerName(static_cast<SliceLayer>(layer))));
    side_ =
        makeScrollable(holding(padded(column({row({inTurn_, watch_, {}}, 4),
                                              row({makeLabel("Contours", "small"), {layer_, 1}}),
                                              layerText_,
                                              {chart_, 3},
                                              chordText_,
                                              envelopeText_,
                                              {}}),
                                      10, 8),
                               "canvas"));
    body_ = row({{view_, 3}, {side_, 2}}, 0);
    side_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    QLayout* zoom = makeZoomButtons(
        "slice", [this](int way) { view_->zoomBy(std::pow(1.6, way)); },
        [this] { view_->fitAll(); });
    setLayout(column({{body_, 1}, padded(row({{advice_, 1}, zoom}, 8), 12, 5)}, 0));

    connect(view_, &SliceView::sightChanged, this, &SlicePage::display);
    connect(layer_, &QComboBox::activated, this,
            [this](int layer) { view_->setLayer(static_cast<SliceLayer>(layer)); });
    onClick(watch_, [this] { view_->watch(); });
    onClick(inTurn_, [&workspace] { workspace.moves().repeatInTurn(); });
    sized(this, [this] { resizeEvent(nullptr); });
}

void SlicePage::resizeEvent(QResizeEvent* /*event*/) {
    const bool isWide = width() > px(620);
    body_->setDirection(isWide ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
    body_->setStretch(0, isWide ? 3 : 4);
    side_->setMinimumWidth(isWide ? px(290) : 0);
    // It has room for the longest advice, so that the slice does not move under a drag.
    advice_->setFixedHeight(px(width() > px(760) ? 30 : (width() > px(420) ? 46 : 76)));
}

QString SlicePage::advice() const {
    const SliceSight& sight = view_->sight();
    const QString name = qs(playerName(sight.slice.speaker()));
    if (sight.split)
        return "A message moves " + name +
               " to one end of the segment. Click an end to go there, or drag it. A drag out of a "
               "player puts a split in above.";
    if (view_->shown().line.next() != nullptr && view_->shown().line.next()->speaker() != none)
        return qs(playerName(view_->shown().line.next()->speaker())) +
               " speaks here. A drag out of " + name + " puts a split in above.";
    if (view_->shown().line.next() != nullptr)
        return "Nobody speaks here: mass is only given up. The right arrow key goes on.";
    if (view_->shown().hintsOn && isFinished(sight.slice.position()))
        return "Play ends here. The left arrow key goes back.";
    return "Each ring is a player, or so many. Drag out of one to make a split. On an axis a "
           "player has named a bit, and in the corner is out.";
}

void SlicePage::display() {
    const SliceSight& sight = view_->sight();
    const Snapshot& shown = view_->shown();
    layer_->setCurrentIndex(static_cast<int>(sight.layer));
    layer_->setEnabled(shown.hintsOn);
    layerText_->setText(qs(layerText(sight.layer)));
    watch_->setText(view_->isWatching() ? "Skip to the end" : "Watch a play");
    watch_->setEnabled(shown.analysis->summary().splits > 0);
    inTurn_->setEnabled(sight.id != none);
    advice_->setText(advice());
    findProfile();
}

void SlicePage::findProfile() {
    const SliceSight& sight = view_->sight();
    const Snapshot& shown = view_->shown();
    const bool isPreviewed = shown.preview && shown.preview->draft.split == sight.split;
    const AnalysisPtr below = isPreviewed ? shown.preview->after : shown.analysis;
    if (const std::tuple wanted(below, sight.split, shown.hintsOn);
        std::exchange(charted_, wanted) == wanted)
        return;
    if (!sight.split) {
        profiling_.cancel();
        chart_->setPlot(
            {.placeholder = qs(playerName(sight.slice.speaker())) + " makes no split here."});
        chordText_->clear();
        return;
    }
    // The old chart stays until the draft's preview says what is won below it.
    if (sight.id == none && !isPreviewed) return;
    profiling_.start(
        [slice = sight.slice, split = *sight.split, below, withHints = shown.hintsOn](
            const Job::Context& /*job*/) { return SliceProfile(slice, split, *below, withHints); },
        [this, speaker = sight.slice.speaker()](const SliceProfile& profile) {
            chart_->setPlot(envelopeOf(profile, speaker).plot());
            chordText_->setText(qs(chordText(profile)));
        });
}

}  // namespace splitgame::app
