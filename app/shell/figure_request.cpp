#include "shell/figure_request.h"

#include "base/paths.h"
#include "exports/exports.h"
#include "support/size.h"
#include "views/graph/graph_figure.h"

namespace splitgame::app {

FigureRequest::FigureRequest(AnalysisPtr of, View ofView, const FigureOptions& chosen)
    : analysis(std::move(of)),
      view(ofView == Board && analysis->protocol().start.players() > 2 ? Slice : ofView),
      options(chosen),
      graph(wholeFigure(analysis->protocol())) {}

void FigureRequest::wantAllSplits() {
    if (sizeOf(analysis->protocol().splits) <= mostSplitsOverPages)
        graph.detail = mostSplitsOverPages;
}

Figure FigureRequest::figure(const std::stop_token& stop) const {
    if (view == Other) return figureOf(other.value(), analysis, options);
    if (view == Slice) return sliceFigure(analysis, slice, options, stop);
    return view == Board ? boardFigure(analysis, board, options, stop)
                         : graphFigure(analysis, graph, options, stop);
}

QString FigureRequest::save(const QString& path, const Progress& progress) const {
    if (isTikzName(path)) {
        if (view == Other) throw InputError("TikZ draws only the graph, the board and the slice");
        const auto tikz = [this] {
            if (view == Slice) return exportTikzSlice(analysis, options, slice);
            return view == Board ? exportTikzBoard(analysis, options, board.line)
                                 : exportTikzGraph(analysis, graph, options);
        };
        replaceUnlessStopped(path, tikz(), progress.stop());
        return {};
    }
    const Figure drawn = figure(progress.stop());
    replaceUnlessStopped(path, figureFile(drawn, path, progress), progress.stop());
    return path.endsWith(".png", Qt::CaseInsensitive) ? resolutionWarning(drawn) : QString();
}

bool isTikzName(const QString& path) {
    return path.endsWith(".tex", Qt::CaseInsensitive);
}

}  // namespace splitgame::app
