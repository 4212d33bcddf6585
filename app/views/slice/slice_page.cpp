#include "views/slice/slice_page.h"

#include "game/known_values.h"
#include "widgets/envelope_plot.h"
#include "widgets/yielding_row.h"

namespace splitgame::app {

namespace {

/// The splits that are worth trying where there is none yet.
QString firstSplitsText(const Slice& slice) {
    const Masses own = slice.placeOf(slice.speaker());
    const QString name = qs(playerName(slice.speaker()));
    if (isFinished(slice.position()) || own.sum() == 0) return name + " makes no split here.";
    if (own.zero == 0 || own.one == 0)
        return name +
               " is on a side, and can drop out: drag the ring into the corner. That pays on the "
               "smaller side, and mostly only once several have had their turn.";
    return "To let " + name +
           " vote, drag the ring slantwise to an axis, so that both ends lie on one. "
           "A drag straight to an axis is half a vote: the other answer only leans the other way, "
           "and " +
           name + " can still vote later. A short drag is a hint. Ends on high contours win more.";
}

}  // namespace

SlicePage::SlicePage(Workspace& workspace)
    : view_(new SliceView(workspace)),
      layer_(makeCombo("sliceLayer", "What the contours show", {},
                       "With hints off, they show what stopping wins")),
      layerText_(makeParagraph("sliceLayerText", {}, "small")),
      chart_(new Chart("sliceChart", "The value along the split")),
      chordText_(makeParagraph("sliceChord", {}, "note")),
      envelopeText_(makeParagraph("sliceEnvelope", qs(envelopeText()), "note")),
      watch_(makeButton("sliceWatch", {},
                        "Let chance play the protocol once, and walk that line (W)")),
      inTurn_(makeButton(
          "inTurn", "Each player in turn",
          "Repeat this split for each other player who stands where its speaker stood (R)")),
      advice_(makeParagraph("sliceAdvice", {}, "small")) {
    setRole(this, "canvas");

    for (int layer = 0; layer <= static_cast<int>(SliceLayer::Stopping); ++layer)
        layer_->addItem(qs(layerName(static_cast<SliceLayer>(layer))));
    QLabel* caption = makeLabel("Contours", "small");
    auto* controls = new YieldingRow(padded(row({caption, layer_, {}, inTurn_, watch_}, 6), 12, 4),
                                     {caption, watch_, layer_});
    setRole(controls, "canvas");
    side_ = makeScrollable(holding(
        padded(column({{chart_, 3}, chordText_, envelopeText_, layerText_, {}}), 10, 4), "canvas"));
    body_ = row({{view_, 3}, {side_, 2}}, 0);
    side_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    QLayout* zoom = makeZoomButtons(
        "slice", [this](int way) { view_->zoomBy(std::pow(1.6, way)); },
        [this] { view_->fitAll(); });
    setLayout(column({controls, {body_, 1}, padded(row({{advice_, 1}, zoom}, 8), 12, 5)}, 0));

    connect(view_, &SliceView::sightChanged, this, &SlicePage::display);
    connect(layer_, &QComboBox::activated, this,
            [this](int layer) { view_->setLayer(static_cast<SliceLayer>(layer)); });
    onClick(watch_, [this] { view_->watch(); });
    onClick(inTurn_, [&workspace] { workspace.moves().repeatInTurn(); });
    sized(this, [this] { resizeEvent(nullptr); });
}

void SlicePage::resizeEvent(QResizeEvent* /*event*/) {
    const bool isWide = width() > px(620) && width() > height();
    body_->setDirection(isWide ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
    chart_->setMinimumHeight(px(isWide ? 220 : 150));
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
    return "Drag out of a player's ring to make a split. On an axis a player has named a bit, and "
           "in the corner is out.";
}

void SlicePage::display() {
    const SliceSight& sight = view_->sight();
    const Snapshot& shown = view_->shown();
    layer_->setCurrentIndex(static_cast<int>(sight.layer));
    layer_->setEnabled(shown.hintsOn);
    layerText_->setText(qs(layerText(sight.layer) + " " + sliceKey()) +
                        " A small empty ring is a position that the protocol has, and is purple if "
                        "play goes on there.");
    chart_->setVisible(sight.split.has_value());
    envelopeText_->setVisible(sight.split.has_value());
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
    const std::tuple wanted(below, sight.split, shown.hintsOn);
    if (std::exchange(charted_, wanted) == wanted && sight.split) return;
    if (!sight.split) {
        profiling_.cancel();
        chart_->setPlot({});
        chordText_->setText(firstSplitsText(sight.slice));
        return;
    }
    // The old chart stays until the draft's preview says what is won below it.
    if (sight.id == none && !isPreviewed) return;
    profiling_.start(
        [slice = sight.slice, split = *sight.split, below, withHints = shown.hintsOn](
            const Job::Context& /*job*/) { return SliceProfile(slice, split, *below, withHints); },
        [this, speaker = sight.slice.speaker(), split = *sight.split](const SliceProfile& profile) {
            chart_->setPlot(envelopeOf(profile, speaker).plot());
            chordText_->setText(qs(chordText(profile, split)));
        });
}

}  // namespace splitgame::app
