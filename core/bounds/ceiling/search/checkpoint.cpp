#include "ceiling/search/checkpoint.h"

#include <cmath>
#include <filesystem>

#include "ceiling/patch_check.h"
#include "support/files.h"
#include "system/path_names.h"

namespace splitgame {
namespace {

constexpr std::string_view checkpointMark = "splitgame-checkpoint 1\n";

template <class Item>
void appendList(std::string& bytes, const std::vector<Item>& items) {
    const std::uint64_t count = items.size();
    bytes.append(reinterpret_cast<const char*>(&count), sizeof count);
    bytes.append(reinterpret_cast<const char*>(items.data()), count * sizeof(Item));
}

template <class Item>
std::vector<Item> takeList(std::string_view& bytes) {
    std::uint64_t count = 0;
    if (bytes.size() >= sizeof count) bytes.copy(reinterpret_cast<char*>(&count), sizeof count);
    if (count == 0 || count > (bytes.size() - sizeof count) / sizeof(Item))
        throw InputError("it is cut short");
    std::vector<Item> items(count);
    bytes.copy(reinterpret_cast<char*>(items.data()), count * sizeof(Item), sizeof count);
    bytes.remove_prefix(sizeof count + count * sizeof(Item));
    return items;
}

}  // namespace

std::optional<Checkpoint> Checkpoint::load(const std::string& path) try {
    if (std::error_code ignored; !std::filesystem::exists(pathNamed(path), ignored))
        return std::nullopt;
    const std::string file = readFile(path);
    if (!file.starts_with(checkpointMark)) throw InputError("it is another kind of file");
    std::string_view bytes = std::string_view(file).substr(checkpointMark.size());
    std::vector<int> counts = takeList<int>(bytes);
    counts.resize(3);
    Checkpoint found{counts[0], counts[1], counts[2]};
    for (std::vector<Rational>* knots :
         {&found.knots.knotsGap, &found.knots.knotsF, &found.knots.knotsZ}) {
        for (const double knot : takeList<double>(bytes))
            knots->emplace_back(std::isfinite(knot) ? knot : -1);
    }
    checkPatchKnots(found.knots);
    found.x = takeList<double>(bytes);
    found.dual = takeList<Block>(bytes);
    return found;
} catch (const InputError& error) {
    throw InputError(path + " is no checkpoint to go on from: " + error.what());
}

void Checkpoint::save(const std::string& path) const {
    std::string bytes(checkpointMark);
    appendList(bytes, std::vector{cells, stage, iterations});
    // Knots are binary fractions, so doubles hold them exactly.
    for (const std::vector<Rational>* own : {&knots.knotsGap, &knots.knotsF, &knots.knotsZ})
        appendList(bytes, toDoubles(*own));
    appendList(bytes, x);
    appendList(bytes, dual);
    replaceFile(path, bytes);
}

}  // namespace splitgame
