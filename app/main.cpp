#include "shell/application.h"
#include "system/calls.h"

int main(int argc, char** argv) {
    return splitgame::terminalCalls.leave(splitgame::app::runApplication(argc, argv));
}
