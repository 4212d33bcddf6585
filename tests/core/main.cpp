#include "support/suite.h"

int main(int argc, char** argv) {
    return splitgame::test::runSuite(argc, argv, [&] { return new QCoreApplication(argc, argv); });
}
