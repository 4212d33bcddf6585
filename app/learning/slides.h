#pragma once

#include "learning/exhibits/exhibit.h"

namespace splitgame::app {

inline constexpr QSizeF slideSize(1280, 720);

/// What is said at an exhibit's beat: the step's own words if it has any for it.
QString captionOf(const LessonStep& step, const Exhibit& exhibit);

/// The heading, the exhibit and the caption. The top right corner is left for controls.
void paintSlide(Easel& easel, const QRectF& area, const Lesson& lecture, int step,
                const Exhibit* exhibit);

/// A page for each beat. Returns how many there are. Throws FileError.
int saveSlides(const Lesson& lecture, const QString& path, const std::stop_token& stop = {});

}  // namespace splitgame::app
