// Calls into each part of the installed core. It is only linked, and never run.
#include <ceiling/ceiling_search.h>
#include <ceiling/patch_search.h>
#include <ceiling/spline_check.h>
#include <formats/ceiling_file.h>
#include <formats/reader.h>
#include <formats/writer.h>
#include <game/known_values.h>
#include <search/search.h>
#include <support/files.h>

int main() {
    using namespace splitgame;
    const Position start = readProtocol(readFile("-")).start;
    if (isFinished(start)) return 0;
    replaceFile("-", writeProtocol(Search({.start = start}).run().optimized.analysis->protocol()));
    searchCeiling(1);
    searchPatchCeiling({});
    proveAnyCeiling(readAnyCeiling(readFile("-")));
    return proveCeiling(readCeiling(readFile("-"))) < 1 ? 0 : 1;
}
