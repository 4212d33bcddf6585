#include "shell/figure_request.h"

#include "base/paths.h"
#include "exports/exports.h"
#include "support/size.h"
#include "views/graph/graph_figure.h"

namespace splitgame::app {

FigureRequest::FigureRequest(AnalysisPtr of, bool ofBoard, const FigureOptions& chosen)
    : analysis(std::move(of)),
      isBoard(ofBoard),
      options(chosen),
      graph(wholeFigure(analysis->protocol())) {}

void FigureRequest::wantAllSplits() {
    if (sizeOf(analysis->protocol().splits) <= mostSplitsOverPages)
        graph.detail = mostSplitsOverPages;
}

Figure FigureRequest::figure(const std::stop_token& stop) const {
    return isBoard ? boardFigure(analysis, board, options, stop)
                   : graphFigure(analysis, graph, options, stop);
}

QString FigureRequest::save(const QString& path, const Progress& progress) const {
    if (isTikzName(path)) {
        replaceUnlessStopped(path,
                             isBoard ? exportTikzBoard(analysis, options, board.line)
                                     : exportTikzGraph(analysis, graph, options),
                             progress.stop());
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
