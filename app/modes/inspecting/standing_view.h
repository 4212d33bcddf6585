#pragma once

#include "study/bounds_query.h"
#include "views/view.h"

namespace splitgame::app {

/// How far the protocol is from the best known one, and from the ceiling.
class StandingView : public View {
public:
    explicit StandingView(Workspace& workspace);

protected:
    void refresh(Changes changes) override;

private:
    QLabel* words_;
    BoundsQuery bounds_;
};

}  // namespace splitgame::app
