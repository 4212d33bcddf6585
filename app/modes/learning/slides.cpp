#include "modes/learning/slides.h"

#include "base/paths.h"
#include "base/text.h"
#include "support/size.h"
#include "widgets/sheet.h"

namespace splitgame::app {
namespace {

/// One beat of one slide.
struct SlideAt {
    int step = 0;
    ExhibitPtr exhibit;
    int beat = 0;
};

std::vector<SlideAt> slidesOf(const Lesson& lecture, SlidePages pages,
                              const Progress& progress = {}) {
    std::vector<SlideAt> slides;
    for (int step = 0; step < sizeOf(lecture.steps); ++step) {
        throwIfStopped(progress.stop());
        progress.reach(1.0 * step / sizeOf(lecture.steps));
        const ExhibitPtr exhibit = makeExhibit(lecture, step, progress.stop());
        for (int beat = exhibit->firstBeat(); beat <= exhibit->lastBeat(); ++beat) {
            const int onPaper =
                std::clamp(exhibit->beatOnPaper(), exhibit->firstBeat(), exhibit->lastBeat());
            if (pages == SlidePages::Talk || beat == onPaper)
                slides.push_back({step, exhibit, beat});
        }
    }
    return slides;
}

/// Returns the texts that were cut.
QStringList paintOnPaper(QPainter& painter, const Lesson& lecture, const SlideAt& slide) {
    const Colors palette = Colors::light();
    Canvas canvas(painter, palette, Audience::Paper);
    slide.exhibit->showBeat(slide.beat);
    paintSlide(canvas, {{}, slideSize}, lecture, slide.step, slide.exhibit.get());
    return canvas.cut;
}

/// A reader has not heard the earlier beats. So the slide's own words stand beside it, and its
/// caption stays that of the picture.
void paintHandoutRow(QPainter& painter, const Lesson& lecture, const SlideAt& slide) {
    constexpr double wordsWidth = 360, gap = 30;
    const Colors palette = Colors::light();
    const LessonStep& step = lecture.steps[slide.step];
    slide.exhibit->showBeat(slide.beat);
    if (captionOf(step, *slide.exhibit) != qs(step.text))
        Canvas(painter, palette, Audience::Paper)
            .paragraph({0, 0, wordsWidth, slideSize.height()}, qs(step.text), palette.ink, 28);
    painter.translate(wordsWidth + gap, 0);
    painter.fillRect(QRectF({}, slideSize).adjusted(-2, -2, 2, 2), palette.line);
    paintOnPaper(painter, lecture, slide);
}

Sheet handoutSheet(const Lesson& lecture, std::span<const SlideAt> slides) {
    constexpr QSizeF a4(595, 842);
    return {a4, [&lecture, slides](QPainter& painter) {
                constexpr double pointsForALength = 0.32, left = 30, top = 50, pitch = 256;
                for (int row = 0; row < sizeOf(slides); ++row) {
                    painter.save();
                    painter.translate(left, top + row * pitch);
                    painter.scale(pointsForALength, pointsForALength);
                    paintHandoutRow(painter, lecture, slides[row]);
                    painter.restore();
                }
            }};
}

Sheet talkSheet(const Lesson& lecture, const SlideAt& slide) {
    constexpr double pointsForALength = 0.75;
    return {slideSize * pointsForALength, [&lecture, slide](QPainter& painter) {
                painter.scale(pointsForALength, pointsForALength);
                paintOnPaper(painter, lecture, slide);
            }};
}

}  // namespace

QString captionOf(const LessonStep& step, const Exhibit& exhibit) {
    const int since = exhibit.beat() - exhibit.firstBeat();
    const std::string& own =
        since == 0 || since > sizeOf(step.captions) ? step.text : step.captions[since - 1];
    const bool hasOwn = since <= sizeOf(step.captions) && !own.empty();
    if (hasOwn) return qs(own);
    return exhibit.caption().isEmpty() ? qs(step.text) : exhibit.caption();
}

void paintSlide(Canvas& canvas, const QRectF& area, const Lesson& lecture, int step,
                const Exhibit* exhibit) {
    constexpr double captionHeight = 170, margin = 40;
    const LessonStep& own = lecture.steps[step];
    const QRectF slide = centredAt(area.center(), slideSize);
    const double foot = slide.bottom() - captionHeight;
    canvas.strokes.painter.fillRect(area, canvas.palette.canvas);
    canvas.strokes.painter.fillRect(QRectF(QPointF(area.left(), foot), area.bottomRight()),
                                    canvas.palette.panel);
    canvas.strokes.painter.fillRect(QRectF(area.left(), foot, area.width(), 1.5),
                                    canvas.palette.line);
    const QRectF top(slide.left() + margin, slide.top() + 14, slide.width() - 2 * margin, 48);
    canvas.text(top.adjusted(0, 0, -410, 0), qs(own.heading), canvas.palette.ink, Qt::AlignLeft,
                QFont::Bold, 34);
    canvas.text(top.adjusted(0, 0, canvas.audience == Audience::Room ? -295 : 0, 0),
                QString("%1 / %2").arg(step + 1).arg(lecture.steps.size()), canvas.palette.muted,
                Qt::AlignRight);
    if (exhibit != nullptr)
        exhibit->paint(canvas,
                       {top.left(), top.bottom() + 16, top.width(), foot - top.bottom() - 30});
    canvas.paragraph({top.left(), foot + 14, top.width(), captionHeight - 20},
                     exhibit != nullptr ? captionOf(own, *exhibit) : qs(own.text),
                     canvas.palette.ink, 28);
}

QStringList cutTextWarnings(const Lesson& lecture) {
    QImage nowhere = filledImage({1, 1}, Qt::white);
    QPainter painter(&nowhere);
    QStringList warnings;
    for (const SlideAt& slide : slidesOf(lecture, SlidePages::Talk)) {
        for (const QString& text : paintOnPaper(painter, lecture, slide))
            warnings += QString("slide %1: the text that begins “%2” is too long, and was cut")
                            .arg(slide.step + 1)
                            .arg(text.simplified().left(40));
    }
    warnings.removeDuplicates();
    return warnings;
}

void saveSlides(const Lesson& lecture, const QString& path, SlidePages pages,
                const Progress& progress) {
    const std::vector<SlideAt> slides = slidesOf(lecture, pages, progress.part(0, 0.5));
    const int onAPage = pages == SlidePages::Handout ? 3 : 1;
    std::vector<Sheet> sheets;
    for (int first = 0; first < sizeOf(slides); first += onAPage) {
        sheets.push_back(
            pages == SlidePages::Handout
                ? handoutSheet(lecture, std::span(slides).subspan(
                                            first, std::min(onAPage, sizeOf(slides) - first)))
                : talkSheet(lecture, slides[first]));
    }
    replaceUnlessStopped(path, pdfOf(sheets, qs(lecture.title), progress.part(0.5, 1)),
                         progress.stop());
}

}  // namespace splitgame::app
