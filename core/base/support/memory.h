#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <utility>

namespace splitgame {

/// The bytes that this process could still use, as the system or $SPLITGAME_MEMORY_MB says.
double availableMemory();

/// Throws InputError unless the bytes `needed` are available. It then names the largest size that
/// would fit.
void checkSearchFits(double needed, int leastSize, const std::function<double(int)>& neededAt,
                     const char* nameOfSize = "size");

/// "640 MB", "2.1 GB"
std::string bytesText(double bytes);

void* mapZeroes(std::size_t bytes);
void unmapZeroes(void* memory, std::size_t bytes);

/// A large array of zeroes that costs nothing until it is touched, so that making one never
/// delays a Stop.
template <class Element>
class BigArray {
public:
    explicit BigArray(std::size_t size)
        : bytes_(size * sizeof(Element)), data_(static_cast<Element*>(mapZeroes(bytes_))) {}
    ~BigArray() { unmapZeroes(data_, bytes_); }
    BigArray(const BigArray&) = delete;
    BigArray& operator=(const BigArray&) = delete;

    Element* data() { return data_; }
    const Element* data() const { return data_; }
    Element& operator[](std::size_t index) { return data_[index]; }
    const Element& operator[](std::size_t index) const { return data_[index]; }

private:
    std::size_t bytes_;
    Element* data_;
};

}  // namespace splitgame
