#include <formats/reader.h>
#include <protocol/analysis.h>

#include <iostream>

int main() {
    const char* text = "(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)\n(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)";
    const splitgame::Analysis twoBit(splitgame::readProtocol(text));
    std::cout << twoBit.successProbability().value << '\n';
}
