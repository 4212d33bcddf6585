#include "lessons/fields.h"

#include "formats/reader.h"

namespace splitgame::fields {
namespace {

Words keysOf(SceneSpec::Kind kind) {
    Words keys{"kind", "from", "to"};
    const auto add = [&keys](const Words& more) {
        keys.insert(keys.end(), more.begin(), more.end());
    };
    if (kind == SceneSpec::Words || kind == SceneSpec::Cast) add({"lines"});
    if (kind == SceneSpec::Alice) add({"holds"});
    if (kind == SceneSpec::Alice || kind == SceneSpec::Eve) add({"seed"});
    if (kind == SceneSpec::Card) add({"wins"});
    if (kind == SceneSpec::Sliders) add({"level", "lean", "early"});
    if (kind == SceneSpec::Ladder) add({"rungs", "damping", "sliders", "over"});
    return keys;
}

int asQuartersOfDamping(const Json& value) {
    const Rational quarters =
        Ladder(1, readNumber(asText(value))).damping() * LadderSliders::quarters;
    if (quarters.get_den() != 1) throw InputError("expected a multiple of 1/4");
    return static_cast<int>(quarters.get_d());
}

std::array<bool, 2> asFreeSliders(const Json& value) {
    std::array<bool, 2> isFree{};
    for (const std::string& word : asLines(value))
        isFree.at(checkOneOf(word, {"rungs", "damping"}, "slider")) = true;
    return isFree;
}

}  // namespace

SceneSpec asScene(const Json& value) {
    SceneSpec scene{static_cast<SceneSpec::Kind>(
        checkOneOf(requiredText(value, "kind"),
                   {"words", "cast", "alice", "eve", "card", "graph", "board", "sliders", "laps",
                    "search", "ceiling", "gap", "crowd", "ladder", "stances"},
                   "kind of scene"))};
    checkKeys(value, keysOf(scene.kind));
    scene.firstBeat = field(value, "from", asCount).value_or(0);
    scene.lastBeat = field(value, "to", asCount);
    if (scene.lastBeat.value_or(scene.firstBeat) < scene.firstBeat)
        throw InputError(R"("to" comes before "from")");
    scene.lines = field(value, "lines", asLines).value_or(scene.lines);
    if (scene.lines.size() > (scene.kind == SceneSpec::Cast ? 3 : 6))
        throw InputError(R"(there is room for 6 "lines", or for 3 under the cast)");
    scene.holds = field(value, "holds", [](const Json& word) {
        return checkOneOf(asText(word), {"0", "1", "nothing"}, "secret");
    });
    scene.seed = field(value, "seed", asCount);
    scene.showsWins = field(value, "wins", asFlag).value_or(false);
    scene.level = field(value, "level", within(1, 3)).value_or(scene.level);
    scene.lean = field(value, "lean", within(50, SceneSpec::mostLean)).value_or(scene.lean);
    scene.early = field(value, "early", within(0, SceneSpec::mostEarly)).value_or(scene.early);
    auto& [places, isFree] = scene.ladder;
    places[0] = field(value, "rungs", within(1, LadderSliders::most[0])).value_or(places[0]);
    places[1] = field(value, "damping", asQuartersOfDamping).value_or(places[1]);
    isFree = field(value, "sliders", asFreeSliders).value_or(isFree);
    scene.liesOver = field(value, "over", asFlag).value_or(false);
    return scene;
}

}  // namespace splitgame::fields
