#include "views/notice_bar.h"

#include "widgets/accessibility.h"

namespace splitgame::app {

NoticeBar::NoticeBar(Workspace& workspace)
    : text_(makeParagraph("notice")),
      work_(new WorkBar("noticeProgress")),
      action_(makeButton("noticeAction", "Act on this message")),
      otherAction_(makeButton("noticeOtherAction", "Act on this message in the other way")) {
    setRole(this, "banner");
    text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    QToolButton* close = makeToolButton("noticeClose", "×", "Close this message");
    setLayout(padded(row({{text_, 1}, work_, action_, otherAction_, close}, 8), 14, 4));
    fade_.setSingleShot(true);
    connect(&fade_, &QTimer::timeout, this, &NoticeBar::dismiss);
    connect(close, &QToolButton::clicked, this, &NoticeBar::dismiss);
    const auto act = [this](std::function<void()> Notice::* chosen) {
        const std::function<void()> action = notice_.*chosen;
        dismiss();
        action();
    };
    onClick(action_, [act] { act(&Notice::action); });
    onClick(otherAction_, [act] { act(&Notice::otherAction); });
    connect(&workspace.notices(), &Notices::posted, this, &NoticeBar::present);
    workspace.watch(this, everyChange, [this] {
        if (notice_.holds && !notice_.holds()) dismiss();
    });
    hide();
}

void NoticeBar::dismiss() {
    notice_ = {};
    text_->clear();
    work_->follow({});
    hide();
}

void NoticeBar::present(const Notice& notice) {
    constexpr int longest = 600;
    // Of several files that are opened at once, one that fails must not be hidden by one that
    // works.
    const bool keepsError = notice_.isError && age_.elapsed() < 1500;
    if (keepsError && !notice.isError) return;
    if (notice.text.isEmpty()) {
        dismiss();
        return;
    }
    const QString earlier =
        keepsError && notice_.text != notice.text ? text_->text().left(longest) + "\n" : "";
    notice_ = notice;
    age_.start();
    text_->setText(earlier + notice.text.left(longest));
    setRole(text_, notice.isError ? "error" : "");
    work_->follow(notice.done);
    action_->setText(notice.actionText);
    action_->setVisible(notice.action != nullptr);
    otherAction_->setText(notice.otherActionText);
    otherAction_->setVisible(notice.otherAction != nullptr);
    // No wider than its words, so that it covers little.
    layout()->invalidate();
    const int besideWords = layout()->sizeHint().width() - text_->sizeHint().width();
    setMaximumWidth(besideWords + text_->fontMetrics().size(0, text_->text()).width() + px(8));
    fade_.stop();
    const int millisecondsToRead = 65 * static_cast<int>(text_->text().size());
    if (!notice.isError && !notice.waitsToBeClosed)
        fade_.start(std::max(millisecondsToRead, notice.action ? 12'000 : 4'000));
    show();
    announce(*this, notice.text.left(longest));
}

}  // namespace splitgame::app
