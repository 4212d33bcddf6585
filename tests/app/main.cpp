#include <QApplication>

#include "base/paths.h"
#include "support/suite.h"
#include "system/calls.h"
#include "widgets/accessibility.h"

int main(int argc, char** argv) {
    const int status = splitgame::test::runSuite(argc, argv, [&] {
        auto* application = new QApplication(argc, argv);
        QApplication::setEffectEnabled(Qt::UI_General,
                                       false);  // Things are where they will come to rest.
        splitgame::app::chooseUsersFolders();
        splitgame::app::prepareForScreenReaders();
        return application;
    });
    return splitgame::terminalCalls.leave(status);
}
