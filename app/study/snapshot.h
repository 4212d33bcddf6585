#pragma once

#include <QFlags>
#include <QPoint>

#include "hints/round_limit.h"
#include "layout/diagram.h"
#include "layout/slice_scene.h"
#include "lessons/window_parts.h"
#include "line/heaviest_lines.h"
#include "study/editor_state.h"
#include "study/spotlight.h"
#include "study/versions.h"
#include "study/viewpoint.h"

namespace splitgame::app {

struct LessonState;

/// What was typed into the text view.
struct Typing {
    enum State : std::uint8_t { Pending, Read, Refused };

    QString text;
    State state = Pending;
    /// Once it is read: the line of each split.
    std::vector<int> splitLines;
    /// If it is refused: why, and in which column (x) and line (y).
    QString error;
    QPoint errorPlace{1, 1};
    /// The protocol has been edited in another way since this text was last read.
    bool isOvertaken = false;
};

/// What a study is at one moment. Its parts are shared and never change, so a copy is cheap. All of
/// its node and split ids count in its own `analysis`.
struct StudyState {
    /// The position at the line's place.
    const Position& selection() const { return line.position(); }
    /// The selection's node, or `none` if it has no mass.
    NodeId selectedNode() const { return analysis->graph().find(selection()); }
    /// The split that the line goes on with; `none` where the players stop.
    SplitId selectedSplit() const {
        return line.next() == nullptr ? none : line.next()->step.split;
    }
    const HeaviestLines& lines() const;
    /// What the graph draws: the outline, with the line and the unit.
    DiagramSpec picture() const;
    /// The split that is being prepared, if it is one that could be played.
    std::optional<Draft> draft() const;

    /// No two studies have the same.
    int id = 0;
    std::shared_ptr<const Protocol> protocol;
    /// Of an older protocol while `isStale`, since a large one is analysed in the background.
    AnalysisPtr analysis;
    std::shared_ptr<const Stances> stances;
    bool isStale = false;
    /// It has been stale for long enough that the views should say so.
    bool isLate = false;
    /// The selection: a line of play with its place, and how it would go on.
    LineOfPlay line;
    Unit unit = Unit::WholeNumbers;
    /// Which positions the graph shows, and which it folds.
    std::shared_ptr<const DiagramSpec> outline;
    std::shared_ptr<const EditorState> editor;
    /// Until then, the editor only shows the line's next split, or a first guess.
    bool isEditorTouched = false;
    /// The protocol after a draft, which may lag behind the newest. Null while there is no draft.
    std::shared_ptr<const Preview> preview;
    /// About what a drag has made of the score, while its proof is on the way.
    std::optional<double> estimate;
    /// Null where the text view shows the protocol as it is written to a file.
    std::shared_ptr<const Typing> typing;
    std::shared_ptr<const Versions> versions;
    /// The most rounds that the hints may give a play. It is only ever set for two players.
    RoundLimit roundLimit;
    /// Panning and zooming are no commands, so this is the one part that a view may change.
    std::shared_ptr<Viewpoint> viewpoint;
    /// Of `analysis`, and made when they are first asked for.
    mutable std::shared_ptr<const HeaviestLines> heaviestLines;
};

/// The ways in which one snapshot can differ from another.
enum class Change : std::uint32_t {
    /// Another study is current. All changes of a study come with this one.
    Tab = 1U << 0U,
    /// Which studies are open, their labels, or the steps that can be undone.
    Labels = 1U << 1U,
    Protocol = 1U << 2U,
    /// With it, every node and split id has a new meaning.
    Analysis = 1U << 3U,
    Lateness = 1U << 4U,
    Line = 1U << 5U,
    Unit = 1U << 6U,
    Outline = 1U << 7U,
    Editor = 1U << 8U,
    Preview = 1U << 9U,
    Estimate = 1U << 10U,
    Typing = 1U << 11U,
    Spotlight = 1U << 12U,
    /// Whether they are on or ready, and their limit on the rounds.
    Hints = 1U << 13U,
    /// The parts of the window that a lesson leaves in view.
    Parts = 1U << 14U,
    Lesson = 1U << 15U,
    /// More is known of the best value at some position, or can be asked now that a drag rests.
    Bounds = 1U << 16U,
    Versions = 1U << 17U,
};
using Changes = QFlags<Change>;
constexpr Changes operator|(Change first, Change second) {
    return Changes(first) | second;
}
inline constexpr Changes everyChange = ~Changes();

struct TabLabel {
    int id = 0;
    QString name;
    QString path;
    bool isModified = false;
    /// The steps that Undo and Redo would take; empty if there is none.
    QString undo;
    QString redo;

    bool operator==(const TabLabel&) const = default;
};

/// All that the window shows at one moment: the current study, and what surrounds it.
struct Snapshot : StudyState {
    Changes since(const Snapshot& older) const;
    /// What the slice shows: the editor's speaker, with the split that is being prepared or else
    /// the line's.
    SliceSight sliceSight() const;
    /// Of the work on the line.
    const RoundsLeft& roundsLeft() const;
    RoundLimit roundsAt(NodeId node) const {
        return roundLimit ? roundsLeft().at(node) : roundLimit;
    }
    bool isOverTheLimit() const { return roundLimit && roundsLeft().isOverTheLimit(); }
    /// Whether the score itself comes from longer plays, whichever line is selected.
    bool scoresOverTheLimit() const { return exceedsLimit(analysis->summary().rounds, roundLimit); }
    const TabLabel& label() const { return *std::ranges::find(tabs, id, &TabLabel::id); }

    std::vector<TabLabel> tabs;
    /// Null unless it is about `analysis`.
    SpotlightPtr spotlight;
    bool hintsOn = true;
    /// Whether hints are on and the advisor can answer for this game without a wait.
    bool hintsReady = false;
    int boundsFound = 0;
    /// Whether a lesson stands beside the stage, and which parts of the window it leaves.
    bool isInLesson = false;
    WindowParts shows;
    /// Null while none is under way.
    std::shared_ptr<const LessonState> lesson;
    /// Made when they are first asked for.
    mutable std::shared_ptr<const RoundsLeft> knownRoundsLeft;
};

using SnapshotPtr = std::shared_ptr<const Snapshot>;

}  // namespace splitgame::app
