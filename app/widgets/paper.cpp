#include "widgets/paper.h"

#include <QAbstractTextDocumentLayout>
#include <QTextDocument>

#include "widgets/theme.h"

namespace splitgame::app {
namespace {

constexpr QSizeF paperInPoints(595, 842);
constexpr double paperMargin = 90, filledHeight = 1500, blockGap = 18;

std::shared_ptr<QTextDocument> documentOf(const QString& html, double width) {
    auto document = std::make_shared<QTextDocument>();
    // Shaping gives the dash in "1–4" a glyph of its own, which is lost when the PDF is read aloud.
    QFont font = uiFont(21);
    font.setStyleStrategy(QFont::PreferNoShaping);
    document->setDefaultFont(font);
    document->setDefaultStyleSheet("p { margin-top: 0; margin-bottom: 12px; }");
    document->setUseDesignMetrics(true);
    document->setDocumentMargin(0);
    document->setHtml(html);
    document->setTextWidth(width);
    return document;
}

void paintPart(QPainter& painter, const QTextDocument& document, const QRectF& part) {
    // The window's own colour for text may be white.
    QAbstractTextDocumentLayout::PaintContext context;
    context.palette.setColor(QPalette::Text, Qt::black);
    context.clip = part;
    painter.translate(-part.topLeft());
    painter.setClipRect(part.adjusted(-2, -2, 2, 2));
    document.documentLayout()->draw(&painter, context);
}

}  // namespace

void Paper::addRow(const QStringList& cells, int columns) {
    const double pitch = (width + blockGap) / columns, each = pitch - blockGap;
    std::vector<std::shared_ptr<QTextDocument>> documents;
    double height = 0;
    for (const QString& html : cells)
        height = std::max(height, documents.emplace_back(documentOf(html, each))->size().height());
    for (double top = 0; top < height; top += filledHeight) {
        for (const auto& document : documents) {
            if (top > 0 || height <= filledHeight) break;
            document->setPageSize({each, filledHeight});
            height = std::max(height, document->size().height());
        }
        const QRectF part(0, top, each, std::min(filledHeight, height));
        add(part.height(), [documents, part, pitch](QPainter& painter) {
            for (const auto& document : documents) {
                painter.save();
                paintPart(painter, *document, part);
                painter.restore();
                painter.translate(pitch, 0);
            }
        });
    }
}

void Paper::add(double height, std::function<void(QPainter&)> paint) {
    keepRoom(height);
    pages_.back().push_back({{paperMargin, paperMargin + used_}, std::move(paint)});
    used_ += height + blockGap;
}

void Paper::keepRoom(double height) {
    if (used_ + height > filledHeight) turnPage();
}

void Paper::turnPage() {
    if (!pages_.back().empty()) pages_.emplace_back();
    used_ = 0;
}

QString Paper::plain(const QString& text) {
    return text.toHtmlEscaped().replace('\n', "<br>");
}

QString Paper::table(const QList<QStringList>& rows, int padding) {
    QString html =
        "<table width='100%' border='1' style='border-collapse: collapse; border-color: gray'>";
    for (bool isHeading = true; const QStringList& row : rows) {
        html += "<tr>";
        for (const QString& cell : row) {
            html +=
                QString("<%1 align='center' valign='middle' style='padding: %2px 5px'>%3</%1>")
                    .arg(isHeading ? "th" : "td", QString::number(isHeading ? 5 : padding), cell);
        }
        html += "</tr>";
        isHeading = false;
    }
    return html + "</table>";
}

std::vector<Sheet> Paper::sheets() const {
    std::vector<Sheet> sheets;
    for (const std::vector<Block>& page : pages_) {
        if (page.empty()) continue;
        sheets.push_back({paperInPoints, [page](QPainter& painter) {
                              painter.scale(0.5, 0.5);
                              for (const Block& block : page) {
                                  painter.save();
                                  painter.translate(block.place);
                                  block.paint(painter);
                                  painter.restore();
                              }
                          }});
    }
    return sheets;
}

}  // namespace splitgame::app
