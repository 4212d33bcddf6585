#pragma once

#include <array>
#include <string>
#include <string_view>

#include "exports/figure_pages.h"
#include "layout/slice_scene.h"

// Text formats for other programs. Whatever a title or a note holds stays plain text in each.
namespace splitgame {

/// The paper's linear program, whose optimum is the success probability.
std::string exportLpSolve(const Analysis& analysis);
std::string exportCplex(const Analysis& analysis);
std::string exportDot(const Analysis& analysis);

struct ProofOptions {
    /// Only the text, to be input into a paper.
    bool isFragment = false;
    /// The protocol's note, and those of its splits.
    bool hasNotes = false;
    /// The list of inequalities, even where there could be an argument.
    bool isCertificate = false;
};
/// In LaTeX: an argument for a small protocol, and for a larger one its strategy's inequalities.
std::string exportProof(const Analysis& analysis, const ProofOptions& options);
/// The same as a document with no notes.
std::string exportLatex(const Analysis& analysis);

/// A row for each position.
std::string exportCsv(const Analysis& analysis);
inline constexpr int usualSliceSteps = 30;
/// A row for each point of a square grid over the slice, in the position's own numbers.
std::string exportSliceCsv(const Slice& slice, int steps = usualSliceSteps,
                           const std::stop_token& stop = {});
std::string exportJson(const Analysis& analysis);
/// A LaTeX document with a page for each picture, or only the pictures.
std::string exportTikzGraph(const AnalysisPtr& analysis, const DiagramSpec& spec,
                            const FigureOptions& options);
std::string exportTikzSlice(const AnalysisPtr& analysis, const FigureOptions& options,
                            const std::optional<SliceSight>& sight = {});
/// `line` decides which of the mirror images is drawn in full, as it does in the window. More than
/// two players have no board, and get the slice at the start.
std::string exportTikzBoard(const AnalysisPtr& analysis, const FigureOptions& options,
                            const std::optional<LineOfPlay>& line = {});
/// The whole graph as a document, as large as it comes.
std::string exportTikz(const Analysis& analysis);

struct ExportFormat {
    std::string_view name;
    std::string_view description;
    std::string_view extension;
    std::string (*write)(const Analysis&);
};

/// The reader must know each of these for no protocol: see formats/foreign_files.cpp.
inline constexpr auto exportFormats = std::to_array<ExportFormat>({
    {"tikz", "TikZ figure", "tex", exportTikz},
    {"dot", "Graphviz graph", "dot", exportDot},
    {"latex", "Proof in LaTeX", "tex", exportLatex},
    {"lp", "Certificate for lp_solve", "lp", exportLpSolve},
    {"cplex", "Certificate in CPLEX LP format", "lp", exportCplex},
    {"csv", "Table of positions as CSV", "csv", exportCsv},
    {"json", "Graph and values as JSON", "json", exportJson},
});

}  // namespace splitgame
