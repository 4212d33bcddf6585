#include <rapidcheck.h>

#include "formats/writer.h"
#include "game/known_values.h"
#include "hints/reuse.h"
#include "protocol/editing.h"
#include "protocol/linear_program.h"
#include "shipped/shipped_ceiling.h"
#include "support/random_play.h"
#include "support/size.h"
#include "support/suite.h"

namespace splitgame::test {

/// RapidCheck's seed is fixed, unless RC_PARAMS names another.
class PropertiesTest : public QObject {
    Q_OBJECT

    static Rational valueOf(const Protocol& protocol) {
        return Analysis(protocol).successProbability().value;
    }

    static bool holds(const std::function<bool(RandomPlay&, const Protocol&)>& property,
                      int mostPlayers = 4) {
        return rc::check([&](unsigned seed) {
            RandomPlay play(seed);
            const int players = 2 + play.below(mostPlayers - 1);
            Protocol protocol = play.protocol(players, 5 + play.below(60));
            // Random splits seldom pay, so mix in some that do, with a cycle.
            if (players == 2 && play.below(2) == 0) {
                const Protocol cyclic = sample("cyclic.split");
                protocol = withSplits(cyclic, protocol.splits);
                for (const Split& split : cyclic.splits)
                    protocol.splits.push_back(play.split(split.whole()));
            }
            RC_ASSERT(property(play, protocol));
        });
    }

private slots:
    void scalingAndMirroringChangeNoValue() {
        QVERIFY(holds([](RandomPlay& play, const Protocol& protocol) {
            const int players = protocol.start.players();
            Protocol moved{.start = protocol.start.mirrored(play.symmetry(players))
                                        .scaled(fraction(3, 1 + play.below(9)))};
            for (const Split& split : protocol.splits) {
                moved.splits.push_back(split.at(split.whole()
                                                    .mirrored(play.symmetry(players))
                                                    .scaled(fraction(1 + play.below(9), 7))));
            }
            return valueOf(moved) == valueOf(protocol);
        }));
    }

    void savingChangesNothing() {
        QVERIFY(holds([](RandomPlay& play, Protocol protocol) {
            protocol.title = "a # <b>title</b> (1,2) >= 3";
            protocol.note = "first\n\n  indented";
            for (Split& split : protocol.splits)
                split = split.scaled(fraction(1 + play.below(9999), 1 + play.below(9999)))
                            .withNote(play.below(3) == 0 ? "# two\nlines ü" : "");
            const std::string bytes = writeProtocol(protocol);
            return readProtocol(bytes) == protocol && writeProtocol(readProtocol(bytes)) == bytes;
        }));
    }

    void aLegalSplitNeverLowersTheValue() {
        QVERIFY(holds([](RandomPlay& play, const Protocol& protocol) {
            const Position whole = protocol.splits[play.below(sizeOf(protocol.splits))].whole();
            return valueOf(withSplits(protocol, {play.split(whole)})) >= valueOf(protocol);
        }));
    }

    void noValueExceedsBothBits() {
        QVERIFY(holds([](RandomPlay& /*play*/, const Protocol& protocol) {
            const Analysis analysis(protocol);
            return std::ranges::all_of(protocol.splits, [&](const Split& split) {
                const Position& x = split.whole();
                const Rational bound = x.players() == 2
                                           ? Rational(std::min(x[0], x[2]) + std::min(x[1], x[3]))
                                           : bothBitsBound(x);
                return analysis.valueOf(x).value <= bound;
            });
        }));
    }

    void glpkAndTheSweepsAgreeWithTheExactValue() {
        QVERIFY(holds([](RandomPlay& /*play*/, const Protocol& protocol) {
            const Analysis analysis(protocol);
            const Rational exact = analysis.successProbability().value;
            const std::optional<LpSolution> cold =
                solveLinearProgram(analysis.graph(), Strategy(analysis.graph().size(), none));
            const Rational swept =
                evaluate(analysis.graph(), {}, Precision::Bounds).rate(Graph::start).value;
            return cold && std::abs(cold->successProbability - exact.get_d()) < 1e-9 &&
                   swept <= exact && swept > exact - 1e-14 &&
                   abs(valueOf(restrictedTo(analysis.graph(), cold->strategy)) - exact) < 1e-9 &&
                   valueOf(analysis.reduced()) == exact;
        }));
    }

    void theLeavesPayTheValue() {
        QVERIFY(holds([](RandomPlay& /*play*/, const Protocol& protocol) {
            const Analysis analysis(protocol);
            double paid = 0;
            for (const NodeId node : analysis.components().nodes()) {
                if (analysis.strategy()[node] == none)
                    paid += analysis.flow(node) * analysis.approximateRate(node);
            }
            return std::abs(paid - analysis.approximateRate(Graph::start)) < 1e-12;
        }));
    }

    void everyLandingLiesOnItsRay() {
        QVERIFY(holds([](RandomPlay& play, const Protocol& protocol) {
            const Analysis analysis(protocol);
            const Position whole = protocol.splits[play.below(sizeOf(protocol.splits))].whole();
            const int speaker = play.below(whole.players()), own = 2 * speaker;
            return std::ranges::all_of(
                landings(analysis, whole, speaker), [&](const Landing& landing) {
                    std::vector<Rational> entries = whole.entries();
                    entries[own] = landing.bit0;
                    entries[own + 1] = landing.bit1;
                    return analysis.graph().find(Position(entries)) == landing.node;
                });
        }));
    }

    void noLegalSplitBeatsTheShippedCeiling() {
        QVERIFY(rc::check([](unsigned seed) {
            RandomPlay play(seed);
            for (const int largest : {3, 20, 1000, 1000, 100'000}) {
                // Half of the splits are whispers near the start, where the ceiling is tightest.
                Position whole = play.position(2, largest);
                Split split = play.split(whole, 12);
                if (play.below(2) == 0) {
                    whole = Position{500L + play.below(200), 500L + play.below(200),
                                     500L + play.below(200), 500L + play.below(200)};
                    const auto half = [&] { return fraction(480 + play.below(41), 1000); };
                    split = allowedSplit(whole, 0, half() * whole[0], half() * whole[1], half());
                }
                const Rational rootsRoundedUp(1, Integer(1) << 55);
                RC_ASSERT(shippedCeiling().bounds.after(split) <=
                          shippedCeiling().bounds.at(whole) + rootsRoundedUp);
                RC_ASSERT(whole.stopPayoff() <= shippedCeiling().bounds.at(whole));
            }
        }));
    }
};

SPLITGAME_SUITE(PropertiesTest);

}  // namespace splitgame::test

#include "properties_test.moc"
