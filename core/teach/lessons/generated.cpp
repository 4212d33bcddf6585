#include "lessons/generated.h"

#include "lessons/talk_order.h"
#include "notation/words.h"

namespace splitgame {

Lesson drillOf(const Analysis& analysis) {
    constexpr int mostSteps = 10;
    const std::string& title = analysis.protocol().title;
    Lesson drill{title.empty() ? "Drill" : "Drill: " + title};
    for (const Split& split : splitsInTalkOrder(analysis, mostSteps)) {
        if (!split.isRound()) continue;
        LessonStep step{drill.steps.empty()
                            ? "This is the protocol's start. Guess its first split."
                            : "The protocol comes to this position. Guess its split here.",
                        splitText(split) + "."};
        step.protocol = Protocol{.start = split.whole()};
        step.shows = {
            .score = false, .landmarks = false, .line = false, .position = false, .help = false};
        step.goal.guessed = split;
        step.solution = {split};
        drill.steps.push_back(std::move(step));
    }
    if (drill.steps.empty())
        throw InputError("nobody speaks in this protocol, so there is nothing to guess");
    return drill;
}

Lesson lectureOf(const Protocol& protocol, const std::string& title) {
    Lesson lecture{.title = title, .kind = Lesson::Lecture};
    for (const SceneSpec::Kind kind : {SceneSpec::Graph, SceneSpec::Board}) {
        lecture.steps.push_back({.scene = SceneSpec{kind}, .heading = title});
    }
    lecture.steps[0].protocol = protocol;
    return lecture;
}

}  // namespace splitgame
