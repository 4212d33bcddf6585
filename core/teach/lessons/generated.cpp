#include "lessons/generated.h"

namespace splitgame {

Lesson lectureOf(const Protocol& protocol, const std::string& title) {
    Lesson lecture{.title = title, .kind = Lesson::Lecture};
    for (const SceneSpec::Kind kind : {SceneSpec::Graph, SceneSpec::Board}) {
        lecture.steps.push_back({.scene = SceneSpec{kind}, .heading = title});
    }
    lecture.steps[0].protocol = protocol;
    return lecture;
}

}  // namespace splitgame
