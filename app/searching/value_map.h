#pragma once

#include "document/workspace.h"
#include "search/search.h"
#include "ui/heat_map.h"
#include "ui/widgets.h"

namespace splitgame::app {

/// What a search believes about one slice: all of Alice's masses, for fixed masses of the others.
class ValueMap : public QWidget {
public:
    explicit ValueMap(Workspace& workspace);

    void watch(std::shared_ptr<Search> search);
    /// After a pass.
    void sample();

private:
    struct Sample {
        int extent = 0;
        /// The position with Alice's entries at zero.
        std::vector<int> entries;
        std::vector<Estimate> cells;

        std::vector<int> at(int a, int b) const;
    };
    void display();
    void open(int a, int b);

    Workspace& workspace_;
    std::shared_ptr<Search> search_;
    QComboBox* showing_;
    Field* slice_;
    QLabel* problem_;
    HeatMap* map_;
    bool hasSliceError_ = false;
    Sample sample_;
    bool isBehind_ = false;
    Job sampling_;
    Job opening_;
};

}  // namespace splitgame::app
