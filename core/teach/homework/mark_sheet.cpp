#include "homework/mark_sheet.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <atomic>
#include <filesystem>

#include "exports/csv_text.h"
#include "formats/writer.h"
#include "homework/students_copy.h"
#include "notation/number_text.h"
#include "support/files.h"
#include "support/size.h"
#include "support/workers.h"
#include "system/path_names.h"

namespace splitgame {
namespace {

namespace fs = std::filesystem;

struct HandedIn {
    fs::path path;
    MarkedFile row;
    Answers answers;
};

void addFilesIn(const fs::path& folder, std::vector<HandedIn>& found) {
    std::error_code error;
    for (fs::recursive_directory_iterator
             entry(folder, fs::directory_options::skip_permission_denied, error),
         end;
         !error && entry != end; entry.increment(error)) {
        // Archives and file managers leave such files behind.
        if (nameOfPath(entry->path().filename()).starts_with('.')) {
            entry.disable_recursion_pending();
        } else if (std::error_code unknown; !entry->is_directory(unknown)) {
            found.push_back(
                {entry->path(), {nameOfPath(entry->path().lexically_relative(folder))}});
        }
    }
    if (error)
        throw FileError(fmt::format("cannot read {}: {}", nameOfPath(folder), error.message()));
}

std::vector<HandedIn> filesAt(const std::vector<std::string>& paths) {
    std::vector<HandedIn> found;
    for (const std::string& name : paths) {
        const fs::path path = pathNamed(name);
        std::error_code unknown;
        fs::is_directory(path, unknown) ? addFilesIn(path, found) : found.push_back({path, {name}});
    }
    // Of two equal files, "ann (1).answers" is the copy.
    std::ranges::stable_sort(found, {}, [](const HandedIn& one) {
        return std::pair(one.row.file.size(), one.row.file);
    });
    return found;
}

Answers answersIn(const fs::path& path) {
    std::error_code error;
    const std::uintmax_t size = fs::file_size(path, error);
    if (error) throw InputError("it cannot be read: " + error.message());
    if (size == 0) throw InputError("it is empty");
    if (size > Answers::mostBytes)
        throw InputError(fmt::format("it is larger than {} MB", Answers::mostBytes >> 20));
    return readAnswers(readFile(nameOfPath(path)));
}

void markFile(HandedIn& one, const Lesson& lesson, const std::string& tasks, const MarkSheet& sheet,
              const std::stop_token& stop) {
    MarkedFile& row = one.row;
    try {
        one.answers = answersIn(one.path);
    } catch (const InputError& error) {
        row.remarks.push_back(fmt::format("Not marked: {}.", error.what()));
        return;
    }
    const Answers& answers = one.answers;
    row.student = onOneLine(answers.name);
    if (answers.tasks != tasks) {
        if (!mayAnswer(answers, lesson)) {
            row.remarks.push_back(fmt::format("Not marked: it answers other homework, “{}”.",
                                              onOneLine(answers.title)));
            return;
        }
        row.remarks.emplace_back("It answers another wording of this homework.");
        if (std::ranges::any_of(answers.given,
                                [](const auto& entry) { return entry.second.kind == Ask::Choice; }))
            row.remarks.emplace_back(
                "Its choices count by their place, so they are marked wrongly if you have changed "
                "the order.");
    }
    if (answers.wasEdited) row.remarks.emplace_back("It was edited outside Splitgame.");
    if (answers.name.empty()) row.remarks.emplace_back("It has no name.");
    for (const auto& [step, points] : sheet.columns) {
        const Answer* answer = answerTo(lesson, step, answers);
        row.marks.push_back(answer == nullptr ? StepMark()
                                              : markAnswer(lesson, step, *answer, stop));
        if (row.marks.back().verdict == StepMark::Right) row.points += points;
    }
}

std::string comparableName(const std::string& name) {
    std::string plain;
    for (const char character : name) {
        if (character != ' ')
            plain += character >= 'A' && character <= 'Z' ? static_cast<char>(character | 0x20)
                                                          : character;
    }
    return plain;
}

/// Two students may share a name, so a file is left out only if its answers are the same too.
void findRepeats(std::vector<HandedIn>& files) {
    std::map<std::string, std::vector<HandedIn*>> byName, byId;
    for (HandedIn& one : files) {
        if (!one.row.isMarked()) continue;
        std::vector<HandedIn*>& namesakes = byName[comparableName(one.row.student)];
        const auto same = std::ranges::find_if(namesakes, [&](const HandedIn* other) {
            return other->answers.given == one.answers.given && other->answers.id == one.answers.id;
        });
        if (same != namesakes.end()) {
            one.row = {.file = one.row.file,
                       .student = one.row.student,
                       .remarks = {fmt::format("Not marked: it repeats {}.", (*same)->row.file)}};
            continue;
        }
        const auto tellBoth = [&one](HandedIn& other, const char* words) {
            for (const auto& [own, theirs] : {std::pair(&one, &other), {&other, &one}}) {
                const bool isLater = !own->answers.handedIn.empty() &&
                                     theirs->answers.handedIn > own->answers.handedIn;
                own->row.remarks.push_back(fmt::format("{}{} {}.",
                                                       isLater ? "This is the earlier file. " : "",
                                                       words, theirs->row.file));
            }
        };
        if (!namesakes.empty() && !one.row.student.empty())
            tellBoth(*namesakes.back(), "The same name is on");
        std::vector<HandedIn*>& kin = byId[one.answers.id];
        if (!kin.empty() && !one.answers.id.empty() &&
            std::ranges::count(namesakes, kin.back()) == 0)
            tellBoth(*kin.back(), "It began as the same work as");
        namesakes.push_back(&one);
        kin.push_back(&one);
    }
}

}  // namespace

std::string MarkedFile::remarksText() const {
    return fmt::to_string(fmt::join(remarks, " "));
}

MarkSheet markHomework(const Lesson& lesson, const std::vector<std::string>& paths,
                       const Progress& progress) {
    checkIsTeachers(lesson);
    MarkSheet sheet;
    for (int step = 0; step < sizeOf(lesson.steps); ++step) {
        const Ask ask = lesson.steps[step].goal.asks();
        if (ask == Ask::Nothing) continue;
        sheet.columns.push_back({step, ask == Ask::Words ? 0 : lesson.steps[step].points});
        sheet.mostPoints += sheet.columns.back().points;
    }
    std::vector<HandedIn> files = filesAt(paths);
    if (files.empty()) throw InputError("there are no files to mark in that folder");
    const std::string tasks = fingerprintOf(lesson);
    std::atomic<int> done = 0;
    Workers(0).forEach(sizeOf(files), [&](int index) {
        throwIfStopped(progress.stop());
        markFile(files[index], lesson, tasks, sheet, progress.stop());
        progress.reach(1.0 * ++done / sizeOf(files));
    });
    findRepeats(files);
    for (HandedIn& one : files) sheet.files.push_back(std::move(one.row));
    std::ranges::stable_sort(sheet.files, {}, [](const MarkedFile& row) {
        return std::tuple(!row.isMarked(), comparableName(row.student), row.file);
    });
    return sheet;
}

std::string MarkSheet::csv() const {
    std::string text = "name,file,points,out_of";
    for (const Column& column : columns)
        text += fmt::format(",step_{0},step_{0}_answer", column.step + 1);
    text += ",remarks\n";
    for (const MarkedFile& row : files) {
        text += csvText(row.student) + "," + csvText(row.file);
        text += row.isMarked() ? fmt::format(",{},{}", row.points, mostPoints)
                               : std::string(2 + 2 * columns.size(), ',');
        for (int index = 0; const StepMark& mark : row.marks) {
            const int points = columns[index++].points;
            text += fmt::format(",{},{}",
                                mark.verdict == StepMark::ToRead
                                    ? ""
                                    : std::to_string(mark.verdict == StepMark::Right ? points : 0),
                                csvText(mark.answer));
        }
        text += "," + csvText(row.remarksText()) + "\n";
    }
    return text;
}

std::string MarkSheet::summary() const {
    const std::int64_t marked = std::ranges::count_if(files, &MarkedFile::isMarked),
                       rest = sizeOf(files) - marked;
    const bool hasWords = std::ranges::any_of(files, [](const MarkedFile& file) {
        return std::ranges::count(file.marks, StepMark::ToRead, &StepMark::verdict) > 0;
    });
    return fmt::format(
        "{} {} marked{}.{}", countText(marked, "file"), marked == 1 ? "is" : "are",
        rest == 0 ? "" : fmt::format(", and {} {} not", rest, rest == 1 ? "is" : "are"),
        hasWords ? " The points leave out the written answers, which are yours to mark." : "");
}

}  // namespace splitgame
