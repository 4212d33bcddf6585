#include "shipped/shipped_ceiling.h"

#include "formats/ceiling_file.h"
#include "support/digest.h"
#include "support/errors.h"
#include "support/files.h"
#include "support/resources.h"

namespace splitgame {

bool isShippedCeiling(const std::string& bytes) {
    constexpr std::string_view proved =
        "a55db831fd2ea765108460e32d1b345e9ef49e942284c1763ba35fbfc79a1748";
    return sha256Of(bytes) == proved;
}

CheckedCeiling CheckedCeiling::load(const std::string& path) {
    try {
        const std::string bytes = readFile(path);
        AnyCeiling ceiling = readAnyCeiling(bytes);
        if (!isShippedCeiling(bytes)) proveAnyCeiling(ceiling);
        return {UpperBounds(std::move(ceiling)), {}};
    } catch (const InputError& error) {
        return {UpperBounds(), "the ceiling " + path + " is left out: " + error.what()};
    }
}

const CheckedCeiling& shippedCeiling() {
    static const CheckedCeiling ceiling = CheckedCeiling::load(resourcePath("ceiling.json"));
    return ceiling;
}

}  // namespace splitgame
