// One libFuzzer entry for all readers; the variable READER picks one. An InputError is the right
// answer to bad input, and anything else is a fault.
#include <cstdint>
#include <cstdlib>

#include "ceiling/polynomial_check.h"
#include "ceiling/spline_check.h"
#include "exports/exports.h"
#include "formats/ceiling_file.h"
#include "formats/polynomial_reader.h"
#include "formats/reader.h"
#include "formats/writer.h"
#include "homework/mark_sheet.h"
#include "homework/students_copy.h"
#include "import/import.h"

namespace splitgame {
namespace {

void fuzzProtocol(const std::string& bytes) {
    const Analysis analysis(readProtocol(bytes));
    const std::string written = writeProtocol(analysis.protocol());
    try {
        const Protocol again = readProtocol(written);
        if (writeProtocol(again) != written || again.start != analysis.protocol().start)
            std::abort();
    } catch (const InputError&) {
        std::abort();  // What was saved must open.
    }
    for (const ExportFormat& format : exportFormats) format.write(analysis);
}

void fuzzImport(const std::string& bytes) {
    const Import found = importProtocol(bytes);
    if (found.numbersOf(Import::Line::Illegal).empty() != found.faults.empty()) std::abort();
    try {
        if (readProtocol(writeProtocol(found.protocol)).splits.size() !=
            found.protocol.splits.size())
            std::abort();
    } catch (const InputError&) {
        std::abort();  // What was imported must open.
    }
}

void fuzzPolynomial(const std::string& bytes) {
    const Polynomial polynomial = readPolynomial(bytes);
    if (polynomial.degree() <= 2) checkPolynomial(polynomial);
}

void fuzzLesson(const std::string& bytes) {
    const Lesson lesson = readLesson(bytes);
    checkIsTeachers(lesson);
    try {
        if (fingerprintOf(studentsCopyOf(bytes, true).homework) != fingerprintOf(lesson))
            std::abort();
    } catch (const InputError&) {
        std::abort();  // A lesson's copy must open.
    }
}

void fuzzAnswers(const std::string& bytes) {
    const Answers answers = readAnswers(bytes);
    if (readAnswers(writeAnswers(answers)).wasEdited) std::abort();
    const Lesson lesson{.steps = {{.goal = {.answer = Rational(1, 3)}},
                                  {.goal = {.choices = {"Yes", "No"}}},
                                  {.goal = {.selection = Position::uniform(2)}},
                                  {.goal = {.value = Rational(1, 3)}}}};
    for (const auto& [number, answer] : answers.given) {
        for (int step = 0; step < std::ssize(lesson.steps); ++step)
            markAnswer(lesson, step, answer);
    }
}

}  // namespace
}  // namespace splitgame

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace splitgame;
    static const char* const chosen = std::getenv("READER");
    static const std::string_view reader = chosen != nullptr ? chosen : "protocol";
    const std::string bytes(data, data + size);
    try {
        if (reader == "protocol") fuzzProtocol(bytes);
        if (reader == "import") fuzzImport(bytes);
        if (reader == "polynomial") fuzzPolynomial(bytes);
        if (reader == "ceiling") proveAnyCeiling(readAnyCeiling(bytes), 1);
        if (reader == "lesson") fuzzLesson(bytes);
        if (reader == "answers") fuzzAnswers(bytes);
    } catch (const InputError&) {
        return 0;
    }
    return 0;
}
