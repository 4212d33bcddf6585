#include "modes/building/versions_panel.h"

#include <QDateTime>
#include <QInputDialog>
#include <QPainter>
#include <QStyledItemDelegate>

#include "support/size.h"
#include "widgets/theme.h"

namespace splitgame::app {

struct VersionRow {
    Version version;
    bool isShown = false;
    bool isBest = false;
    /// Only where the list has more than one game.
    bool namesItsStart = false;

    /// Its name or when it was kept, its score, and its size.
    QStringList lines() const {
        const QDateTime time = QDateTime::fromMSecsSinceEpoch(version.time);
        const QString when =
            time.toString(time.date() == QDate::currentDate() ? "HH:mm" : "d MMM HH:mm");
        QString title = version.name.isEmpty() ? when + ", " + version.cause : version.name;
        if (isShown) title = version.name.isEmpty() ? "Now" : "Now: " + version.name;
        QString size = splitsAndRoundsText(version.splits, version.rounds);
        if (version.unusedSplits > 0) size += QString(", %1 unused").arg(version.unusedSplits);
        if (isBest) size += " · best";
        return {title, version.score + (namesItsStart ? " from " + version.start : ""), size};
    }
};

namespace {

class VersionPainter : public QStyledItemDelegate {
public:
    VersionPainter(const std::vector<VersionRow>& rows, QObject* parent)
        : QStyledItemDelegate(parent), rows_(rows) {}

    QSize sizeHint(const QStyleOptionViewItem& /*option*/,
                   const QModelIndex& /*index*/) const override {
        return {px(200), px(rowHeight)};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const VersionRow& row = rows_.at(index.row());
        const Colors& palette = colors();
        painter->save();
        if (option.state.testFlag(QStyle::State_Selected))
            painter->fillRect(option.rect, mix(palette.panel, palette.focus, 0.16));
        painter->setRenderHint(QPainter::Antialiasing);
        painter->translate(option.rect.topLeft());
        painter->scale(sizeFactor(), sizeFactor());
        const QRectF square(6, 5, rowHeight - 10, rowHeight - 10);
        painter->setPen(palette.line);
        painter->setBrush(palette.canvas);
        painter->drawRect(square);
        const QTransform into(square.width(), 0, 0, -square.height(), square.left(),
                              square.bottom());
        for (const auto& [line, speaker] : row.version.sketch) {
            painter->setPen(QPen(speaker == none ? palette.muted : palette.player(speaker), 1.4));
            painter->drawLine(into.map(line));
        }
        QRectF box(square.right() + 10, 4, option.rect.width() / sizeFactor() - square.right() - 14,
                   17);
        for (int line = 0; const QString& words : row.lines()) {
            painter->setFont(
                uiFont(line == 1 ? 13 : 12, line == 1 ? QFont::DemiBold : QFont::Normal));
            painter->setPen(line == 2 ? (row.isBest ? palette.good : palette.muted) : palette.ink);
            painter->drawText(
                box.translated(0, box.height() * line), Qt::AlignVCenter,
                QFontMetricsF(painter->font()).elidedText(words, Qt::ElideRight, box.width()));
            ++line;
        }
        painter->restore();
    }

private:
    static constexpr int rowHeight = 60;
    const std::vector<VersionRow>& rows_;
};

}  // namespace

class VersionsPanel::Model : public QAbstractListModel {
public:
    using QAbstractListModel::QAbstractListModel;

    const std::vector<VersionRow>& rows() const { return rows_; }
    /// The protocol as it is comes first, whether it is among the versions or not.
    void setVersions(const Versions& kept, const Version& now) {
        beginResetModel();
        const Version* same = kept.find(now.id);
        rows_ = {{same != nullptr ? *same : now, true}};
        for (const Version& version : kept.all()) {
            if (&version != same) rows_.push_back({version});
        }
        for (VersionRow& row : rows_) {
            const Version& own = row.version;
            // Beside a better one that is no larger, it is no record worth a word.
            row.isBest =
                kept.isBest(own) && std::ranges::none_of(rows_, [&](const VersionRow& other) {
                    return other.version.game == own.game && other.version.splits <= own.splits &&
                           other.version.rate > own.rate;
                });
            row.namesItsStart = std::ranges::any_of(
                rows_, [&](const VersionRow& other) { return other.version.game != own.game; });
        }
        endResetModel();
    }

    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : sizeOf(rows_);
    }
    QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid()) return {};
        const QStringList lines = rows_.at(index.row()).lines();
        if (role == Qt::ToolTipRole)
            return plainTip(lines.join('\n') + (rows_.at(index.row()).isBest
                                                    ? "\nNo version with as few splits earns more."
                                                    : ""));
        return role == Qt::DisplayRole ? lines.join(". ") : QVariant();
    }

private:
    std::vector<VersionRow> rows_;
};

VersionsPanel::VersionsPanel(Workspace& workspace)
    : View(workspace, Change::Analysis | Change::Versions),
      model_(new Model(this)),
      list_(named(new QListView, "versions", "This tab's versions")),
      name_(makeButton("nameVersion", "Name…", "A version with a name is kept for good")),
      compare_(makeButton("compareVersion", "Compare", "Lay it over the protocol as it is now")),
      restore_(makeButton("restoreVersion", "Restore",
                          "Go back to it. What there is now becomes a version.")),
      open_(makeButton("openVersion", "Open", "Open it in a tab of its own")),
      delete_(makeToolButton("deleteVersion", "×", "Delete this version", "tight")) {
    list_->setModel(model_);
    list_->setItemDelegate(new VersionPainter(model_->rows(), list_));
    list_->setUniformItemSizes(true);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    list_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    QLabel* rule = makeParagraph("versionsRule",
                                 QString("A version is kept before an edit replaces something, and "
                                         "of the best for each number of "
                                         "splits. Of those with no name, up to %1 and %2 MB stay.")
                                     .arg(Versions::mostUnnamed)
                                     .arg(Versions::mostUnnamedBytes / 1'000'000),
                                 "small");
    setLayout(padded(column({row({name_, compare_, restore_, open_, delete_}, 2),
                             {withLeastSize(list_, 0, 130), 1},
                             rule}),
                     14, 6));
    const auto withChosen = [this](void (Moves::*act)(const Version&)) {
        return [this, act] {
            if (const std::optional<Version> version = chosen()) (moves().*act)(*version);
        };
    };
    onClick(name_, [this] { askForName(); });
    onClick(compare_, [this] { this->workspace().navigation().compareWith(chosen()->id); });
    onClick(restore_, withChosen(&Moves::restoreVersion));
    onClick(open_, withChosen(&Moves::openVersion));
    onClick(delete_, withChosen(&Moves::deleteVersion));
    connect(list_, &QListView::doubleClicked, restore_, &QPushButton::click);
    connect(list_->selectionModel(), &QItemSelectionModel::currentChanged, this,
            &VersionsPanel::showButtons);
}

std::optional<Version> VersionsPanel::chosen() const {
    const QModelIndex index = list_->currentIndex();
    return index.isValid() ? std::optional(model_->rows().at(index.row()).version) : std::nullopt;
}

void VersionsPanel::refresh(Changes changes) {
    // After an edit, the choice goes back to the protocol as it is.
    const QString kept = changes & Change::Analysis ? QString() : chosen().value_or(Version()).id;
    model_->setVersions(*shown().versions, Version::of(shown().analysis, "named"));
    const auto& rows = model_->rows();
    const auto found =
        std::ranges::find(rows, kept, [](const VersionRow& row) { return row.version.id; });
    list_->setCurrentIndex(
        model_->index(found == rows.end() ? 0 : static_cast<int>(found - rows.begin())));
    showButtons();
}

void VersionsPanel::showButtons() {
    const std::optional<Version> version = chosen();
    for (QWidget* button : {name_, open_}) button->setEnabled(version.has_value());
    for (QWidget* button : {compare_, restore_})
        button->setEnabled(list_->currentIndex().row() > 0);
    delete_->setEnabled(version && shown().versions->find(version->id) != nullptr);
}

void VersionsPanel::askForName() {
    auto* dialog = new QInputDialog(window());
    dialog->setObjectName("versionName");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle("Name the Version");
    dialog->setLabelText("Its name:");
    dialog->setTextValue(chosen()->name);
    connect(dialog, &QInputDialog::textValueSelected, this,
            [this, version = *chosen(), tab = shown().id](const QString& name) {
                if (study().state().id == tab) moves().nameVersion(version, name);
            });
    dialog->open();
}

}  // namespace splitgame::app
