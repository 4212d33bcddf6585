#include <filesystem>
#include <nlohmann/json.hpp>

#include "cli/commands.h"
#include "cli/input_output.h"
#include "cli/report.h"
#include "cli/terminal.h"
#include "homework/mark_sheet.h"
#include "homework/students_copy.h"
#include "system/path_names.h"

namespace splitgame::cli {
namespace {

void checkOutputBesideLesson(const Arguments& arguments) {
    checkOutput(arguments);
    std::error_code missing;
    if (std::filesystem::equivalent(pathNamed(arguments.input), pathNamed(arguments.output),
                                    missing))
        throw UsageError("-o names the teacher's own file, and its answers would be lost");
}

Report::Nested nested(const nlohmann::ordered_json& value) {
    return {value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace)};
}

}  // namespace

ExitStatus homework(const Arguments& arguments) {
    checkOutputBesideLesson(arguments);
    StudentsCopy copy;
    readInput(arguments.input, [&](const std::string& bytes) {
        copy = studentsCopyOf(bytes, arguments.keepsHints);
    });
    for (const std::string& warning : copy.warnings) warn(warning);
    Report report;
    report.addKey("warnings", nested(copy.warnings));
    report.deliverText(arguments, copy.bytes);
    return Done;
}

ExitStatus mark(const Arguments& arguments) {
    checkOutputBesideLesson(arguments);
    Lesson lesson;
    readInput(arguments.input, [&](std::string bytes) {
        lesson = readLesson(std::move(bytes));
        checkIsTeachers(lesson);
    });
    const MarkSheet sheet = [&] {
        ProgressBar bar(arguments.quiet, "marking");
        return markHomework(lesson, arguments.answers,
                            {{}, {}, [&](double done) { bar.show(done); }});
    }();
    using Json = nlohmann::ordered_json;
    Json files = Json::array();
    for (const MarkedFile& row : sheet.files) {
        if (!row.remarks.empty()) warn(row.file + ": " + row.remarksText());
        Json steps = Json::array();
        for (int index = 0; const StepMark& mark : row.marks) {
            steps.push_back(
                {{"step", sheet.columns[index++].step + 1},
                 {"verdict", std::array{"missing", "wrong", "right", "written"}[mark.verdict]},
                 {"answer", mark.answer}});
        }
        files.push_back({{"file", row.file},
                         {"name", row.student},
                         {"points", row.isMarked() ? Json(row.points) : Json()},
                         {"steps", steps},
                         {"remarks", row.remarks}});
    }
    Report report;
    report.addKey("out_of", sheet.mostPoints);
    report.addKey("files", nested(files));
    report.deliverText(arguments, sheet.csv());
    return std::ranges::any_of(sheet.files, &MarkedFile::isMarked) ? Done : Failed;
}

}  // namespace splitgame::cli
