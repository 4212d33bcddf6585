#pragma once

#ifdef __MINGW32__
#include <cxxabi.h>
#endif

namespace splitgame {

/// One value of this type for each thread, destroyed when the thread ends.
template <class Value>
Value& ofThisThread() {
#ifdef __MINGW32__
    // MinGW's GCC frees a thread's variables before it runs their destructors (its bug 83562).
    thread_local Value* const own = [] {
        auto* made = new Value();
        abi::__cxa_thread_atexit([](void* value) { delete static_cast<Value*>(value); }, made,
                                 nullptr);
        return made;
    }();
    return *own;
#else
    thread_local Value own;
    return own;
#endif
}

}  // namespace splitgame
