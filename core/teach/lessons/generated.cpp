#include "lessons/generated.h"

namespace splitgame {

Lesson lectureOf(const Analysis& analysis, const std::string& title) {
    Lesson lecture{.title = title, .kind = Lesson::Lecture};
    const auto add = [&](SceneSpec::Kind kind) {
        lecture.steps.push_back({.scene = SceneSpec{kind}, .heading = title});
    };
    add(SceneSpec::Graph);
    if (analysis.summary().cycles > 0) add(SceneSpec::Laps);
    add(SceneSpec::Board);
    add(SceneSpec::Eve);
    lecture.steps[0].protocol = analysis.protocol();
    return lecture;
}

Lesson playOf(SceneSpec::Kind role, const std::string& title) {
    return {.title = title,
            .kind = Lesson::Lecture,
            .steps = {{.scene = SceneSpec{role}, .heading = title}}};
}

}  // namespace splitgame
