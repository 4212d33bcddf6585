#include "layout/pages.h"

#include <algorithm>
#include <deque>

#include "line/heaviest_lines.h"
#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame {
namespace {

constexpr double pieceGap = 26;

bool fitsIn(const Diagram& diagram, const PageRoom& room) {
    return diagram.bounds.width <= room.width + 1e-6 && diagram.bounds.height <= room.height;
}

/// Moves a piece's corner to a point of the page.
void addToPage(Diagram& page, Diagram piece, Point corner) {
    const int first = sizeOf(page.items);
    // A little lower, so that the outline of a top card is whole.
    const Point shift{corner.x - piece.bounds.left, corner.y - piece.bounds.top + 2};
    for (Diagram::Item& item : piece.items) {
        item.box.left += shift.x;
        item.box.top += shift.y;
        for (int* other : {&item.parent, &item.home}) *other += *other == none ? 0 : first;
        page.items.push_back(std::move(item));
    }
    for (Diagram::Edge& edge : piece.edges) {
        edge.from += first;
        edge.to += first;
        for (Point& point : edge.curve) point = {point.x + shift.x, point.y + shift.y};
        page.edges.push_back(std::move(edge));
    }
    page.unit = piece.unit;
    page.isCompact = piece.isCompact;
    page.bounds.width = std::max(page.bounds.width, corner.x + piece.bounds.width);
    page.bounds.height = std::max(page.bounds.height, corner.y + piece.bounds.height);
}

/// Each piece goes to the highest free place on the last page, or else begins a new one.
std::vector<Diagram> packed(std::vector<Diagram> pieces, const PageRoom& room) {
    std::vector<Diagram> pages;
    std::vector<Box> taken;
    for (Diagram& piece : pieces) {
        const auto isFree = [&](const Box& box) {
            return box.right() <= room.width + 1e-6 && box.bottom() <= room.height &&
                   std::ranges::none_of(taken, [&](const Box& other) {
                       return box.left < other.right() + pieceGap &&
                              other.left < box.right() + pieceGap &&
                              box.top < other.bottom() + pieceGap &&
                              other.top < box.bottom() + pieceGap;
                   });
        };
        std::optional<Box> best;
        for (const Box& above : taken) {
            for (const Box& beside : taken) {
                for (const Point corner :
                     {Point{0, above.bottom() + pieceGap},
                      {beside.right() + pieceGap, above.top},
                      {beside.right() + pieceGap, above.bottom() + pieceGap}}) {
                    const Box box{corner.x, corner.y, piece.bounds.width, piece.bounds.height};
                    if (isFree(box) &&
                        (!best || std::pair(box.top, box.left) < std::pair(best->top, best->left)))
                        best = box;
                }
            }
        }
        if (!best) {
            pages.emplace_back();
            taken.clear();
        }
        taken.push_back(best.value_or(Box{0, 0, piece.bounds.width, piece.bounds.height}));
        addToPage(pages.back(), std::move(piece), {taken.back().left, taken.back().top});
    }
    return pages;
}

class PageCutter {
public:
    PageCutter(const Analysis& analysis, const PageRoom& room, const std::stop_token& stop)
        : analysis_(analysis), graph_(analysis.graph()), room_(room), stop_(stop) {}

    /// Raises the spec's detail as far as the picture fits. Empty if none does.
    std::optional<Diagram> largest(DiagramSpec& spec) const {
        // One split more can make a picture narrower, since it may let an edge be joined.
        constexpr int patience = 4;
        std::optional<Diagram> best;
        DiagramSpec attempt = spec;
        const int most = spec.detail;
        for (attempt.detail = 1;
             attempt.detail <= (best ? std::min(most, spec.detail + patience) : 1);
             ++attempt.detail) {
            Diagram diagram = makeDiagram(analysis_, attempt, stop_);
            if (best && diagram.items.size() == best->items.size()) break;
            if (!fitsIn(diagram, room_)) continue;
            best = std::move(diagram);
            spec.detail = attempt.detail;
        }
        return best;
    }

    std::vector<Diagram> cut(DiagramSpec spec) const {
        spec.homes = unknownHomes();
        std::deque<Position> roots{analysis_.protocol().start};
        for (const NodeId root : unattachedRoots(graph_))
            roots.push_back(rootPosition(graph_, root));
        std::vector<DiagramSpec> specs;
        std::unordered_map<NodeId, PieceHome> homes = spec.homes;
        int numbers = 0;
        for (; !roots.empty(); roots.pop_front()) {
            if (spec.folded.contains(Ray(roots.front()))) continue;
            spec.root = roots.front();
            const std::optional<Diagram> piece = largest(specs.emplace_back(spec));
            if (!piece) return {};
            for (const Diagram::Item& item : piece->items) {
                if (item.kind == Diagram::Kind::Reference && item.home == none)
                    roots.push_back(item.position);
                if (item.kind != Diagram::Kind::Card) continue;
                spec.folded.emplace(item.position);
                homes[item.node].position = item.position;
                if (item.isNumbered) homes[item.node].number = ++numbers;
            }
        }
        std::vector<Diagram> pieces;
        for (DiagramSpec& own : specs) {
            own.homes = homes;
            pieces.push_back(makeDiagram(analysis_, own, stop_));
        }
        return pieces;
    }

private:
    /// With numbers as wide as any will be.
    std::unordered_map<NodeId, PieceHome> unknownHomes() const {
        std::unordered_map<NodeId, PieceHome> homes;
        for (SplitId id = 0; id < sizeOf(graph_.protocol().splits); ++id) {
            homes[graph_.move(id).from].number = sizeOf(graph_.protocol().splits);
            for (const NodeId part : graph_.move(id).to) {
                if (part != none && !graph_.splitsAt(part).empty()) ++homes[part].arrivals;
            }
        }
        return homes;
    }

    const Analysis& analysis_;
    const Graph& graph_;
    const PageRoom& room_;
    const std::stop_token& stop_;
};

}  // namespace

std::vector<Diagram> layOutPages(const Analysis& analysis, DiagramSpec spec, const PageRoom& room,
                                 const std::stop_token& stop) {
    spec.mostWidth = room.width;
    const Diagram whole = makeDiagram(analysis, spec, stop);
    if (fitsIn(whole, room)) return packed({whole}, room);
    // A picture that leaves something out anyway may as well leave out more.
    const bool isPart = spec.centre || std::ranges::count(whole.items, Diagram::Kind::Stub,
                                                          &Diagram::Item::kind) > 0;
    spec.unfolded.clear();
    const PageCutter cutter(analysis, room, stop);
    if (!room.folds && !isPart) {
        spec.line.reset();
        return packed(cutter.cut(spec), room);
    }
    // The line stays as far as there is room: whole, or up to its place, or not at all.
    std::vector lines{spec.line};
    if (spec.line) lines.emplace_back(spec.line->endingHere());
    if (spec.line && !spec.centre) lines.emplace_back();
    for (const std::optional<LineOfPlay>& line : lines) {
        spec.line = line;
        if (const std::optional<Diagram> folded = cutter.largest(spec))
            return packed({*folded}, room);
    }
    return {};
}

}  // namespace splitgame
