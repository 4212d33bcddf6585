#include "panels/bounds/bounds_panel.h"

#include <QHeaderView>
#include <QStackedWidget>

#include "ceiling/landmarks.h"
#include "ceiling/polynomial_check.h"
#include "panels/bounds/gap_view.h"
#include "play/lesson.h"

namespace splitgame::app {

BoundsPanel::BoundsPanel(Workspace& workspace)
    : workspace_(workspace),
      pages_(named(new QListWidget, "boundsPages", "Pages on bounds")),
      history_(named(new QTreeWidget, "boundsHistory", "History of the bounds")) {
    setRole(this, "panel");
    pages_->addItems({"The gap", "History", "Polynomial"});
    pages_->setFixedWidth(88);
    pages_->setStyleSheet(
        "QListWidget { border: none } QListWidget::item { padding: 5px 2px; border-radius: 5px }");
    history_->setHeaderLabels({"Year", "Lower bound", "Upper bound", "Source"});
    history_->setRootIsDecorated(false);
    history_->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    history_->setStyleSheet("QTreeView::item { padding: 1px 6px }");
    auto* stack = new QStackedWidget;
    for (QWidget* page :
         std::initializer_list<QWidget*>{new GapView(workspace), history_, makePolynomialPage()})
        stack->addWidget(page);
    setLayout(padded(row({pages_, {stack, 1}}, 10), 12, 8));
    connect(pages_, &QListWidget::currentRowChanged, stack, &QStackedWidget::setCurrentIndex);
    pages_->setCurrentRow(0);
}

QWidget* BoundsPanel::makePolynomialPage() {
    polynomial_ = named(new Field(paperPolynomial), "polynomial", "A polynomial in a, b, c and d");
    check_ = makeButton("checkPolynomial", "Check", "Prove or refute it, in exact arithmetic",
                        "primary");
    verdict_ = makeParagraph("polynomialVerdict");
    verdict_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    connect(check_, &QPushButton::clicked, this, &BoundsPanel::check);
    connect(polynomial_, &Field::returnPressed, this, &BoundsPanel::check);
    connect(polynomial_, &Field::textEdited, verdict_, &QLabel::clear);
    return holding(
        column({makeParagraph("polynomialHelp",
                              "A ceiling is a function of the position (a, b, c, d) that no split "
                              "raises and that is at least what stopping pays. "
                              "Try a polynomial, read on positions of mass 1.",
                              "muted"),
                row({{polynomial_, 1}, check_}),
                verdict_,
                {}},
               8));
}

void BoundsPanel::offerPolynomial(const QString& text) {
    pages_->setCurrentRow(text.isEmpty() ? 0 : 2);
    if (text.isEmpty()) return;
    polynomial_->setText(text);
    verdict_->clear();
}

void BoundsPanel::showEvent(QShowEvent* /*event*/) {
    if (history_->topLevelItemCount() == 0)
        bounds_.ask(Position::uniform(2), [this](const RateBounds& ours) { listHistory(ours); });
}

void BoundsPanel::listHistory(const RateBounds& ours) {
    auto published = publishedBounds;
    std::ranges::stable_sort(published, {}, &Landmark::year);
    for (const Landmark& bound : published) {
        const QString figure = QString(bound.text).contains('/')
                                   ? QString("%1 ≈ %2").arg(bound.text).arg(bound.value, 0, 'f', 5)
                                   : QString::number(bound.value, 'g', 10);
        history_->addTopLevelItem(
            new QTreeWidgetItem({QString::number(bound.year), bound.isUpper ? "" : figure,
                                 bound.isUpper ? figure : "", bound.source}));
    }
    history_->addTopLevelItem(new QTreeWidgetItem(
        {"now", qs(decimal(ours.bestKnown.value, 7, Rounding::Down)),
         qs(decimal(ours.ceiling, 7, Rounding::Up)), "Splitgame's library and ceiling"}));
}

void BoundsPanel::check() {
    const auto report = [this](const QString& text, const char* role) {
        check_->setText(checking_.isRunning() ? "Cancel" : "Check");
        setRole(verdict_, role);
        verdict_->setText(text);
    };
    if (checking_.isRunning()) {
        checking_.cancel();
        report({}, "");
        return;
    }
    checking_.start(
        [text = polynomial_->text().toStdString()](const Job::Context& job) {
            return checkPolynomial(readPolynomial(text), job.stop);
        },
        [this, report](const PolynomialVerdict& verdict) {
            report(qs(verdict.explanation),
                   verdict.outcome == PolynomialVerdict::Proved ? "good" : "strong");
            if (verdict.split)
                workspace_.addResult(analyse({"The refuting split",
                                              verdict.explanation,
                                              verdict.split->whole(),
                                              {*verdict.split}}));
            if (verdict.anchor)
                workspace_.addResult(
                    analyse({"The refuting anchor", verdict.explanation, *verdict.anchor, {}}));
            if (verdict.outcome == PolynomialVerdict::Undecided) return;
            emit workspace_.happened(verdict.outcome == PolynomialVerdict::Proved
                                         ? events::polynomialProved
                                         : events::polynomialRefuted);
        },
        [report](QString reason) { report(sentence(reason.remove("line 1: ")), "error"); });
    report("Checking…", "muted");
}

}  // namespace splitgame::app
