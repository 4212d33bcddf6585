#include "shell/application.h"

int main(int argc, char** argv) {
    return splitgame::app::runApplication(argc, argv);
}
