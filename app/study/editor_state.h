#pragma once

#include <map>
#include <string>

#include "line/line_of_play.h"
#include "study/split_setting.h"

namespace splitgame::app {

/// A split that is being prepared and has not been played.
struct Draft {
    /// What becomes of the position's old split. It is replaced and its play below moves along; or
    /// it stays, and this one gets a copy of that play; or it follows in each part of this one.
    enum Placing : std::uint8_t { InItsPlace, Beside, Above };

    Split split;
    /// The split that it would replace, or `none`.
    SplitId replaces = none;
    Placing placing = InItsPlace;
};

/// The protocol as it would be after the draft.
Protocol withDraft(const Analysis& analysis, const Draft& draft);

struct Preview {
    Draft draft;
    AnalysisPtr after;
};

/// All that the split editor knows, with no widget in it: the split that its controls set, and the
/// text that could not be used. Such text stays until the user replaces it, and blocks the move.
class EditorState {
public:
    /// The three chances are fields 0 to 2, as in SplitSetting::Control.
    using FieldId = int;
    static constexpr FieldId textField = 3;
    static FieldId massField(int side, int entry) { return textField + 1 + 2 * entry + side; }

    /// Shows the line's next split. Where it has none, the least suspected player gives a hint.
    /// That is often a lesson's answer, so with `isBlank` Alice says something that means nothing.
    void open(const LineOfPlay& line, bool isBlank = false);

    const SplitSetting& setting() const { return setting_; }

    void setSpeaker(int speaker);
    void setChance(SplitSetting::Control control, const Rational& chance);
    void step(SplitSetting::Control control, int steps);
    void rescale(const Rational& factor);
    void setDropping(bool roundsDown, bool dropsRight);
    void setSnap(Snap snap);
    /// Sets every control at once.
    void take(const Split& split, Draft::Placing placing = Draft::InItsPlace);
    void type(FieldId field, const std::string& text);

    /// What was typed there if it could not be used, and otherwise the field's value.
    std::string textOf(FieldId field) const;
    bool hasFault(FieldId field) const { return faults_.contains(field); }
    /// The reason for the newest fault; empty if there is none.
    std::string fault() const;
    /// The legal split that is nearest to an illegal one in the text field.
    const std::optional<Split>& nearest() const { return nearest_; }
    /// If the text field holds one part: the split that has all the rest as its other part.
    const std::optional<Split>& completion() const { return completion_; }
    /// What is unusual about the split, if anything is.
    std::string remark() const;

    /// Whether the split would replace the one that the line goes on with.
    bool changesASplit() const;
    /// Empty with a fault, and for a split that the protocol has.
    std::optional<Draft> draft(const Protocol& protocol) const;

private:
    struct Fault {
        std::string text;
        std::string reason;
        int order = 0;
    };
    void typeNumber(FieldId field, const Rational& number);
    void typeSplit(const std::string& text);
    /// A control has a new value, which answers what was typed for it.
    void settle(SplitSetting::Control control);
    void settleAll();

    Position position_ = Position::uniform(2);
    SplitId edited_ = none;
    Draft::Placing placing_ = Draft::InItsPlace;
    SplitSetting setting_;
    /// What an unreadable text falls back to: not its last legal beginning, which nobody meant.
    SplitSetting beforeText_;
    std::map<FieldId, Fault> faults_;
    int faultsSoFar_ = 0;
    std::optional<Split> nearest_;
    std::optional<Split> completion_;
};

}  // namespace splitgame::app
