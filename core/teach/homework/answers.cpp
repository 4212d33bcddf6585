#include "homework/answers.h"

#include <random>

#include "formats/encoding.h"
#include "lessons/fields.h"
#include "support/digest.h"
#include "support/size.h"

namespace splitgame {
namespace {

using OrderedJson = nlohmann::ordered_json;

std::string textOf(const OrderedJson& value) {
    return value.dump(2, ' ', false, Json::error_handler_t::replace);
}

std::string digestOf(const std::string& bytes) {
    constexpr std::size_t digits = 24;
    return sha256Of(bytes).substr(0, digits);
}

}  // namespace

Answers Answers::begin(const Lesson& homework) {
    std::random_device chance;
    return {homework.title, fingerprintOf(homework),
            fmt::format("{:08x}{:08x}", chance(), chance())};
}

std::string Answers::textAt(int step) const {
    const auto found = given.find(step);
    return found == given.end() ? "" : found->second.text;
}

std::string fingerprintOf(const Lesson& lesson) {
    OrderedJson tasks = OrderedJson::array({lesson.title});
    for (const LessonStep& step : lesson.steps) {
        tasks.push_back({step.text, askNames[static_cast<int>(step.goal.asks())], step.goal.choices,
                         step.protocol ? step.protocol->start.text() : ""});
    }
    return digestOf(textOf(tasks));
}

bool mayAnswer(const Answers& answers, const Lesson& lesson) {
    return answers.title == lesson.title &&
           std::ranges::all_of(answers.given, [&](const auto& entry) {
               return entry.first < sizeOf(lesson.steps) &&
                      entry.second.kind == lesson.steps[entry.first].goal.asks();
           });
}

const Answer* answerTo(const Lesson& lesson, int step, const Answers& answers) {
    for (int from = step; from >= 0; --from) {
        const auto found = answers.given.find(from);
        if (found != answers.given.end() && (from == step || found->second.kind == Ask::Protocol))
            return &found->second;
        if (!lesson.steps[step].goal.concernsProtocol() || lesson.steps[from].protocol) break;
    }
    return nullptr;
}

std::string writeAnswers(const Answers& answers) {
    OrderedJson file{
        {"format", "splitgame-answers"},  {"version", 1},     {"homework", answers.title},
        {"tasks", answers.tasks},         {"id", answers.id}, {"name", answers.name},
        {"answers", OrderedJson::array()}};
    if (!answers.handedIn.empty()) file["handed_in"] = answers.handedIn;
    for (const auto& [step, answer] : answers.given) {
        file["answers"].push_back({{"step", step + 1},
                                   {"kind", askNames[static_cast<int>(answer.kind)]},
                                   {"answer", answer.text}});
    }
    // It shows a change by hand. It is no seal, and no mark rests on it.
    const std::string check = digestOf(textOf(file));
    file["check"] = check;
    return textOf(file) + "\n";
}

namespace {

Answers answersFrom(const Json& file) {
    using namespace fields;
    Answers answers{requiredText(file, "homework"), requiredText(file, "tasks"),
                    optionalText(file, "id"), requiredText(file, "name"),
                    optionalText(file, "handed_in")};
    for (const Json& entry : requiredList(file, "answers")) {
        required(entry, "step");
        const int step = field(entry, "step", within(1, 1'000'000)).value_or(0);
        const int kind =
            checkOneOf(requiredText(entry, "kind"), {askNames.begin(), askNames.end()}, "kind");
        if (!answers.given
                 .try_emplace(step - 1,
                              Answer{static_cast<Ask>(kind), requiredText(entry, "answer")})
                 .second)
            throw InputError(fmt::format("step {} is answered twice", step));
    }
    answers.wasEdited = Json::parse(writeAnswers(answers)) != file;
    return answers;
}

}  // namespace

Answers readAnswers(std::string bytes) {
    const std::string text =
        bytes.starts_with("%PDF") || bytes.starts_with("PK") ? "" : decodeText(std::move(bytes));
    const std::size_t own = text.find(R"("splitgame-answers")");
    if (text.find(R"("splitgame-lesson")") < own)
        throw InputError("this is a lesson, and not the file of answers that Hand in saves");
    if (own == std::string::npos)
        throw InputError("this is not a file of answers that Hand in has saved");
    if (!Json::accept(text))
        throw InputError("this file of answers is damaged or cut short; hand it in again");
    return answersFrom(readJsonDocument(text, "splitgame-answers", "Splitgame answers"));
}

}  // namespace splitgame
