#include "shell/library_gallery.h"

#include <QGridLayout>

#include "views/graph/scene.h"
#include "widgets/widgets.h"

namespace splitgame::app {
namespace {

constexpr int tileWidth = 360;
constexpr QSize thumbnailSize(112, 112);

QPixmap thumbnailOf(const Scene& scene, double pixelRatio) {
    QPixmap picture(thumbnailSize * pixelRatio);
    picture.setDevicePixelRatio(pixelRatio);
    picture.fill(colors().canvas);
    const QRectF bounds = scene.bounds().adjusted(-12, -12, 12, -8);
    const double zoom = std::min(
        {1.0, thumbnailSize.width() / bounds.width(), thumbnailSize.height() / bounds.height()});
    QPainter painter(&picture);
    painter.translate(thumbnailSize.width() / 2.0, thumbnailSize.height() / 2.0);
    painter.scale(zoom, zoom);
    painter.translate(-bounds.center());
    paintScene(painter, scene, {colors(), std::max(zoom, 0.25)});
    return picture;
}

}  // namespace

LibraryGallery::LibraryGallery(Workspace& workspace, QWidget* parent)
    : QDialog(parent), workspace_(workspace) {
    setObjectName("library");
    setWindowTitle("Library");
    resizeWithinScreen(this, {1180, 600});
    const int columns = std::max(1, (width() - px(30)) / px(tileWidth + 8));
    auto* grid = new QGridLayout;
    grid->setContentsMargins(px(12), px(12), px(12), px(12));
    grid->setSpacing(px(8));
    int index = 0;
    for (const LibraryEntry& entry : library()) {
        grid->addWidget(makeTile(entry), index / columns, index % columns);
        grid->setColumnStretch(index++ % columns, 1);
    }
    setLayout(row({makeScrollable(holding(grid))}));
}

QWidget* LibraryGallery::makeTile(const LibraryEntry& entry) {
    QPushButton* tile = makeButton(entry.id.c_str(), {});
    QLabel* picture = makeLabel();
    QLabel* value = makeLabel("Proving…", "smallGood");
    QLabel* text = makeParagraph("tileText", qs(entry.description), "small");
    picture->setFixedSize(thumbnailSize * sizeFactor());
    picture->setScaledContents(true);
    tile->setAccessibleName(qs(entry.title));
    tile->setCursor(Qt::PointingHandCursor);
    withLeastSize(tile, tileWidth, 136);
    tile->setLayout(padded(
        row({picture, {column({makeLabel(qs(entry.title), "heading"), value, text, {}}, 2), 1}},
            10),
        8, 8));
    loading_.idle().start(
        [&entry](const Job::Context& /*job*/) {
            return std::make_shared<const Scene>(entry.load(), DiagramSpec{.detail = 14});
        },
        [this, picture, value](const ScenePtr& scene) {
            picture->setPixmap(thumbnailOf(*scene, devicePixelRatio() * sizeFactor()));
            value->setText(
                "≥ " + qs(decimal(scene->analysis->successProbability().value, 7, Rounding::Down)) +
                " · " + qs(countText(scene->analysis->summary().positions, "position")));
            value->setToolTip(plainTip(qs(scoreText(scene->analysis->successProbability()))));
        },
        [text](const QString& reason) { text->setText(sentence(reason)); });
    onClick(tile, [this, &entry] {
        opening_.start([&entry](const Job::Context& /*job*/) { return entry.load(); },
                       [this](const AnalysisPtr& analysis) {
                           workspace_.add(analysis);
                           accept();
                       });
    });
    return tile;
}

}  // namespace splitgame::app
