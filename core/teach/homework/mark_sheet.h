#pragma once

#include "homework/answers.h"
#include "support/progress.h"

namespace splitgame {

struct StepMark {
    enum Verdict : std::uint8_t { Missing, Wrong, Right, ToRead };

    Verdict verdict = Missing;
    /// For a table: what was typed or chosen, or what a protocol was proved to earn.
    std::string answer;
    /// If one was handed in, and is legal.
    std::optional<Protocol> protocol;
};

/// From the answer alone: a protocol is read and proved again.
StepMark markAnswer(const Lesson& lesson, int step, const Answer& answer,
                    const std::stop_token& stop = {});

struct MarkedFile {
    bool isMarked() const { return !marks.empty(); }
    std::string remarksText() const;

    /// Below the folder that it was found in.
    std::string file;
    std::string student;
    /// In the order of the sheet's steps. Empty for a damaged, foreign or repeated file.
    std::vector<StepMark> marks;
    int points = 0;
    /// Why it is not marked, or what the teacher should look into.
    std::vector<std::string> remarks;
};

struct MarkSheet {
    struct Column {
        /// From 0.
        int step = 0;
        /// 0 for a written answer, which is left to the teacher.
        int points = 0;
    };

    /// A row for each file, with the points and the answer of each step.
    std::string csv() const;
    /// "4 files are marked, and 1 is not."
    std::string summary() const;

    std::vector<Column> columns;
    int mostPoints = 0;
    /// By the students' names, and then the files that are not marked.
    std::vector<MarkedFile> files;
};

/// Marks these files, and all in these folders and below them. Throws InputError if the lesson is
/// no teacher's file or there is nothing to mark, and never for a fault in one file.
MarkSheet markHomework(const Lesson& lesson, const std::vector<std::string>& paths,
                       const Progress& progress = {});

}  // namespace splitgame
