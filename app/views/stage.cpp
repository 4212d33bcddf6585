#include "views/stage.h"

#include <ranges>

#include <QGridLayout>
#include <QMenu>

#include "support/size.h"
#include "views/board/board_page.h"
#include "views/graph/graph_page.h"
#include "views/line_bar.h"
#include "views/notice_bar.h"
#include "views/score_bar.h"
#include "views/score_preview.h"
#include "views/slice/slice_page.h"
#include "views/table_view.h"
#include "views/text_view.h"

namespace splitgame::app {
namespace {

Segments* makeViewButtons() {
    QList<Segments::Choice> choices;
    for (const Stage::Entry& view : Stage::entries)
        choices += {view.button, QString(view.name).remove('&'),
                    QString("%1 (%2)").arg(view.tip, view.key)};
    return new Segments(choices);
}

/// A rectangle in a view's plain lengths, in the pixels of a widget around that view.
QRect seenFrom(const QWidget& around, const QWidget& view, const QRectF& plain) {
    return QRectF(plain.topLeft() * sizeFactor(), plain.size() * sizeFactor())
        .toAlignedRect()
        .intersected(view.rect())
        .translated(view.mapTo(&around, QPoint()));
}

/// The cards that a draft changes, and the one that it splits.
QList<QRect> ghostAreasOf(const GraphView& graph, const QWidget& around) {
    QList<QRect> areas;
    if (!graph.isVisible() || !graph.ghosts()) return areas;
    for (int index = 0; const Diagram::Item& item : graph.ghosts()->diagram.items) {
        if (index++ == graph.selectedItem() || item.isGhost)
            areas += seenFrom(around, graph, graph.camera().mapRect(toRect(item.extent())));
    }
    return areas;
}

/// A draft's points may lie anywhere on the board.
QList<QRect> ghostAreasOf(const BoardView& board, const QWidget& around) {
    if (!board.isVisible() || !board.ghosts()) return {};
    return {seenFrom(around, board, board.look().frame.withOverhang())};
}

/// The draft is drawn on the slice itself, and charted beside it.
QList<QRect> ghostAreasOf(const SliceView& slice, const QWidget& around) {
    if (!slice.isVisible()) return {};
    const QWidget& page = *slice.parentWidget();
    return {seenFrom(around, slice, plainRect(&slice)),
            seenFrom(around, page, {0, 0, plainRect(&page).width(), 280})};
}

}  // namespace

Stage::Stage(Workspace& workspace, const QList<QWidget*>& guests)
    : workspace_(workspace),
      graph_(new GraphPage(workspace)),
      board_(new BoardPage(workspace)),
      slice_(new SlicePage(workspace)),
      table_(new TableView(workspace)),
      line_(new LineBar(workspace)),
      views_(makeViewButtons()),
      both_(new Segments({{"viewBoth", "2 views", "Two views side by side (Ctrl+9)"}})),
      score_(new ScoreBar(workspace, holding(row({views_, both_}, 4)), makeViewMenu())),
      splitter_(new QSplitter) {
    splitter_->setHandleWidth(1);
    splitter_->setChildrenCollapsible(false);
    // In the order of `Kind`.
    for (QWidget* view :
         std::initializer_list<QWidget*>{graph_, board_, slice_, table_, new TextView(workspace)}) {
        withLeastSize(view, 100, 40)->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
        splitter_->addWidget(view);
    }
    // A notice lies over the views, so that nothing moves when one comes, and above their controls.
    auto* layers = new QGridLayout;
    layers->addWidget(splitter_, 0, 0);
    for (QWidget* guest : guests) {
        layers->addWidget(guest, 0, 0);
        guest->hide();
    }
    auto* notices = new NoticeBar(workspace);
    QBoxLayout* noticePlace = column({{}, row({{}, {notices, 1000}}, 0)}, 0);
    layers->addLayout(noticePlace, 0, 0);
    connect(&workspace.notices(), &Notices::posted, this, [this, noticePlace] {
        const int footer = board_->isVisible() ? board_->footerHeight() : 0;
        noticePlace->setContentsMargins(px(12), 0, px(12), std::max(px(58), footer + px(6)));
    });
    QWidget* middle = holding(padded(column({layers}), 0, 0));
    middle->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    auto* preview = new ScorePreview(workspace, middle, [this, middle] {
        return ghostAreasOf(graph(), *middle) + ghostAreasOf(board_->view(), *middle) +
               ghostAreasOf(slice_->view(), *middle);
    });
    preview->stackUnder(notices);
    connect(&graph(), &GraphView::pictureChanged, preview, &ScorePreview::giveWay);
    above_ = holding(column({score_, makeRule(Qt::Horizontal)}, 0));
    setLayout(column({above_, {middle, 1}, line_}, 0));
    connect(views_, &Segments::clicked, this,
            [this](int view) { showView(static_cast<Kind>(view)); });
    connect(both_, &Segments::clicked, this, [this] { setSideBySide(!isSideBySide_); });
    workspace.watch(this, Change::Analysis, [this] {
        views_->setAvailable(Board, ownPicture() == Board);
        if (shownViews() != shown_) display();
    });
    workspace.watch(this, Change::Parts, [this] {
        isPlain_ = workspace_.snapshot()->isInLesson;
        lessonsParts_ = workspace_.snapshot()->shows;
        furnish();
        display();
    });
    display();
}

QWidget* Stage::makeViewMenu() {
    auto* menu = new QMenu(this);
    for (int view = 0; view < sizeOf(entries); ++view)
        menu->addAction(entries[view].name, this,
                        [this, view] { showView(static_cast<Kind>(view)); });
    return makeMenuButton("viewMenu", "View ▾", "Choose what the stage shows", menu);
}

GraphView& Stage::graph() const {
    return graph_->view();
}

Stage::Kind Stage::pictureInFront() const {
    Kind front = Graph;
    for (const Kind kind : {Slice, Board, Graph}) {
        if (splitter_->widget(kind)->isHidden()) continue;
        if (splitter_->widget(kind)->isAncestorOf(window()->focusWidget())) return kind;
        front = kind;
    }
    return front;
}

std::optional<Drawing> Stage::drawing() const {
    if (guest_ != nullptr) {
        const auto* drawable = dynamic_cast<const Drawable*>(guest_);
        return drawable != nullptr ? drawable->drawing() : std::nullopt;
    }
    for (const int view : shown_) {
        if (const auto* drawable = dynamic_cast<const Drawable*>(splitter_->widget(view)))
            return drawable->drawing();
    }
    return std::nullopt;
}

bool Stage::showsAPicture() const {
    return guest_ == nullptr && !splitter_->widget(pictureInFront())->isHidden();
}

void Stage::zoomBy(double factor) {
    const Kind front = pictureInFront();
    if (front == Slice) slice_->view().zoomBy(factor * factor);
    if (front == Board) board_->view().zoomBy(factor * factor);
    if (front == Graph && graph().isVisible()) graph().zoomBy(factor);
}

void Stage::fitPicture() {
    const Kind front = pictureInFront();
    if (front == Slice) slice_->view().fitAll();
    if (front == Board) board_->view().fitAll();
    if (front == Graph && graph().isVisible()) graph().fitAll();
}

void Stage::bringGraph() {
    if (graph_->isHidden()) showView(Graph);
}

void Stage::bringBoard() {
    emit protocolWanted();
    if (shown_.contains(ownPicture()) || isPlain_) return;
    workspace_.study().viewpoint().prefersPicture = true;
    display();
}

void Stage::showView(Kind view) {
    emit protocolWanted();
    // Choosing what stands there already must not change it for the other protocols.
    if ((view == Board || view == ownPicture()) && shown_.contains(ownPicture()) && !isPlain_)
        return;
    workspace_.study().viewpoint().prefersPicture = false;
    isPlain_ = false;
    // Beside the graph, another view replaces the other one.
    if (view != chosen_[0])
        chosen_ = {view, view != Graph && chosen_[1] == Graph ? Graph : chosen_[0]};
    display();
}

void Stage::setSideBySide(bool both) {
    emit protocolWanted();
    if (std::exchange(workspace_.study().viewpoint().prefersPicture, false))
        chosen_ = {ownPicture(), Graph};
    isSideBySide_ = both;
    isPlain_ = false;
    display();
}

QString Stage::arrangement() const {
    return entries[chosen_[0]].stored +
           (isSideBySide_ ? QString("+") + entries[chosen_[1]].stored : "");
}

void Stage::arrange(const QString& arrangement) {
    const QStringList names = arrangement.split('+');
    for (const QString& name : std::views::reverse(names)) {
        const auto* view = std::ranges::find(entries, name, &Entry::stored);
        showView(view == entries.end() ? Graph : static_cast<Kind>(view - entries.begin()));
    }
    setSideBySide(names.size() == 2);
}

Stage::Kind Stage::ownPicture() const {
    return workspace_.analysis().protocol().start.players() == 2 ? Board : Slice;
}

QList<int> Stage::shownViews() const {
    if (isPlain_ && lessonsParts_.board) return {ownPicture()};
    if (isPlain_) return lessonsParts_.slice ? QList<int>{Graph, Slice} : QList<int>{Graph};
    QList<int> shown{chosen_[0]};
    if (isSideBySide_) shown += chosen_[1];
    if (ownPicture() == Slice)
        std::ranges::replace(shown, Board, shown.contains(Slice) ? Graph : Slice);
    if (workspace_.study().viewpoint().prefersPicture && !shown.contains(ownPicture()))
        shown[std::max<qsizetype>(0, shown.indexOf(Graph))] = ownPicture();
    return shown;
}

void Stage::display() {
    const QList<int> shown = shown_ = shownViews();
    const bool hadFocus = isAncestorOf(window()->focusWidget());
    for (int view = 0; view < splitter_->count(); ++view)
        splitter_->widget(view)->setVisible(shown.contains(view));
    splitter_->setSizes(QList<int>(splitter_->count(), splitter_->width()));
    views_->setChosen(shown);
    both_->setChosen(isSideBySide_ ? QList{0} : QList<int>());
    score_->showControls(!isPlain_);
    if (hadFocus && !views_->isAncestorOf(window()->focusWidget())) focusLine();
}

void Stage::focusFind() {
    showView(Table);
    table_->focusFind();
}

void Stage::focusLine() {
    if (guest_ != nullptr) {
        guest_->setFocus();
    } else if (!graph_->isHidden()) {
        graph().setFocus();
    } else if (!board_->isHidden()) {
        board_->view().setFocus();
    } else {
        slice_->isHidden() ? line_->setFocus() : slice_->view().setFocus();
    }
}

void Stage::showGuest(QWidget* guest) {
    if (guest == guest_) return;
    const bool hadFocus = isAncestorOf(window()->focusWidget());
    if (QWidget* last = std::exchange(guest_, guest)) last->hide();
    if (guest != nullptr) guest->show();
    furnish();
    if (hadFocus) focusLine();
}

void Stage::furnish() {
    const WindowParts shows = workspace_.snapshot()->shows;
    above_->setVisible(guest_ == nullptr && shows.score);
    splitter_->setVisible(guest_ == nullptr);
    line_->setVisible(guest_ == nullptr && shows.line);
    graph_->setBare(!shows.zoom);
}

}  // namespace splitgame::app
