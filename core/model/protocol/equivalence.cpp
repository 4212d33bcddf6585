#include "protocol/equivalence.h"

namespace splitgame {
namespace {

Integer countOfPlayer(const Position& position, int player) {
    const int first = 2 * player;
    return position.counts()[first] + position.counts()[first + 1];
}

Position paddedLike(const Position& position, const Position& model) {
    std::vector<Integer> counts = position.counts();
    counts.resize(model.size());
    return {position.unit(), std::move(counts)};
}

}  // namespace

Position withoutPlayer(const Position& position, int player) {
    std::vector<Integer> counts;
    for (int entry = 0; entry < position.size(); ++entry) {
        if (entry / 2 != player) counts.push_back(position.counts()[entry]);
    }
    return {position.unit(), std::move(counts)};
}

int lightestPlayer(const Position& position) {
    int lightest = 0;
    for (int player = 1; player < position.players(); ++player) {
        if (countOfPlayer(position, player) < countOfPlayer(position, lightest)) lightest = player;
    }
    return lightest;
}

Position representativeOf(const Position& position) {
    Position rest = position;
    while (rest.players() > 2 && countOfPlayer(rest, lightestPlayer(rest)) == 0)
        rest = withoutPlayer(rest, lightestPlayer(rest));
    return rest.normalForm();
}

Protocol startingAt(Protocol protocol, const Position& start) {
    if (protocol.start == start) return protocol;
    for (Split& split : protocol.splits) {
        if (split.whole().players() < start.players()) {
            std::vector<Position> parts;
            for (const Position& part : split.parts()) parts.push_back(paddedLike(part, start));
            split = Split(paddedLike(split.whole(), start), std::move(parts), split.note());
        }
        if (split.whole().sharesRayWith(start)) split = split.orientedLike(start);
    }
    protocol.start = start;
    return protocol;
}

}  // namespace splitgame
