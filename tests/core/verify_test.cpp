#include <QDir>
#include <nlohmann/json.hpp>

#include "constructions/constructions.h"
#include "formats/writer.h"
#include "shipped/library.h"
#include "support/files.h"
#include "support/random_play.h"
#include "support/suite.h"

namespace splitgame::test {

/// The independent checker, against the product and against spoiled files.
class VerifyTest : public QObject {
    Q_OBJECT

    static Outcome verify(const std::string& text) {
        return runProgram("splitgame-verify", {writeScratch("claim", text)});
    }
    static Outcome claim(const Protocol& protocol, const QStringList& arguments) {
        return runProgram("splitgame-verify",
                          QStringList(writeScratch("claim", writeProtocol(protocol))) + arguments);
    }
    static double boundIn(const Outcome& outcome) {
        return outcome.status == 0 ? outcome.output.section(' ', -1).toDouble() : -1;
    }
    static QString refusalOf(const std::string& text) {
        const Outcome outcome = verify(text);
        return outcome.status == 1 && outcome.output.isEmpty() ? outcome.errors : "accepted";
    }
    static nlohmann::json smallCeiling() {
        return nlohmann::json::parse(readFile(samplePath("version-1/ceiling.json").toStdString()));
    }

private slots:
    void provesTheLibrary() {
        for (const LibraryEntry& entry : library()) {
            const AnalysisPtr analysis = entry.load();
            const double proved = boundIn(verify(writeProtocol(analysis->protocol())));
            QVERIFY2(std::abs(proved - analysis->successProbability().value.get_d()) < 1e-10,
                     entry.id.c_str());
        }
    }

    void agreesOnRandomProtocols() {
        RandomPlay play(18);
        for (int index = 0; index < 25; ++index) {
            const Analysis analysis(play.protocolThatPays(2 + play.below(3), 1 + play.below(20)));
            const double shortfall = analysis.successProbability().value.get_d() -
                                     boundIn(verify(writeProtocol(analysis.protocol())));
            QVERIFY(shortfall > -1e-14 && shortfall < 1e-9);
        }
    }

    void anIdleCycleEarnsNothing() {
        QCOMPARE(boundIn(verify("(2,2,2,2) >= (1,1,1,1) + (1,1,1,1)")), 0.25);
    }

    void aClaimThatIsNotMetFails() {
        const QString protocol = samplePath("cyclic.split"),
                      ceiling = samplePath("version-1/ceiling.json");
        QCOMPARE(runProgram("splitgame-verify", {protocol, "0.33407"}).status, 0);
        VERIFY_CONTAINS(runProgram("splitgame-verify", {protocol, "0.33408"}).errors,
                        "earns exactly 449/1344, which is less than the claim");
        QCOMPARE(runProgram("splitgame-verify", {ceiling, "0.3524"}).status, 0);
        QCOMPARE(runProgram("splitgame-verify", {ceiling, "0.3523"}).status, 1);
    }

    void provesExactClaimsAndNothingAbove() {
        std::vector<Protocol> protocols{sample("two-bit.split"), sample("cyclic.split"),
                                        sample("faults/slow-cycle.split"),
                                        libraryEntry("small-record").load()->protocol(),
                                        droppingOut(Position::uniform(4), 1'000'000)};
        RandomPlay play(19);
        for (int index = 0; index < 10; ++index)
            protocols.push_back(play.protocolThatPays(2 + play.below(2), 1 + play.below(10)));
        const Rational hair = fraction(1, Integer(1) << 300);
        for (const Protocol& protocol : protocols) {
            const ProvedValue value = Analysis(protocol).successProbability();
            QVERIFY(value.exact);
            VERIFY_CONTAINS(claim(protocol, {text(value.value)}).output, "The claim holds.");
            VERIFY_CONTAINS(claim(protocol, {text(value.value + hair)}).errors,
                            "less than the claim");
        }
    }

    void aClaimCanPinThePlayersAndTheStart() {
        const Protocol twoBit = sample("two-bit.split"), easy{.start = {1, 0, 1, 0}};
        VERIFY_CONTAINS(claim(twoBit, {"--players", "2", "1/3"}).output,
                        "2 players succeed from the uniform start");
        VERIFY_CONTAINS(claim(twoBit, {"1/3", "--players", "3"}).errors,
                        "the claim is about 3 players");
        QCOMPARE(claim(easy, {"1/3"}).status, 0);
        VERIFY_CONTAINS(claim(easy, {"1/3", "--players", "2"}).errors, "the start (1, 0, 1, 0)");
        QCOMPARE(claim(easy, {"1/3", "--start", "(0,2,0,2)"}).status, 0);
        QCOMPARE(claim(easy, {"1/3", "--start", "1,0,0,1"}).status, 1);
        QCOMPARE(claim(easy, {"--start", "1,0,1,0", "--players", "3"}).status, 2);
        QCOMPARE(
            runProgram("splitgame-verify", {samplePath("version-1/ceiling.json"), "--players", "3"})
                .status,
            1);
    }

    void saysWhenTheStartIsNotUniform() {
        VERIFY_CONTAINS(verify("start (1,0,1,0)").output, "from the start (1, 0, 1, 0)");
    }

    void refusesSpoiledProtocols() {
        const QDir invalid(samplePath("invalid"));
        QVERIFY(!invalid.isEmpty());
        for (const QString& name : invalid.entryList(QDir::Files))
            VERIFY_CONTAINS(refusalOf(readFile(invalid.filePath(name).toStdString())), "line 3");
        for (const char* split : {"(2,2,2,2) >= (2,0,2,0) + (0,2,0,2)", "(2,0,2,2) >= (1,1,1,1)",
                                  "(3,3,3,3) >= (1,1,1,1) + (1,1,1,1) + (1,1,1,1)",
                                  "(2,2,2,2,2,2) >= (2,0,1,1,2,2) + (0,2,1,1,0,0)"})
            VERIFY_CONTAINS(refusalOf(split), "line 1: the split is not legal");
        VERIFY_CONTAINS(refusalOf("start (1,1,1,1)\nstart (1,0,1,0)"), "one start");
        VERIFY_CONTAINS(refusalOf(""), "one start");
        VERIFY_CONTAINS(refusalOf("\xFF"), "not proved");
        QCOMPARE(runProgram("splitgame-verify", {}).status, 2);
    }

    void provesACeilingAsTheProductDoes() {
        const QString file = samplePath("version-1/ceiling.json");
        const Outcome product = runProgram("splitgame-cli", {"ceiling", "check", file, "--json"});
        QCOMPARE(
            runProgram("splitgame-verify", {file}).output.trimmed().section(' ', -1).toStdString(),
            nlohmann::json::parse(product.output.toStdString())["upper_bound"].get<std::string>());
    }

    void refusesSpoiledCeilings() {
        const auto spoiled = [](const std::function<void(nlohmann::json&)>& spoil) {
            nlohmann::json file = smallCeiling();
            spoil(file);
            return refusalOf(file.dump());
        };
        using File = nlohmann::json;
        VERIFY_CONTAINS(spoiled([](File& file) { file["coefficients"][1] = "0.9"; }),
                        "not symmetric");
        VERIFY_CONTAINS(spoiled([](File& file) { file["coefficients"].erase(0); }),
                        "number of coefficients");
        VERIFY_CONTAINS(spoiled([](File& file) { file["epsilon"] = "-1/1000"; }), "negative");
        VERIFY_CONTAINS(spoiled([](File& file) { file["epsilon"] = "0"; }), "semidefinite");
        VERIFY_CONTAINS(spoiled([](File& file) { file["knots_u"][3] = "1/9"; }), "knots");
        VERIFY_CONTAINS(spoiled([](File& file) { file["version"] = 9; }), "version");
        VERIFY_CONTAINS(spoiled([](File& file) { file["version"] = "1"; }), "quotation marks");
        VERIFY_CONTAINS(spoiled([](File& file) { file.erase("knots_r"); }), "knots_r");
        VERIFY_CONTAINS(spoiled([](File& file) {
                            for (File& number : file["coefficients"]) number = "1/4";
                        }),
                        "too low");
    }
};

SPLITGAME_SUITE(VerifyTest);

}  // namespace splitgame::test

#include "verify_test.moc"
