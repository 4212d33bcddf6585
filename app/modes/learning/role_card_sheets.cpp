#include "base/text.h"
#include "dice/deck_words.h"
#include "modes/learning/class_sheets.h"
#include "support/size.h"
#include "widgets/paper.h"
#include "widgets/shapes.h"
#include "widgets/theme.h"

namespace splitgame::app {
namespace {

constexpr int dealsOnASheet = 10;

void addRules(Paper& paper, const Deck& deck, const QString& title) {
    paper.add("<h1>" + Paper::plain(title.left(200)) + "</h1>");
    QStringList names;
    for (int player = 0; player < deck.start.players(); ++player) names += qs(playerName(player));
    paper.add(
        QString("<p>One player is dealt a secret bit. The players want to make it public, and "
                "Eve wants to find out who held it.</p><p>You need somebody for each of %1 and "
                "Eve, the slips below, the %2, and %3. %4</p>")
            .arg(names.join(", "), qs(countText(sizeOf(deck.cards), "card")),
                 qs(dieText(deck.sides)),
                 isDealtByShuffling(deck.start)
                     ? "Anybody can deal. Eve will want a calculator."
                     : "You also need a dealer, who does not play. Eve will want a calculator."));
    QStringList headings{"1. Deal.", "2. Talk.", "3. Accuse."};
    for (const std::string& rule : rulesOfPlay(deck))
        paper.add("<p><b>" + headings.takeFirst() + "</b> " + qs(rule) + "</p>");
    paper.add("<p><b>What it earns.</b> " + qs(earningsText(deck)) + "</p>");
}

/// All of one size, so that their backs tell nothing.
void addSlips(Paper& paper, int players) {
    constexpr int inARow = 3;
    constexpr QSizeF slip(Paper::width / inARow, 170);
    paper.keepRoom(slip.height() + 60);
    paper.add("<h2>Slips to cut out</h2>");
    for (int first = 0; first <= players; first += inARow) {
        paper.add(slip.height(), [=](QPainter& painter) {
            painter.setFont(uiFont(26));
            for (int index = first; index < first + inARow && index <= players; ++index) {
                const QRectF box({(index - first) * slip.width(), 0}, slip);
                paintBox(painter, box, {Qt::darkGray, 1, Qt::DashLine});
                painter.drawText(box, Qt::AlignCenter,
                                 QString("You hold %1.").arg(holdings[std::min(index, 2)]));
            }
        });
    }
}

QString cardHtml(const Deck& deck, int index) {
    const RoleCard& card = deck.cards[index];
    QList<QStringList> rows{{"With"}};
    for (const int part : {0, 1})
        rows[0] += QString("<big>%1</big><br><span style='font-weight: 400'>%2</span>")
                       .arg(answerNames[part], qs(card.answers[part]));
    for (int row = 0; row < sizeOf(holdings); ++row) {
        rows += {holdings[row], qs(facesText(card.faces[row], 0, deck.sides)),
                 qs(facesText(card.faces[row], 1, deck.sides))};
    }
    rows +=
        {"Then", "<b>" + qs(nextText(card, 0)) + "</b>", "<b>" + qs(nextText(card, 1)) + "</b>"};
    return QString("<big><b>Card %1: <span style='color: %2'>%3 speaks</span></b></big>")
               .arg(index + 1)
               .arg(Colors::light().player(card.speaker).name(), qs(playerName(card.speaker))) +
           Paper::table(rows, 3);
}

/// With a row for each deal, to be filled in.
QString formHtml(const QStringList& headings, int padding) {
    QList<QStringList> rows{QStringList("Deal") + headings};
    for (int deal = 1; deal <= dealsOnASheet; ++deal)
        rows += QStringList(QString::number(deal)) + QStringList(headings.size(), QString());
    return Paper::table(rows, padding);
}

/// For the conversation in which every answer is the left one.
QString exampleHtml(const Deck& deck) {
    QList<int> heard;
    for (int card = deck.cards.empty() ? none : 0; card != none; card = deck.cards[card].next[0])
        heard += card;
    if (heard.isEmpty()) return {};
    const int bit = deck.cards[heard.back()].announced[0];
    QStringList notes, sums;
    for (const int card : heard) notes += QString("%1L").arg(card + 1);
    for (const int player : {0, 1}) {
        Integer product = deck.start.counts()[2 * player + bit];
        QStringList factors(isDealtByShuffling(deck.start) ? 0 : 1, qs(product.get_str()));
        for (const int card : heard) {
            const int faces = deck.cards[card].faces[deck.cards[card].rowFor(2 * player + bit)];
            product *= faces;
            factors += QString::number(faces);
        }
        sums +=
            qs(playerName(player)) + " gets " + factors.join(" × ") + " = " + qs(product.get_str());
    }
    return QString("<p>For example, after %1 the players announce %2. Then %3.</p>")
        .arg(notes.join(' '), QString::number(bit), sums.join(", and "));
}

void addEvesSheet(Paper& paper, const Deck& deck) {
    paper.add(
        QString(
            "<h1>Eve's sheet</h1><p>Note each card and its answer, such as 1L 2R. After the "
            "announcement, take the players one by one, and suppose that this player holds the "
            "announced bit. For each answer, the table says how many of the %1 faces give it: use "
            "the column of that bit if your suspect spoke, and “nothing” if somebody else did. "
            "Multiply these numbers%2. Accuse the player with the largest product, and guess in a "
            "tie.</p>")
            .arg(deck.sides)
            .arg(isDealtByShuffling(deck.start)
                     ? ""
                     : ", and also how many of the dealer's numbers give that player that bit"));
    paper.add(exampleHtml(deck));
    QList<QStringList> rows{{"Card", "Speaker"}};
    for (const char* answer : answerNames) {
        for (const char* holding : holdings)
            rows[0] += QString("%1 with<br>%2").arg(answer, holding);
    }
    const QStringList heading = rows[0];
    constexpr int inATable = 32;
    for (int number = 0; const RoleCard& card : deck.cards) {
        QStringList& row =
            rows.emplace_back(QStringList{QString::number(++number), qs(playerName(card.speaker))});
        for (const int faces : card.faces) row += QString::number(faces);
        for (const int faces : card.faces) row += QString::number(deck.sides - faces);
        if (number % inATable == 0 || number == sizeOf(deck.cards))
            paper.add(Paper::table(std::exchange(rows, {heading}), 3));
    }
    const QStringList products = deck.start.players() == 2
                                     ? QStringList{"Product<br>for Alice", "Product<br>for Bob"}
                                     : QStringList{"The largest<br>products"};
    paper.add("<h2>Eve's notes</h2>" +
              formHtml(QStringList{"The cards and the answers that I heard", "Announced<br>bit"} +
                           products + QStringList("I accuse"),
                       13));
}

void addTally(Paper& paper, const Deck& deck) {
    paper.add(
        "<h1>Tally</h1><p>The players win a deal if the announced bit is the one on the slip, and "
        "the accused player is not its holder.</p>" +
        formHtml({"Announced bit", "Accused", "Holder", "Bit on the slip", "The players win?"},
                 10) +
        QString(
            "<p><br>The players won ______ of %1 deals. Against the best Eve they win %2 of %1 on "
            "average. Ten deals are few, and chance can easily move that by two. Add up the "
            "tallies of all groups.</p>")
            .arg(dealsOnASheet)
            .arg(qs(fixedText(dealsOnASheet * deck.score.get_d(), 1))));
}

}  // namespace

std::string roleCardsPdf(const Deck& deck, const QString& title, const Progress& progress) {
    Paper paper;
    addRules(paper, deck, title);
    addSlips(paper, deck.start.players());
    paper.turnPage();
    for (int card = 0; card < sizeOf(deck.cards); card += 2) {
        QStringList pair{cardHtml(deck, card)};
        if (card + 1 < sizeOf(deck.cards)) pair += cardHtml(deck, card + 1);
        paper.addRow(pair, 2);
    }
    paper.turnPage();
    addEvesSheet(paper, deck);
    addTally(paper, deck);
    return pdfOf(paper.sheets(), title, progress);
}

}  // namespace splitgame::app
