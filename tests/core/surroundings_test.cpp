#include <fmt/format.h>
#include <glpk.h>

#include <list>
#include <thread>

#include "protocol/linear_program.h"
#include "support/small_blocks.h"
#include "support/suite.h"

namespace splitgame::test {

/// What the core must leave as it found it.
class SurroundingsTest : public QObject {
    Q_OBJECT

private slots:
    void smallBlocksAreUsedAgainByOtherThreads() {
#ifdef __MINGW32__
        QSKIP("The pool is not used with MinGW, whose threads cannot hand their blocks over.");
#endif
        static std::atomic<std::size_t> asked = 0;
        const auto allocate = [](std::size_t bytes) {
            static std::list<std::vector<void*>> chunks;
            asked += bytes;
            return static_cast<void*>(chunks.emplace_back(bytes / sizeof(void*)).data());
        };
        constexpr std::size_t count = 20'000;
        for (int round = 0; round < 10; ++round) {
            std::vector<std::uint8_t*> blocks;
            std::jthread([&] {
                for (std::size_t index = 0; index < count; ++index) {
                    const std::size_t size = 1 + index % largestSmallBlock;
                    blocks.push_back(static_cast<std::uint8_t*>(takeSmallBlock(size, allocate)));
                    std::fill_n(blocks.back(), size, static_cast<std::uint8_t>(index));
                }
            }).join();
            for (std::size_t index = 0; index < count; ++index) {
                const std::size_t size = 1 + index % largestSmallBlock;
                QCOMPARE(std::count(blocks[index], blocks[index] + size,
                                    static_cast<std::uint8_t>(index)),
                         size);
                returnSmallBlock(blocks[index], size);
            }
        }
        QVERIFY(asked < 2 * count * largestSmallBlock);
    }

    void aHostsLinearProgramSurvivesOurs() {
        glp_prob* own = glp_create_prob();
        glp_add_rows(own, 3);
        int before = 0, after = 0;
        glp_mem_usage(&before, nullptr, nullptr, nullptr);
        const AnalysisPtr analysis = analyse(sample("cyclic.split"));
        QVERIFY(solveLinearProgram(analysis->graph(), analysis->strategy()));
        glp_mem_usage(&after, nullptr, nullptr, nullptr);
        QCOMPARE(after, before);
        QCOMPARE(glp_term_out(GLP_ON), GLP_ON);
        QCOMPARE(glp_get_num_rows(own), 3);
        glp_free_env();
    }

    void ifGlpkFailsTheSweepsResultStands() {
        // In doubles this cycle does not leak, so its basis is singular.
        const std::string nines(60, '9'), rest = "0." + nines.substr(30);
        const AnalysisPtr analysis =
            analyse(readProtocol(fmt::format("(2,2,5,5) >= {0} (2,2,4.{1},4.{1}) + 1/1{2} "
                                             "(2,2,4,4)\n(2,2,4.{1},4.{1}) >= 0.{1} (2,2,5,5)\n"
                                             "(2,2,4,4) >= (2,0,2,2) + (0,2,2,2)",
                                             rest, nines, std::string(30, '0'))));
        QVERIFY(!solveLinearProgram(analysis->graph(), analysis->strategy()));
        QVERIFY(optimize(analysis).analysis->successProbability().value > 0.2857);
    }
};

SPLITGAME_SUITE(SurroundingsTest);

}  // namespace splitgame::test

#include "surroundings_test.moc"
