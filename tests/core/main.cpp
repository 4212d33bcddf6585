#include "support/suite.h"
#include "system/calls.h"

int main(int argc, char** argv) {
    const int status =
        splitgame::test::runSuite(argc, argv, [&] { return new QCoreApplication(argc, argv); });
    return splitgame::terminalCalls.leave(status);
}
