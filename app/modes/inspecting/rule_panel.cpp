#include "modes/inspecting/rule_panel.h"

#include "modes/inspecting/figure_row.h"
#include "notation/crowd_words.h"
#include "notation/rule_words.h"
#include "widgets/chart.h"
#include "widgets/roll_call_plot.h"
#include "widgets/stance_diagram.h"

namespace splitgame::app {

/// The diagram, with a button for each stance. At most one is down.
class StanceButtons : public QWidget {
public:
    explicit StanceButtons(const std::function<void()>& changed) {
        named(this, "stances", "The six stances");
        withLeastSize(this, 0, qRound(StanceDiagram::leastSize.height()));
        for (int index = 0; index < Stance::count; ++index) {
            const Stance stance = Stance::withIndex(index);
            QPushButton* button = buttons_[index] = makeButton(
                "stance", {}, "Show this stance alone on the board, with its moves", "stance");
            button->setParent(this);
            button->setCheckable(true);
            setPlayer(button, stance.backer == Stance::both ? none : stance.backer);
            onClick(button, [this, button, changed] {
                for (QPushButton* other : buttons_)
                    other->setChecked(other == button && button->isChecked());
                changed();
            });
        }
    }

    void setRule(const Rule& rule) {
        diagram_.rule = rule;
        for (int index = 0; index < Stance::count; ++index)
            buttons_[index]->setText(diagram_.wordsFor(Stance::withIndex(index)));
        setAccessibleDescription(diagram_.text());
        update();
    }
    std::optional<Stance> chosen() const {
        const auto* down = std::ranges::find_if(buttons_, &QPushButton::isChecked);
        if (down == buttons_.end()) return std::nullopt;
        return Stance::withIndex(static_cast<int>(down - buttons_.begin()));
    }
    void release() {
        for (QPushButton* button : buttons_) button->setChecked(false);
    }

protected:
    void resizeEvent(QResizeEvent* /*event*/) override {
        diagram_.area = plainRect(this);
        const QTransform toPixels = QTransform::fromScale(sizeFactor(), sizeFactor());
        for (int index = 0; index < Stance::count; ++index)
            buttons_[index]->setGeometry(
                toPixels.mapRect(diagram_.boxOf(Stance::withIndex(index))).toRect());
    }
    void paintEvent(QPaintEvent* /*event*/) override {
        PlainPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        diagram_.paintJumps({painter, colors()});
    }

private:
    StanceDiagram diagram_;
    std::array<QPushButton*, Stance::count> buttons_{};
};

struct RulePanel::Findings {
    Rule rule;
    std::vector<std::string> sentences;
    Plot rollCall;
};

RulePanel::RulePanel(Workspace& workspace)
    : Question(workspace),
      stances_(new StanceButtons([this] {
          lightChosen();
          if (stances_->chosen()) this->workspace().navigation().go(Destination::Board);
      })),
      rollCall_(new Chart("rollCall", "The roll call")),
      key_(makeParagraph("stancesKey", {}, "small")),
      rule_(column({}, 5)),
      ladder_(makeButton("ruleLadder", "New Ladder…",
                         "The simplest protocol that follows this rule (Ctrl+Shift+N)")) {
    withLeastSize(rollCall_, 150, 190);
    onClick(ladder_, [&workspace] { workspace.navigation().go(Destination::Ladder); });
    setLayout(column({stances_, rollCall_, key_, rule_, row({ladder_, {}})}, 7));
}

void RulePanel::refresh(Changes changes) {
    if ((changes & Change::Tab) || !shown().stances->fit()) stances_->release();
    lightChosen();
    const int players = analysis().protocol().start.players();
    stances_->setVisible(shown().stances->fit());
    rollCall_->setVisible(players > 2 && analysis().summary().splits > 0);
    key_->setHidden(stances_->isHidden() && rollCall_->isHidden());
    key_->setText(
        players > 2 ? qs(rollCallKey())
                    : "A stance says who backs which bit. An arrow is a jump, with its mean number "
                      "in a play. Click a stance to see it alone: on the board they overlap.");
    ladder_->setVisible(players == 2);
    setEnabled(false);
    job().start(
        [of = shown().analysis, stances = shown().stances, players](const Job::Context& context) {
            if (players > 2) {
                const RollCall roll = rollCallOf(*of, context.stop);
                return Findings{{}, phaseSentences(*of, roll), rollCallPlot(roll, players)};
            }
            Findings findings{ruleOf(of, *stances, context.stop)};
            findings.sentences = ruleSentences(*of, *stances, findings.rule);
            std::ranges::copy(fitSentences(*of, *stances), std::back_inserter(findings.sentences));
            return findings;
        },
        [this](const Findings& findings) { display(findings); },
        [this](const QString& reason) {
            display({.sentences = {sentence(reason).toStdString()}});
        });
}

void RulePanel::display(const Findings& findings) {
    setEnabled(true);
    stances_->setRule(findings.rule);
    rollCall_->setPlot(findings.rollCall);
    showSentences(rule_, "rule", findings.sentences);
}

void RulePanel::lightChosen() {
    light({.stance = stances_->chosen()});
}

}  // namespace splitgame::app
