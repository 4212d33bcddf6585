#include "study/snapshot.h"

namespace splitgame::app {

const HeaviestLines& StudyState::lines() const {
    if (!heaviestLines) heaviestLines = HeaviestLines::of(analysis);
    return *heaviestLines;
}

DiagramSpec StudyState::picture() const {
    DiagramSpec spec = *outline;
    spec.line = line;
    spec.unit = unit;
    spec.stances = stances;
    return spec;
}

std::optional<Draft> StudyState::draft() const {
    return isEditorTouched ? editor->draft(analysis->protocol()) : std::nullopt;
}

SliceSight Snapshot::sliceSight() const {
    SliceSight sight = SliceSight::at(line, unit);
    const SplitSetting& setting = editor->setting();
    if (const std::optional<Draft> prepared = draft();
        prepared && prepared->split.whole().hasCountsOf(selection())) {
        sight = {.slice = {selection(), setting.speaker()}, .unit = unit};
        if (prepared->split.isRound()) sight.split = prepared->split;
    } else if (!selection().isZero() && setting.speaker() != sight.slice.speaker() &&
               setting.whole().players() == selection().players()) {
        sight = {.slice = {selection(), setting.speaker()}, .unit = unit};
    }
    sight.layer = hintsOn ? viewpoint->slice.layer : SliceLayer::Stopping;
    sight.window = viewpoint->slice.window;
    return sight;
}

const RoundsLeft& Snapshot::roundsLeft() const {
    if (!knownRoundsLeft)
        knownRoundsLeft = std::make_shared<const RoundsLeft>(*analysis, line, roundLimit);
    return *knownRoundsLeft;
}

Changes Snapshot::since(const Snapshot& older) const {
    Changes changes;
    const auto note = [&](Change change, bool differs) { changes.setFlag(change, differs); };
    note(Change::Protocol, protocol != older.protocol);
    note(Change::Analysis, analysis != older.analysis);
    note(Change::Lateness, isLate != older.isLate);
    note(Change::Line, analysis != older.analysis || line != older.line);
    note(Change::Unit, unit != older.unit);
    note(Change::Outline, outline != older.outline);
    note(Change::Editor, editor != older.editor);
    note(Change::Preview, preview != older.preview);
    note(Change::Estimate, estimate != older.estimate);
    note(Change::Typing, typing != older.typing);
    note(Change::Versions, versions != older.versions);
    if (id != older.id) changes = everyChange;
    note(Change::Labels, id != older.id || tabs != older.tabs);
    note(Change::Spotlight, spotlight != older.spotlight);
    note(Change::Hints, hintsOn != older.hintsOn || hintsReady != older.hintsReady ||
                            roundLimit != older.roundLimit);
    note(Change::Parts, isInLesson != older.isInLesson || shows != older.shows);
    note(Change::Lesson, lesson != older.lesson);
    note(Change::Bounds, boundsFound != older.boundsFound || (older.estimate && !estimate));
    return changes;
}

}  // namespace splitgame::app
