#include <QDir>
#include <nlohmann/json.hpp>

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
                        "earns only 0.334077");
        QCOMPARE(runProgram("splitgame-verify", {ceiling, "0.3524"}).status, 0);
        QCOMPARE(runProgram("splitgame-verify", {ceiling, "0.3523"}).status, 1);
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
