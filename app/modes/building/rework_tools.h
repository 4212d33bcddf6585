#pragma once

#include "refine/tidying.h"
#include "views/view.h"

namespace splitgame::app {

/// Tune and Tidy, for the whole protocol or from the selected position on.
class ReworkTools : public View {
public:
    explicit ReworkTools(Workspace& workspace);

    void tune();
    /// Asks for the largest entry.
    void offerTidying() { tidy_->showMenu(); }

protected:
    void refresh() override;

private:
    using Show = std::function<void(const Reworked&)>;
    /// Runs on another thread, and may show its steps.
    using Rework = std::function<Reworked(const AnalysisPtr&, const LineOfPlay&, const Progress&,
                                          const Show&)>;
    void tidy(int largest);
    /// `verdict` has the words for a change in what the line earns.
    void run(const QString& what, const Rework& rework,
             const std::function<QString(const Rational&)>& verdict);

    QPushButton* tune_;
    QPushButton* tidy_;
    QCheckBox* fromHere_;
    Job working_;
    bool isEditing_ = false;
};

}  // namespace splitgame::app
