#pragma once

#include <QDialog>

#include "shell/figure_request.h"
#include "study/workspace.h"
#include "widgets/segments.h"
#include "widgets/widgets.h"

namespace splitgame::app {

/// The choices for a figure of the current protocol, beside the page that they make.
class FigureDialog : public QDialog {
    Q_OBJECT
public:
    /// `other` is what the view of that name shows, if there is one.
    FigureDialog(Workspace& workspace, FigureRequest::View view,
                 const std::optional<Drawing>& other, QWidget* parent);

    /// The width and the look that were last chosen. At first there is no width.
    static FigureOptions lastOptions();

signals:
    void saveWanted(const splitgame::app::FigureRequest& request, const QString& extension);
    void copyWanted(const splitgame::app::FigureRequest& request);

private:
    class PageView;
    QLayout* makeChoices();
    void restoreChoices();
    void storeChoices() const;
    FigureRequest request() const;
    bool hasTooManySplits() const;
    QString remark() const;
    void refresh();
    void showPage(int page);

    /// The protocol as the window showed it when the dialog opened.
    FigureRequest shown_;
    Job drawing_;
    Job rendering_;
    std::optional<Figure> figure_;
    int page_ = 0;

    Segments* view_;
    QSpinBox* width_;
    QSpinBox* height_;
    QComboBox* part_;
    QComboBox* unit_;
    QComboBox* format_;
    QCheckBox* title_;
    QCheckBox* key_;
    QCheckBox* fractions_;
    QCheckBox* variations_;
    QCheckBox* colour_;
    QLabel* remark_;
    PageView* paper_;
    QLabel* status_;
    QToolButton* before_;
    QToolButton* after_;
    QPushButton* copy_;
    QPushButton* save_;
};

}  // namespace splitgame::app
