#include "modes/learning/exhibits/exhibit.h"

namespace splitgame::app {

ExhibitPtr makeExhibit(const Lesson& lesson, int step, const std::stop_token& stop) {
    // In the order of the kinds, from Alice on.
    constexpr std::array makers{aliceExhibit,   eveExhibit,     cardExhibit,    graphExhibit,
                                boardExhibit,   slidersExhibit, lapsExhibit,    searchExhibit,
                                ceilingExhibit, gapExhibit,     playersExhibit, ladderExhibit,
                                stancesExhibit};
    static_assert(makers.size() == SceneSpec::Stances - SceneSpec::Cast);
    const LessonStep& own = lesson.steps[step];
    const SceneSpec spec = own.scene.value_or(SceneSpec());
    try {
        // Words need no protocol, and the last one may be large.
        if (spec.kind <= SceneSpec::Cast) return wordsExhibit(spec);
        return makers.at(spec.kind - SceneSpec::Alice)(
            {spec, own, analyse(lesson.protocolAtStart(step), stop), stop});
    } catch (const InputError& error) {
        return wordsExhibit(
            {.firstBeat = 1, .lines = {"This scene cannot be shown:", error.what()}});
    }
}

}  // namespace splitgame::app
