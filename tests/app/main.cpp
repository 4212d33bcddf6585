#include <QApplication>

#include "support/suite.h"
#include "widgets/accessibility.h"

int main(int argc, char** argv) {
    return splitgame::test::runSuite(argc, argv, [&] {
        auto* application = new QApplication(argc, argv);
        QApplication::setEffectEnabled(Qt::UI_General,
                                       false);  // Things are where they will come to rest.
        splitgame::app::prepareForScreenReaders();
        return application;
    });
}
