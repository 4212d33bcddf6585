#include "shipped/library.h"

#include <algorithm>
#include <map>
#include <mutex>

#include "formats/json_input.h"
#include "formats/reader.h"
#include "support/files.h"
#include "support/resources.h"

namespace splitgame {
namespace {

Json libraryIndex() {
    return readJsonDocument(readFile(resourcePath("library/index.json")), "splitgame-library",
                            "library");
}

}  // namespace

AnalysisPtr LibraryEntry::load() const {
    struct Slot {
        std::mutex mutex;
        AnalysisPtr analysis;
    };
    static std::mutex slotsMutex;
    static std::map<std::string, Slot> slots;
    // A small protocol must not wait while another thread loads a large one.
    Slot& slot = [this]() -> Slot& {
        const std::scoped_lock lock(slotsMutex);
        return slots[id];
    }();
    const std::scoped_lock lock(slot.mutex);
    if (!slot.analysis) {
        Protocol protocol = readProtocol(readFile(resourcePath("library/" + id + ".split")));
        protocol.title = title;
        slot.analysis = analyse(std::move(protocol));
    }
    return slot.analysis;
}

const std::vector<LibraryEntry>& library() {
    static const std::vector<LibraryEntry> entries = [] {
        const Json index = libraryIndex();
        std::vector<LibraryEntry> list;
        for (const Json& entry : requiredList(index, "protocols")) {
            list.push_back({requiredText(entry, "id"), requiredText(entry, "title"),
                            requiredText(entry, "description"), entry.value("players", 2),
                            entry.value("searched", false)});
        }
        return list;
    }();
    return entries;
}

const LibraryEntry& libraryEntry(const std::string& id) {
    const auto found = std::ranges::find(library(), id, &LibraryEntry::id);
    if (found == library().end()) throw InputError("the library has no protocol \"" + id + "\"");
    return *found;
}

std::vector<AnalysisPtr> libraryFor(int players) {
    std::vector<AnalysisPtr> shelf;
    for (const LibraryEntry& entry : library()) {
        if (entry.players == players) shelf.push_back(entry.load());
    }
    return shelf;
}

std::vector<AnalysisPtr> libraryBySize(const Position& start) {
    if (!start.sharesRayWith(Position::uniform(2))) return {};
    static const std::vector<AnalysisPtr> shelf = [] {
        const Json index = libraryIndex();
        std::vector<AnalysisPtr> list;
        for (const Json& entry : requiredList(index, "by_size")) {
            const std::string name = "library/by-size/" + requiredText(entry, "id") + ".split";
            list.push_back(
                analyse(readProtocol(readFile(resourcePath(name))), {}, Precision::ExactIfSmall));
        }
        std::ranges::stable_sort(list, {},
                                 [](const AnalysisPtr& one) { return one->summary().splits; });
        return list;
    }();
    return shelf;
}

ProvedValue libraryValue(const Position& position) {
    ProvedValue best{position.stopPayoff()};
    for (const AnalysisPtr& shelved : libraryFor(position.players())) {
        const ProvedValue value = shelved->valueOf(position);
        if (value.value > best.value) best = value;
    }
    return best;
}

}  // namespace splitgame
