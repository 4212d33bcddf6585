# Designated initialisers may leave members at their defaults, which -Wextra would report.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
    -Wnon-virtual-dtor -Woverloaded-virtual -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC 12 reports an overlap inside std::string that is not there (its bug 105329).
    add_compile_options(-Wno-restrict)
    # Collecting the compiler's garbage less often saves a tenth of its time, for 150 MB more.
    if(NOT CMAKE_EXPORT_COMPILE_COMMANDS)
        add_compile_options(--param=ggc-min-expand=400 --param=ggc-min-heapsize=1500000)
    endif()
else()
    # Clang blames us for a deprecated call inside GCC 12's std::stable_sort.
    add_compile_options(-Wno-deprecated-declarations)
endif()
if(SPLITGAME_STRICT)
    add_compile_options(-Werror)
endif()

# Fused multiply-add would make a search's result depend on the processor.
add_compile_options(-ffp-contract=off)

if(APPLE)
    # Before its version 20, LLVM's standard library has std::jthread only with this.
    add_compile_definitions(_LIBCPP_ENABLE_EXPERIMENTAL)
endif()

if(WIN32)
    add_compile_definitions(_WIN32_WINNT=0x0A00 NOMINMAX WIN32_LEAN_AND_MEAN)
    # As much stack as Linux gives.
    add_link_options(-Wl,--stack,8388608)
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
        # GCC does not align the stack for AVX there (its bug 54412), and a unit has many sections.
        add_compile_options(-Wa,-muse-unaligned-vector-move,-mbig-obj)
        # GCC's own semaphore can miss its wake-up there, and then a std::stop_callback never ends.
        add_compile_definitions(_GLIBCXX_USE_POSIX_SEMAPHORE=1)
    endif()
endif()

if(SPLITGAME_PORTABLE)
    add_compile_definitions(SPLITGAME_PORTABLE)
endif()

if(SPLITGAME_SANITIZE)
    add_compile_options(-fsanitize=${SPLITGAME_SANITIZE} -fno-sanitize-recover=all -g1
        -O1 -fno-omit-frame-pointer)
    add_compile_definitions(SPLITGAME_SANITIZED)
    add_link_options(-fsanitize=${SPLITGAME_SANITIZE})
endif()

# Collects the sources in and below some folders of the current one. A file whose name ends in
# another system's is left out.
function(splitgame_sources variable)
    list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE sources)
    list(TRANSFORM ARGN APPEND "/*.h" OUTPUT_VARIABLE headers)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${sources} ${headers})
    if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
        list(FILTER files EXCLUDE REGEX "_linux(_test)?\\.cpp$")
    endif()
    if(WIN32)
        list(FILTER files EXCLUDE REGEX "_posix\\.cpp$")
    else()
        list(FILTER files EXCLUDE REGEX "_windows(_test)?\\.cpp$")
    endif()
    set(${variable} ${files} PARENT_SCOPE)
endfunction()

# Appends the sources of some folders to a list. A unity build compiles them as one unit, named
# after the first folder. Most of a small file's time goes to the libraries' templates.
function(splitgame_unit variable first)
    splitgame_sources(files ${first} ${ARGN})
    cmake_path(GET first FILENAME name)
    set_source_files_properties(${files} PROPERTIES UNITY_GROUP ${name})
    set(${variable} ${${variable}} ${files} PARENT_SCOPE)
endfunction()

# For code that spends its time in Qt or in the rest of the core.
function(splitgame_build_quickly target)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()

# A unity build has too few units for a precompiled header to repay its own time.
function(splitgame_precompile target)
    if(NOT CMAKE_UNITY_BUILD)
        target_precompile_headers(${target} PRIVATE ${ARGN})
    endif()
endfunction()
