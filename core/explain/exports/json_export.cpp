#include <nlohmann/json.hpp>

#include "exports/exports.h"
#include "support/size.h"

namespace splitgame {
namespace {

using OrderedJson = nlohmann::ordered_json;

OrderedJson jsonEntries(const Position& position) {
    OrderedJson list = OrderedJson::array();
    for (const Rational& entry : position.entries()) list.push_back(entry.get_str());
    return list;
}

OrderedJson jsonId(int id) {
    return id == none ? OrderedJson() : OrderedJson(id);
}

void addJsonValue(OrderedJson& object, const ProvedValue& value) {
    object["lower_bound"] = decimal(value.value, 12, Rounding::Down);
    object["exact"] = value.exact ? OrderedJson(fractionText(value.value)) : OrderedJson();
}

}  // namespace

std::string exportJson(const Analysis& analysis) {
    const Graph& graph = analysis.graph();
    const Protocol& protocol = analysis.protocol();
    OrderedJson document{{"format", "splitgame-export"},
                         {"version", 1},
                         {"title", protocol.title},
                         {"note", protocol.note},
                         {"players", protocol.start.players()},
                         {"start", jsonEntries(protocol.start)}};
    addJsonValue(document, analysis.successProbability());
    OrderedJson positions = OrderedJson::array(), splits = OrderedJson::array();
    for (NodeId node = 0; node < graph.size(); ++node) {
        positions.push_back({{"id", node},
                             {"entries", jsonEntries(graph.position(node))},
                             {"split", jsonId(analysis.strategy()[node])},
                             {"flow", analysis.flow(node)},
                             {"in_strategy", analysis.isPlayed(node)},
                             {"on_cycle", analysis.isOnCycle(node)}});
        addJsonValue(positions.back(), analysis.rate(node));
    }
    for (SplitId id = 0; id < sizeOf(protocol.splits); ++id) {
        const Split& split = graph.split(id);
        OrderedJson parts = OrderedJson::array();
        for (int part = 0; part < sizeOf(split.parts()); ++part) {
            parts.push_back({{"position", jsonId(graph.move(id).to[part])},
                             {"entries", jsonEntries(split.parts()[part])}});
        }
        splits.push_back({{"id", id},
                          {"position", graph.move(id).from},
                          {"entries", jsonEntries(split.whole())},
                          {"speaker", jsonId(speakerOf(split))},
                          {"parts", parts},
                          {"note", split.note()}});
    }
    document["positions"] = std::move(positions);
    document["splits"] = std::move(splits);
    return document.dump(-1, ' ', false, OrderedJson::error_handler_t::replace) + "\n";
}

}  // namespace splitgame
