#include "views/board/still_cache.h"

#include "widgets/sheet.h"

namespace splitgame::app {
namespace {

QRectF areaOfStill(const BoardFrame& frame) {
    return frame.withOverhang().adjusted(-6, -6, 6, 6);
}

}  // namespace

void StillCache::clear() {
    painting_.cancel();
    latest_ = whole_ = {};
}

void StillCache::order(const BoardScenePtr& scene, const BoardLook& look) {
    painting_.start(
        [scene, look](const Job::Context& /*job*/) {
            const QRectF area = areaOfStill(look.frame);
            QImage image = filledImage((area.size() * look.resolution).toSize(), Qt::transparent);
            QPainter painter(&image);
            painter.scale(look.resolution, look.resolution);
            painter.translate(-area.topLeft());
            paintBoard(painter, *scene, look);
            painter.end();
            return Still{scene, look, image};
        },
        [this](Still still) {
            if (still.look.frame.window == BoardFrame().window) whole_ = still;
            latest_ = std::move(still);
            arrived_();
        });
}

void StillCache::paint(QPainter& painter, const BoardScenePtr& scene, const BoardLook& look) {
    if (!shows(scene, look)) {
        // Work that is under way goes on: during a drag, cancelling it would leave nothing to show.
        if (whole_.isOf(scene, look)) {
            latest_ = whole_;
        } else if (!painting_.isRunning()) {
            order(scene, look);
        }
    }
    if (latest_.image.isNull()) return;
    if (latest_.look.frame.window == look.frame.window &&
        latest_.look.frame.square == look.frame.square) {
        painter.drawImage(areaOfStill(look.frame), latest_.image);
        return;
    }
    const auto paintStretched = [&](const Still& still, const QRegion& where) {
        const QRectF target = look.frame.map(still.look.frame.window);
        const QRectF source =
            still.look.frame.square.translated(-areaOfStill(still.look.frame).topLeft());
        painter.setClipRegion(where);
        painter.drawImage(target, still.image,
                          QRectF(source.topLeft() * still.look.resolution,
                                 source.size() * still.look.resolution));
    };
    painter.save();
    const QRegion square(look.frame.square.toRect());
    const QRect covered = (look.frame.map(latest_.look.frame.window) & look.frame.square).toRect();
    if (whole_.scene == scene && whole_.look.suspicion == look.suspicion &&
        square != QRegion(covered))
        paintStretched(whole_, square - covered);
    paintStretched(latest_, square);
    painter.restore();
}

}  // namespace splitgame::app
