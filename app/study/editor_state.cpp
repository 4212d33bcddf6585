#include "study/editor_state.h"

#include <algorithm>
#include <ranges>

#include "formats/reader.h"
#include "game/known_values.h"
#include "hints/reuse.h"
#include "notation/card_text.h"
#include "protocol/editing.h"
#include "refine/odds.h"
#include "study/typed_split.h"

namespace splitgame::app {
namespace {

constexpr std::array controls{SplitSetting::Bit0, SplitSetting::Bit1, SplitSetting::Share};

int leastSuspected(const Position& position) {
    // In a crowd, those who have named no bit come first, and those who are out come last.
    return std::ranges::min(std::views::iota(0, position.players()), {}, [&position](int player) {
        const Rational zero = position[2 * player], one = position[2 * player + 1];
        return std::pair(position.players() > 2 ? 2 - sgn(zero) - sgn(one) : 0,
                         Rational(zero + one));
    });
}

/// Two players take turns, as they do on the board. After a message that moved only the suspicion,
/// it is the turn of whoever is suspected less.
int likelySpeaker(const LineOfPlay& line, const Position& position) {
    const int last = line.depth() == 0 ? none : line.played().back().speaker();
    const bool takeTurns =
        position.players() == 2 && last != none && !isFinished(position) &&
        oddsOf(position, last) != oddsOf(line.played().back().split.whole(), last);
    return takeTurns ? 1 - last : leastSuspected(position);
}

int entryOf(EditorState::FieldId field) {
    return (field - EditorState::massField(0, 0)) / 2;
}

int sideOf(EditorState::FieldId field) {
    return (field - EditorState::massField(0, 0)) % 2;
}

}  // namespace

Protocol withDraft(const Analysis& analysis, const Draft& draft) {
    if (draft.replaces == none) return withSplits(analysis.protocol(), {draft.split});
    return std::array{withReplacedSplit, withVariation, withSplitAbove}[draft.placing](
        analysis, draft.replaces, draft.split);
}

void EditorState::open(const LineOfPlay& line, bool isBlank) {
    position_ =
        line.position().isZero() ? Position::uniform(line.position().players()) : line.position();
    edited_ = line.next() == nullptr ? none : line.next()->step.split;
    placing_ = Draft::InItsPlace;
    setting_.setDropping(false, false);
    if (line.next() != nullptr) {
        setting_.load(line.next()->split);
    } else if (isBlank) {
        setting_.reset(position_, 0);
        for (const SplitSetting::Control control : controls)
            setting_.setChance(control, Rational(1, 2));
    } else {
        setting_.reset(position_, likelySpeaker(line, position_));
    }
    settleAll();
}

void EditorState::settle(SplitSetting::Control control) {
    std::erase_if(faults_, [&](const auto& entry) {
        const FieldId field = entry.first;
        return field == control || field == textField ||
               (field > textField && setting_.controlOf(entryOf(field)) == control);
    });
    nearest_.reset();
    completion_.reset();
    beforeText_ = setting_;
}

void EditorState::settleAll() {
    for (const SplitSetting::Control control : controls) settle(control);
}

void EditorState::setSpeaker(int speaker) {
    setting_.setSpeaker(speaker);
    beforeText_ = setting_;
}

void EditorState::setChance(SplitSetting::Control control, const Rational& chance) {
    setting_.setChance(control, chance);
    settle(control);
}

void EditorState::step(SplitSetting::Control control, int steps) {
    setting_.step(control, steps);
    settle(control);
}

void EditorState::rescale(const Rational& factor) {
    setting_.rescale(factor);
    beforeText_ = setting_;
}

void EditorState::setDropping(bool roundsDown, bool dropsRight) {
    setting_.setDropping(roundsDown, dropsRight);
    beforeText_ = setting_;
}

void EditorState::setSnap(Snap snap) {
    for (SplitSetting* setting : {&setting_, &beforeText_}) setting->setSnap(snap);
}

void EditorState::take(const Split& split, Draft::Placing placing) {
    placing_ = placing;
    setting_.load(split);
    settleAll();
}

void EditorState::type(FieldId field, const std::string& text) {
    std::string reason;
    try {
        field == textField ? typeSplit(text) : typeNumber(field, readNumber(text));
        return;
    } catch (const ReadError& error) {
        reason = text.empty() ? "a field is empty" : error.cause();
    } catch (const InputError& error) {
        reason = error.what();
    }
    faults_[field] = {text, reason, ++faultsSoFar_};
}

void EditorState::typeNumber(FieldId field, const Rational& number) {
    if (field < textField) {
        if (number > 1) throw InputError("a probability is at most 1, or 100%");
        setChance(controls.at(field), number);
        return;
    }
    const Rational all = setting_.whole()[entryOf(field)];
    if (number > all) throw InputError("there is only " + shortText(all) + " to give");
    const SplitSetting::Control control = setting_.controlOf(entryOf(field));
    setChance(control,
              all == 0 ? setting_.chance(control)
                       : Rational((sideOf(field) == 0 ? number : Rational(all - number)) / all));
}

void EditorState::typeSplit(const std::string& text) {
    setting_ = beforeText_;
    nearest_.reset();
    completion_.reset();
    try {
        // Parts alone belong to the position at the editor's scale, or else at the line's.
        const Position scaled =
            setting_.whole().hasCountsOf(position_) ? setting_.whole() : position_;
        std::optional<Split> split;
        try {
            split = readSplitAtAnyScale(text, scaled);
        } catch (const ReadError&) {
            if (scaled == position_) throw;
            split = readSplitAtAnyScale(text, position_);
        }
        if (split->whole().players() != position_.players())
            throw InputError("this game has another number of players");
        setting_.load(*split);
        faults_.clear();
        if (split->parts().size() == 1)
            completion_ = splitWithTheRest(split->whole(), split->parts()[0]);
    } catch (const IllegalSplitText& illegal) {
        const auto& [whole, parts] = illegal.attempt();
        if (whole.isZero() || whole.players() != position_.players()) throw;
        if (parts.size() == 1) completion_ = splitWithTheRest(whole, parts[0]);
        nearest_ = splitAtOwnScale(whole, parts);
        if (!nearest_ && !completion_) nearest_ = nearestLegalSplit(whole, parts);
        throw;
    }
}

std::string EditorState::textOf(FieldId field) const {
    if (const auto fault = faults_.find(field); fault != faults_.end()) return fault->second.text;
    if (field < textField) {
        const Rational& chance = setting_.chance(controls.at(field));
        constexpr std::size_t roomInField = 7;
        return chance.get_str().size() <= roomInField
                   ? chance.get_str()
                   : decimal(100 * chance, 2, Rounding::Nearest) + "%";
    }
    const Split split = setting_.split();
    if (field == textField) return split.whole() == position_ ? split.partsText() : split.text();
    return sideOf(field) < std::ssize(split.parts())
               ? shortText(split.parts()[sideOf(field)][entryOf(field)], 7)
               : "0";
}

std::string EditorState::fault() const {
    const auto newest =
        std::ranges::max_element(faults_, {}, [](const auto& entry) { return entry.second.order; });
    return newest == faults_.end() ? std::string() : newest->second.reason;
}

std::string EditorState::remark() const {
    const Split split = setting_.split();
    const Position& whole = split.whole();
    if (const Rational dropped = split.droppedMass() / whole.mass(); dropped > 0)
        return "Gives up " +
               (dropped.get_den() < 10'000 ? dropped.get_str() : chanceText(dropped.get_d())) +
               " of the mass.";
    if (!split.isRound() || Ray(split.parts()[0]) == Ray(whole))
        return "This tells Eve nothing, so it changes nothing.";
    const bool bobCouldToo =
        whole.players() == 2 && split.speaker() == 0 &&
        shareOf(split.parts()[0], whole, 1) + shareOf(split.parts()[1], whole, 1) == 1;
    return bobCouldToo ? "Either player can make this split." : "";
}

bool EditorState::changesASplit() const {
    return edited_ != none && Ray(setting_.whole()) == Ray(position_);
}

std::optional<Draft> EditorState::draft(const Protocol& protocol) const {
    const Split split = setting_.split();
    if (!faults_.empty() || findSplit(protocol, split) != none) return std::nullopt;
    return Draft{split, changesASplit() ? edited_ : none, placing_};
}

}  // namespace splitgame::app
