#pragma once

#include "modes/learning/exhibits/exhibit.h"
#include "support/progress.h"

namespace splitgame::app {

enum class SlidePages : std::uint8_t {
    /// A page for each beat.
    Talk,
    /// Each slide once, beside the words that open it, three on a sheet of A4.
    Handout,
};

inline constexpr QSizeF slideSize(1280, 720);

/// What is said at an exhibit's beat: the step's own words if it has any for it.
QString captionOf(const LessonStep& step, const Exhibit& exhibit);

/// The heading, the exhibit and the caption. The top right corner is left for controls.
void paintSlide(Canvas& canvas, const QRectF& area, const Lesson& lecture, int step,
                const Exhibit* exhibit);

/// A sentence for each text that does not fit on its slide. It makes every scene.
QStringList cutTextWarnings(const Lesson& lecture);

/// Throws FileError, Cancelled or std::bad_alloc.
void saveSlides(const Lesson& lecture, const QString& path, SlidePages pages = SlidePages::Talk,
                const Progress& progress = {});

}  // namespace splitgame::app
