#include "learning/slides.h"

#include <QBuffer>
#include <QPdfWriter>

#include "document/paths.h"
#include "support/files.h"
#include "support/size.h"
#include "ui/text.h"

namespace splitgame::app {

QString captionOf(const LessonStep& step, const Exhibit& exhibit) {
    const int since = exhibit.beat() - exhibit.firstBeat();
    const std::string& own =
        since == 0 || since > sizeOf(step.captions) ? step.text : step.captions[since - 1];
    const bool hasOwn = since <= sizeOf(step.captions) && !own.empty();
    if (hasOwn) return qs(own);
    return exhibit.caption().isEmpty() ? qs(step.text) : exhibit.caption();
}

void paintSlide(Easel& easel, const QRectF& area, const Lesson& lecture, int step,
                const Exhibit* exhibit, SlidePages pages) {
    constexpr double captionHeight = 170, margin = 40;
    const LessonStep& own = lecture.steps[step];
    const QRectF slide = centredAt(area.center(), slideSize);
    const double foot = slide.bottom() - captionHeight;
    easel.strokes.painter.fillRect(area, easel.palette.canvas);
    easel.strokes.painter.fillRect(QRectF(QPointF(area.left(), foot), area.bottomRight()),
                                   easel.palette.panel);
    easel.strokes.painter.fillRect(QRectF(area.left(), foot, area.width(), 1.5),
                                   easel.palette.line);
    const QRectF top(slide.left() + margin, slide.top() + 14, slide.width() - 2 * margin, 48);
    easel.text(top.adjusted(0, 0, -380, 0), qs(own.heading), easel.palette.ink, Qt::AlignLeft,
               QFont::Bold, 34);
    easel.text(top.adjusted(0, 0, easel.audience == Audience::Room ? -250 : 0, 0),
               QString("%1 / %2").arg(step + 1).arg(lecture.steps.size()), easel.palette.muted,
               Qt::AlignRight);
    if (exhibit != nullptr)
        exhibit->paint(easel,
                       {top.left(), top.bottom() + 16, top.width(), foot - top.bottom() - 30});
    // A reader has not heard the earlier beats, and needs the slide's own words.
    const bool tellsOfBeat = exhibit != nullptr && (pages == SlidePages::Talk || own.text.empty());
    easel.paragraph({top.left(), foot + 14, top.width(), captionHeight - 20},
                    tellsOfBeat ? captionOf(own, *exhibit) : qs(own.text), easel.palette.ink, 28);
}

void saveSlides(const Lesson& lecture, const QString& path, SlidePages pages) {
    constexpr double pointsForALength = 0.75;
    const bool isHandout = pages == SlidePages::Handout;
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&buffer);
    pdf.setResolution(96);
    pdf.setTitle(qs(lecture.title));
    pdf.setCreator("Splitgame");
    pdf.setPageSize(isHandout ? QPageSize(QPageSize::A4)
                              : QPageSize(slideSize * pointsForALength, QPageSize::Point, {},
                                          QPageSize::ExactMatch));
    pdf.setPageMargins({});
    QPainter painter(&pdf);
    const Colors palette = Colors::light();
    const QRectF slide({}, slideSize);
    const int onAPage = isHandout ? 3 : 1;
    int painted = 0;
    for (int step = 0; step < sizeOf(lecture.steps); ++step) {
        const ExhibitPtr exhibit = makeExhibit(lecture, step, {});
        for (int beat = isHandout ? exhibit->beatOnPaper() : exhibit->firstBeat();
             beat <= (isHandout ? exhibit->beatOnPaper() : exhibit->lastBeat());
             ++beat, ++painted) {
            if (painted > 0 && painted % onAPage == 0) pdf.newPage();
            exhibit->showBeat(beat);
            painter.save();
            if (isHandout) {
                constexpr double shrink = 0.46, gap = 20;
                const QSizeF size = shrink * slideSize;
                painter.translate((pdf.width() - size.width()) / 2,
                                  (pdf.height() - size.height()) / 2 +
                                      (painted % onAPage - 1) * (size.height() + gap));
                painter.scale(shrink, shrink);
                painter.fillRect(slide.adjusted(-2, -2, 2, 2), palette.line);
            }
            Easel easel(painter, palette, Audience::Paper);
            paintSlide(easel, slide, lecture, step, exhibit.get(), pages);
            painter.restore();
        }
    }
    painter.end();
    replaceFile(pathBytes(path), buffer.data().toStdString());
}

}  // namespace splitgame::app
