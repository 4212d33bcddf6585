// Reading and proving files of awkward shapes, at a usual size and at ten times that size.
#include <fmt/format.h>
#include <malloc.h>

#include "bench/bench.h"
#include "formats/reader.h"

namespace splitgame::bench {
namespace {

constexpr const char* lastSplit = "(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)\n";

std::string wide(long count) {
    std::string text;
    for (long index = 1; index <= count; ++index) {
        text += fmt::format("({0},{0},{0},{0}) >= ({1},{1},{2},{2}) + ({2},{2},{1},{1})\n",
                            3 * count, index, 3 * count - index);
    }
    return text + lastSplit;
}

std::string deep(long count) {
    std::string text;
    for (long index = count; index > 0; --index)
        text += fmt::format("(1,1,2,{}) >= (1,1,2,{})\n", index + 2, index + 1);
    return text + lastSplit;
}

/// Peels off slivers of bit 0 and then of bit 1, which returns all but 10⁻⁹ of the start.
std::string oneCycle(long count) {
    const long unit = count / 2 * 1'000'000'000;
    std::string text;
    for (long a = unit, b = unit, index = 0; index < count; ++index) {
        const bool zero = index < count / 2;
        text += fmt::format("({0},{1},{2},{2}) >= ", a, b, a + b);
        --(zero ? a : b);
        text += fmt::format("({0},1,1) + ({1},{2},{3},{3})\n", zero ? "1,0" : "0,1", a, b, a + b);
    }
    return text;
}

std::string longNumbers(long digits) {
    Integer base;
    mpz_ui_pow_ui(base.get_mpz_t(), 7, digits * 118 / 100);
    std::string text;
    for (int index = 200; index > 0; --index) {
        text += fmt::format("({0},{0},{1},{2}) >= ({0},{0},{1},{3})\n", base.get_str(),
                            Integer(2 * base).get_str(), Integer(2 * base + index).get_str(),
                            Integer(2 * base + index - 1).get_str());
    }
    return text + lastSplit;
}

void readAndProve(benchmark::State& state, std::string (*make)(long)) {
    const auto measure = [make](long size) {
        const std::string text = make(size);
        const auto inUse = [] {
            return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd) / 1e6;
        };
        const double before = inUse();
        const Stopwatch watch;
        const Analysis analysis(readProtocol(text));
        return std::tuple(watch.seconds(), inUse() - before,
                          decimal(analysis.successProbability().value, 12, Rounding::Down));
    };
    for ([[maybe_unused]] auto pass : state) {
        const auto [seconds, megabytes, value] = measure(state.range());
        const auto [moreSeconds, moreMegabytes, otherValue] = measure(10 * state.range());
        state.SetLabel(
            fmt::format("{:.2f} s, {:.0f} MB; ten times the size: {:.2f} s, {:.0f} MB; ratios "
                        "{:.1f} and {:.1f}; value {}",
                        seconds, megabytes, moreSeconds, moreMegabytes, moreSeconds / seconds,
                        moreMegabytes / megabytes, otherValue));
    }
}

BENCHMARK_CAPTURE(readAndProve, wide, wide)->Arg(100'000)->Apply(once);
BENCHMARK_CAPTURE(readAndProve, deep, deep)->Arg(100'000)->Apply(once);
BENCHMARK_CAPTURE(readAndProve, oneCycle, oneCycle)->Arg(30'000)->Apply(once);
BENCHMARK_CAPTURE(readAndProve, longNumbers, longNumbers)->Arg(1'000)->Apply(once);

}  // namespace
}  // namespace splitgame::bench
