#include "modes/searching/search_pictures.h"

#include <QRegularExpression>

#include "support/size.h"
#include "widgets/segments.h"

namespace splitgame::app {

SearchPictures::SearchPictures(Workspace& workspace)
    : workspace_(workspace),
      ready_(new ReadyRuns),
      picture_(new PictureView),
      shadings_(new Segments(
          {{"shadeChange", "Gain", "Colour by what the pass has added"},
           {"shadeDistance", "Distance", "Colour by what is missing to the best known value"}})),
      slice_(named(new Field, "searchSlice", "The slice to stay in",
                   "Type the entries of everybody but Alice, such as 5, 5, to see every update in "
                   "that slice. Leave it empty to see those that help the start.")),
      problem_(makeParagraph("sliceProblem", {}, "smallError")),
      back_(makeButton("trailBack", "Back", "To the value that rests on this one (Backspace)")),
      fromStart_(
          makeButton("trailStart", "Follow the start", "See how the start came by its value")),
      open_(makeButton("trailOpen", "Open its protocol",
                       "The splits behind this value, in a new tab")),
      colourControls_(holding(padded(row({makeLabel("Colour", "small"), shadings_}), 12, 0))),
      latticeControls_(holding(row({makeLabel("Stay in slice", "small"),
                                    withWidth(slice_, 84),
                                    {problem_, 1},
                                    back_,
                                    fromStart_,
                                    open_}))) {
    slice_->setPlaceholderText("any");
    shadings_->setChosen({0});
    QWidget* controls =
        holding(padded(row({{}, colourControls_, {latticeControls_, 1000}}, 0), 16, 4), "canvas");
    sized(controls, [controls] { controls->setFixedHeight(px(40)); });
    setAccessibleName("The search");
    addWidget(ready_);
    addWidget(holding(column({{picture_, 1}, controls}, 0)));
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    setFocusProxy(ready_);

    connect(shadings_, &Segments::clicked, this, [this](int index) {
        shading_ = static_cast<Shading>(index);
        shadings_->setChosen({index});
        playhead_->setShading(shading_);
    });
    connect(slice_, &Field::textEdited, this, &SearchPictures::readSlice);
    connect(back_, &QPushButton::clicked, picture_, &PictureView::goBack);
    connect(open_, &QPushButton::clicked, this, &SearchPictures::openProtocol);
    onClick(fromStart_, [this] {
        const Frame& frame = picture_->shown()->frame;
        if (frame.lattice)
            playhead_->follow({{frame.lattice->start, frame.wish.moment.passesOver()}});
    });
}

std::optional<Drawing> SearchPictures::drawing() const {
    if (currentWidget() == ready_ || !picture_->shown()) return std::nullopt;
    const PictureViewpoint still{
        .row = picture_->viewpoint().row, .along = picture_->viewpoint().along, .resolution = 3};
    return Drawing{"Search", leastPictureSize, 0.6,
                   [frame = picture_->shown()->frame, still](QPainter& painter, const QRectF& area,
                                                             const Colors& palette) {
                       paintPicture({painter, palette}, area, colouredIn(frame, palette), still);
                   }};
}

void SearchPictures::watch(SearchRun& run, Playhead& playhead) {
    run_ = &run;
    playhead_ = &playhead;
    slice_->clear();
    setRole(slice_, "");
    problem_->clear();
    picture_->watch(playhead);
    connect(&playhead, &Playhead::changed, this, &SearchPictures::showControls);
    showControls();
}

void SearchPictures::showPicture(bool picture) {
    setCurrentIndex(picture ? 1 : 0);
    setFocusProxy(picture ? static_cast<QWidget*>(picture_) : ready_);
}

void SearchPictures::setInLesson(bool inLesson) {
    isInLesson_ = inLesson;
    ready_->setOffering(!inLesson);
    showControls();
}

void SearchPictures::showControls() {
    const Frame* frame = picture_->shown() ? &picture_->shown()->frame : nullptr;
    colourControls_->setVisible(frame != nullptr && !frame->folding && !frame->levels);
    latticeControls_->setVisible(frame != nullptr && frame->lattice);
    const bool isFollowing = frame != nullptr && !frame->wish.trail.empty();
    back_->setVisible(isFollowing);
    open_->setVisible(isFollowing && !isInLesson_ && massOf(frame->wish.trail.back().point) > 0);
    fromStart_->setVisible(!isFollowing);
}

void SearchPictures::readSlice() {
    const std::optional<LatticeFrame>& lattice = picture_->shown()->frame.lattice;
    if (!lattice) return;
    const QStringList numbers =
        slice_->text().split(QRegularExpression("[\\s,;()]+"), Qt::SkipEmptyParts);
    const int wanted = 2 * lattice->players - 2;
    LatticeTable::Point point{};
    bool isRight = sizeOf(numbers) == wanted;
    for (int index = 0; isRight && index < wanted; ++index) {
        const uint entry = numbers[index].toUInt(&isRight);
        isRight = isRight && std::cmp_less(entry, lattice->slice.side);
        point[index + 2] = static_cast<std::uint8_t>(entry);
    }
    const bool isWrong = !isRight && !numbers.isEmpty();
    setRole(slice_, isWrong ? "wrong" : "");
    problem_->setText(
        isWrong ? QString("%1 whole numbers up to %2").arg(wanted).arg(lattice->slice.side - 1)
                : "");
    if (!isWrong) playhead_->setSlice(isRight ? std::optional(point) : std::nullopt);
}

void SearchPictures::openProtocol() {
    opening_.start(
        [recording = run_->recording(), probe = picture_->shown()->frame.wish.trail.back()](
            const Job::Context& job) { return recording->protocolBehind(probe, job.stop); },
        [this](const AnalysisPtr& analysis) { workspace_.add(analysis); });
}

}  // namespace splitgame::app
