#include "modes/learning/exhibits/exhibit.h"

namespace splitgame::app {
namespace {

ExhibitPtr exhibitOfKind(const Props& props) {
    switch (props.spec.kind) {
        case SceneSpec::Alice:
        case SceneSpec::Eve:
            return talkExhibit(props);
        case SceneSpec::Card:
            return cardExhibit(props);
        case SceneSpec::Graph:
            return graphExhibit(props);
        case SceneSpec::Board:
            return boardExhibit(props);
        case SceneSpec::Sliders:
            return slidersExhibit(props);
        case SceneSpec::Laps:
            return lapsExhibit(props);
        case SceneSpec::Search:
            return searchExhibit(props);
        case SceneSpec::Ceiling:
            return ceilingExhibit(props);
        case SceneSpec::Gap:
            return gapExhibit(props);
        case SceneSpec::Crowd:
            return crowdExhibit(props);
        default:
            return wordsExhibit(props.spec);
    }
}

}  // namespace

ExhibitPtr makeExhibit(const Lesson& lesson, int step, const std::stop_token& stop) {
    const LessonStep& own = lesson.steps[step];
    const SceneSpec spec = own.scene.value_or(SceneSpec());
    try {
        // Words need no protocol, and the last one may be large.
        if (spec.kind <= SceneSpec::Cast) return wordsExhibit(spec);
        return exhibitOfKind({spec, own, analyse(lesson.boardAtStart(step), stop), stop});
    } catch (const InputError& error) {
        return wordsExhibit(
            {.firstBeat = 1, .lines = {"This scene cannot be shown:", error.what()}});
    }
}

}  // namespace splitgame::app
