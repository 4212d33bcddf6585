#pragma once

#include <array>

namespace splitgame {

/// A published bound on the success probability, for two players unless it says otherwise. These
/// are quoted, not computed.
struct Landmark {
    const char* label;
    const char* text;
    double value;
    bool isUpper;
    int year;
    const char* source;
};

inline constexpr const char* brodySource = "Brody, Jakobsen, Scheder and Winkler, ITCS 2014";
inline constexpr const char* doerrSource = "Doerr and Künnemann, ICALP 2016";

inline constexpr Landmark twoBitLandmark{"TwoBit", "1/3", 1.0 / 3, false, 2014, brodySource};
inline constexpr Landmark cyclicLandmark{"cyclic", "449/1344", 449.0 / 1344,
                                         false,    2016,       doerrSource};
inline constexpr Landmark recordLandmark{"2016 record", "0.33847", 0.3384736461,
                                         false,         2016,      doerrSource};
inline constexpr Landmark upperRecordLandmark{
    "2019 ceiling", "0.35183", 0.35183, true, 2019, "Scheder, Tang and Zhang, ISAAC 2019"};

/// For many players.
inline constexpr Landmark manyPlayerLandmark{"2014 protocol", "0.5644", 0.5644,
                                             false,           2014,     brodySource};
inline constexpr Landmark manyPlayerCeilingLandmark{"2014 ceiling", "3/4", 0.75,
                                                    true,           2014,  brodySource};

inline constexpr std::array<Landmark, 7> publishedBounds{{
    twoBitLandmark,
    cyclicLandmark,
    recordLandmark,
    {"2014 ceiling", "3/8", 3.0 / 8, true, 2014, brodySource},
    {"2016 ceiling", "47/128", 47.0 / 128, true, 2016, doerrSource},
    {"2017 ceiling", "0.361", 0.361, true, 2017,
     "Stated by Brody, open problem 79 at sublinear.info"},
    upperRecordLandmark,
}};

}  // namespace splitgame
