#pragma once

#include "layout/embedding.h"
#include "layout/geometry.h"

namespace splitgame {

/// Places for an embedding's nodes, and curves for its edges.
///
/// An edge that spans rows takes room in each as a node would, and moves sideways only in the
/// channels between rows. So no edge passes behind a node, or shares a track with another.
class Placement {
public:
    struct Shape {
        /// From its middle.
        double left = 0;
        double right = 0;
        double height = 0;
        /// Of the port at which its edge arrives. A host's ports stand side by side on top of it.
        double portWidth = 0;
    };
    /// Nodes beyond the shapes are lanes. The rows are squeezed into `mostWidth` if they can be.
    Placement(const Embedding& embedding, const std::vector<Shape>& shapes, double mostWidth,
              bool isCompact);

    /// The middle of a node's top edge.
    Point topOf(int node) const;
    Point portOf(int node) const;
    /// From a point on its parent down to its port.
    Curve edgeInto(int node, Point from) const;
    /// The same from a node in the row above.
    Curve edgeFrom(int above, int node, Point from) const;
    Box bounds() const { return bounds_; }

private:
    /// What takes room in a row: a node with the ports of its guests, or an edge that passes.
    struct Slot {
        Shape shape;
        int row = 0;
        /// The slot above it in the forest.
        int parent = -1;
        double x = 0;
    };
    /// Draws two slots together, until the second is `offset` to the left of the first.
    struct Spring {
        int first = 0;
        int second = 0;
        double offset = 0;
        double strength = 1;
    };
    void addSlots(const Embedding& embedding, const std::vector<Shape>& shapes);
    void placeAsTree();
    void relax(double mostWidth);
    void settleRow(const std::vector<int>& row, const std::vector<std::vector<Spring>>& pulls,
                   double width);
    void measure();
    double rowBottom(int row) const { return rowTops_[row] + rowHeights_[row]; }

    double gap_;
    double leastChannel_;
    std::vector<Slot> slots_;
    std::vector<Spring> springs_;
    std::vector<std::vector<int>> rows_;
    /// For each node: the slots of its edge, from its parent's to its own.
    std::vector<std::vector<int>> routes_;
    std::vector<double> portShifts_;
    /// The rows into which an arc comes from below. Its arrowhead needs room there.
    std::vector<int> arrowRows_;
    std::vector<double> rowTops_;
    std::vector<double> rowHeights_;
    Box bounds_;
};

}  // namespace splitgame
