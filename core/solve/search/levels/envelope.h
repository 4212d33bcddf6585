#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

namespace splitgame {

/// The least concave function above values on a square grid: the most that one speaker can make of
/// them. Point `x * side + y` lies at the levels x and y.
class Envelope {
public:
    explicit Envelope(std::span<const double> levels);

    /// The values must not fall along either axis.
    void fit(std::span<const double> values);

    struct Mixture {
        std::array<int, 3> points{};
        double value = 0;
    };
    /// Quickest for a neighbour of the last point. Empty if rounding hides the answer.
    std::optional<Mixture> at(int point);

    /// The chances with which three points have this one as their mean.
    std::array<double, 3> weightsOf(int point, const std::array<int, 3>& corners) const;

private:
    struct Peak {
        double x = 0;
        double y = 0;
        double value = 0;
        int point = 0;
    };
    /// Tilts a plane round an edge until it touches a peak on the side of (x, y); -1 if there is
    /// none.
    int wrap(const Peak& from, const Peak& to, double x, double y) const;

    std::vector<double> xs_;
    std::vector<double> ys_;
    int side_;
    /// The points that could be corners of the envelope.
    std::vector<Peak> peaks_;
    std::array<int, 3> face_{};
};

}  // namespace splitgame
