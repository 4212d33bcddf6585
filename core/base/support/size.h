#pragma once

namespace splitgame {

/// The size of a container as the index type that the project uses.
template <class Container>
int sizeOf(const Container& container) {
    return static_cast<int>(container.size());
}

}  // namespace splitgame
