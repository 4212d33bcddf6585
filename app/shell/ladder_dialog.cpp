#include "ceiling/landmarks.h"
#include "constructions/ladder.h"
#include "formats/reader.h"
#include "notation/rule_words.h"
#include "shell/dialogs.h"
#include "views/board/board_picture.h"
#include "widgets/chart.h"
#include "widgets/widgets.h"

namespace splitgame::app {
namespace {

class LadderBoard : public QWidget {
public:
    LadderBoard() {
        withLeastSize(named(this, "ladderBoard", "The ladder on the board"), 240, 240);
    }

    void setPicture(std::shared_ptr<const BoardPicture> picture) {
        picture_ = std::move(picture);
        update();
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        constexpr double keyHeight = 58;
        if (!picture_) return;
        PlainPainter painter(this);
        const BoardScene& scene = picture_->sceneIn(colors());
        const BoardFrame frame =
            BoardFrame::within(plainRect(this).adjusted(0, 0, 0, -keyHeight), {0, 0, 1, 1});
        frame.paint(painter, colors());
        paintBoard(painter, scene, {frame, {0, 1}, sizeFactor() * devicePixelRatioF()});
        const Legend legend =
            scene.legend.without(Legend::Entry::Sign).without(Legend::Entry::Ending);
        legend.paint(
            painter,
            {frame.square.left(), frame.square.bottom() + 44, frame.square.width(), keyHeight},
            colors());
    }

private:
    std::shared_ptr<const BoardPicture> picture_;
};

/// The score along one of the ladder's two numbers, with the chosen value marked.
Plot plotOf(const QString& name, const std::vector<Ladder>& ladders, const Ladder& chosen,
            double (*numberOf)(const Ladder&), const std::stop_token& stop) {
    Plot plot{
        .xTitle = name,
        .yTitle = "Score by " + name,
        .series = {{"ladders", Plot::Plain, Plot::LineAndDots},
                   {"this one", Plot::Good, Plot::Dots, {{numberOf(chosen), chosen.estimate()}}}},
        .levels = {{recordLandmark.label, recordLandmark.value}}};
    for (const Ladder& ladder : ladders) {
        throwIfStopped(stop);
        plot.series[0].points += QPointF(numberOf(ladder), ladder.estimate());
    }
    return plot;
}

std::array<Plot, 2> plotsAround(const Ladder& chosen, const std::stop_token& stop) {
    std::vector<Ladder> byRungs, byDamping;
    for (const int rungs : {1, 2, 3, 4, 5, 6, 8, 10, 14, 20, 30, 50, Ladder::mostRungs})
        byRungs.emplace_back(rungs, chosen.damping());
    for (int halves = 2 * Ladder::leastDamping; halves <= 2 * Ladder::mostDamping; ++halves)
        byDamping.emplace_back(chosen.rungs(), fraction(halves, 2));
    std::array plots{
        plotOf(
            "rungs", byRungs, chosen, [](const Ladder& of) { return 1.0 * of.rungs(); }, stop),
        plotOf(
            "damping", byDamping, chosen, [](const Ladder& of) { return of.damping().get_d(); },
            stop)};
    plots[0].logarithmicX = true;
    return plots;
}

/// One of the ladder's two numbers: a slider and a field that follow each other, and its chart.
struct LadderControl {
    QSlider* slider;
    Field* field;
    Chart* chart;
};

class LadderDialog : public QObject {
public:
    LadderDialog(Workspace& workspace, QDialog* dialog)
        : QObject(dialog),
          rungs_(makeControl("ladderRungs", "Rungs", 1, Ladder::mostRungs, 1,
                             "The steps that a backer climbs, from even odds to naming the bit")),
          damping_(makeControl("ladderDamping", "Damping", Ladder::leastDamping,
                               Ladder::mostDamping, 10,
                               "The larger it is, the less a player who waits leans against the "
                               "bit, and the more seldom they second it")) {
        const auto line = [](const QString& name, const LadderControl& control) {
            return row({withWidth(makeLabel(name, "muted"), 62),
                        {control.slider, 1},
                        withWidth(control.field, 70)},
                       8);
        };
        score_->setObjectName("ladderScore");
        withLeastSize(status_, 0, 36);
        status_->setAlignment(Qt::AlignTop);
        QBoxLayout* controls = column({line("Rungs", rungs_),
                                       {rungs_.chart, 1},
                                       line("Damping", damping_),
                                       {damping_.chart, 1}});
        dialog->setLayout(padded(
            column({makeParagraph("ladderRule", qs(ladderRule()), "note"),
                    {row({{controls, 1}, {column({score_, status_, {board_, 1}}, 2), 1}}, 22), 1},
                    buttonsFor(dialog, confirm_)},
                   10),
            18, 14));
        connect(dialog, &QDialog::accepted, this, [this, &workspace] { workspace.add(proved_); });
        rungs_.field->setText("6");
        damping_.field->setText(qs(valueText(Ladder::usualDamping().get_d(), 1)));
        rungs_.slider->setFocus();
    }

private:
    /// The slider has `steps` places for each whole number.
    LadderControl makeControl(const QByteArray& id, const QString& name, int least, int most,
                              int steps, const QString& tip) {
        const LadderControl control{makeSlider(id + "Slider", name, most * steps, tip),
                                    named(new Field, id, name, tip),
                                    new Chart(id + "Chart", "The score by " + name.toLower())};
        control.slider->setMinimum(least * steps);
        const auto type = [field = control.field](double value) {
            field->setText(qs(valueText(value, 1)));
        };
        connect(control.slider, &QSlider::valueChanged, this,
                [=](int place) { type(1.0 * place / steps); });
        connect(control.chart, &Chart::pointClicked, this, [=](int series, int point) {
            if (series == 0) type(control.chart->plot().series[0].points[point].x());
        });
        connect(control.field, &Field::textChanged, this, [this] { follow(); });
        return control;
    }

    Ladder typed() const {
        const Rational rungs = readNumber(rungs_.field->text().toStdString());
        if (rungs.get_den() != 1) throw InputError("the rungs must be a whole number");
        return Ladder(static_cast<int>(std::min(rungs.get_d(), 1e9)),
                      readNumber(damping_.field->text().toStdString()));
    }

    void refuse(const std::string& reason) {
        proving_.cancel();
        score_->clear();
        setRole(status_, "error");
        status_->setText(sentence(qs(reason)));
    }

    void follow() {
        confirm_->setEnabled(false);
        try {
            show(typed());
        } catch (const ReadError& error) {
            refuse(error.cause());
        } catch (const InputError& error) {
            refuse(error.what());
        }
    }

    void show(const Ladder& ladder) {
        const QSignalBlocker quietRungs(rungs_.slider), quietDamping(damping_.slider);
        rungs_.slider->setValue(ladder.rungs());
        damping_.slider->setValue(qRound(10 * ladder.damping().get_d()));
        score_->setText(qs(estimateText(ladder.estimate(), 9)));
        setRole(status_, "small");
        status_->setText("Proving…");
        plotting_.start([ladder](const Job::Context& job) { return plotsAround(ladder, job.stop); },
                        [this](const std::array<Plot, 2>& plots) {
                            rungs_.chart->setPlot(plots[0]);
                            damping_.chart->setPlot(plots[1]);
                        });
        using Proved = std::pair<AnalysisPtr, std::shared_ptr<const BoardPicture>>;
        proving_.start(
            [ladder](const Job::Context& job) {
                const AnalysisPtr analysis = analyse(ladder.protocol(job.stop), job.stop);
                return Proved(analysis,
                              std::make_shared<const BoardPicture>(analysis, BoardColouring::Stance,
                                                                   nullptr, nullptr, job.stop));
            },
            [this](const Proved& proved) {
                proved_ = proved.first;
                board_->setPicture(proved.second);
                showProof();
            },
            [this](const QString& reason) { refuse(reason.toStdString()); });
    }

    void showProof() {
        const ProvedValue value = proved_->successProbability();
        const Summary& summary = proved_->summary();
        score_->setText(qs(scoreText(value)));
        status_->setText(qs("Proved. " + countText(summary.positions, "position") + ", at most " +
                            countText(summary.rounds.value_or(0), "round") + ". ") +
                         (value.value > recordLandmark.value
                              ? "It passes the record that was published in 2016."
                              : ""));
        confirm_->setEnabled(true);
    }

    LadderControl rungs_;
    LadderControl damping_;
    QLabel* score_ = makeLabel({}, "title");
    QLabel* status_ = makeParagraph("ladderStatus", {}, "small");
    LadderBoard* board_ = new LadderBoard;
    QPushButton* confirm_ = makeButton("confirm", "Open", "Open it as a protocol", "primary");
    AnalysisPtr proved_;
    Job plotting_;
    Job proving_;
};

}  // namespace

void showLadderDialog(Workspace& workspace, QWidget* parent) {
    QDialog* dialog = makeDialog("newLadder", "New Ladder", parent);
    new LadderDialog(workspace, dialog);
    resizeWithinScreen(dialog, {940, 640});
    dialog->open();
}

}  // namespace splitgame::app
