include(SplitgameDependencies)
find_package(Qt6 6.4 REQUIRED COMPONENTS Test)
find_package(rapidcheck REQUIRED)
find_package(nlohmann_json 3 REQUIRED)

set(patience 1800)
if(CMAKE_CROSSCOMPILING)
    set(patience 7200)
endif()

# A file foo_bar_test.cpp holds the suite FooBarTest, which CTest runs in a process of its own.
function(splitgame_tests target folder)
    splitgame_sources(sources ${folder})
    add_executable(${target} ${sources} support/suite.cpp)
    set_target_properties(${target} PROPERTIES AUTOMOC ON AUTOGEN_ORIGIN_DEPENDS OFF)
    target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
    target_compile_definitions(${target} PRIVATE SPLITGAME_SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/samples")
    target_link_libraries(${target} PRIVATE Qt6::Test ${ARGN})
    target_compile_options(${target} PRIVATE -O0)
    add_dependencies(${target} splitgame-cli)
    list(FILTER sources INCLUDE REGEX "_test\\.cpp$")
    foreach(source ${sources})
        file(STRINGS ${source} declaration REGEX "^class [A-Za-z]+Test ")
        string(REGEX MATCH "[A-Za-z]+Test" suite "${declaration}")
        add_test(NAME ${suite} COMMAND ${target} ${suite})
        set_tests_properties(${suite} PROPERTIES TIMEOUT ${patience} ENVIRONMENT
            "QT_QPA_PLATFORM=offscreen;QTEST_DISABLE_STACK_DUMP=1;QTEST_FUNCTION_TIMEOUT=${patience}000;ASAN_OPTIONS=allocator_may_return_null=1;LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.txt:print_suppressions=0")
    endforeach()
endfunction()

splitgame_tests(splitgame-core-tests core Splitgame::core rapidcheck nlohmann_json::nlohmann_json)
splitgame_precompile(splitgame-core-tests <QTest> <gmpxx.h> <fmt/format.h> <random> <stop_token>)

# Links only what the installed package does, so it fails if the public headers come to need more.
add_executable(splitgame-link-check support/installed_program.cpp)
target_include_directories(splitgame-link-check PRIVATE
    $<TARGET_PROPERTY:splitgame_core,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(splitgame-link-check PRIVATE $<TARGET_FILE:splitgame_core>
    PkgConfig::GMPXX fmt::fmt GLPK::GLPK hwy::hwy TBB::tbb Threads::Threads)
target_link_options(splitgame-link-check PRIVATE -fuse-ld=bfd)
add_dependencies(splitgame-link-check splitgame_core)

# Here only for the lint. PromisesTest builds them against the installed core.
add_library(splitgame_old_program OBJECT EXCLUDE_FROM_ALL samples/version-1/program/program.cpp
    samples/release-1.1/program/program.cpp)
set_target_properties(splitgame_old_program PROPERTIES UNITY_BUILD OFF)
target_link_libraries(splitgame_old_program PRIVATE Splitgame::core)

add_library(splitgame_fuzz_entry OBJECT fuzz/readers_fuzz.cpp)
target_link_libraries(splitgame_fuzz_entry PUBLIC Splitgame::core)
if(SPLITGAME_SANITIZE MATCHES "fuzzer")
    add_executable(splitgame-fuzz)
    target_link_libraries(splitgame-fuzz PRIVATE splitgame_fuzz_entry)
    target_link_options(splitgame-fuzz PRIVATE -fsanitize=fuzzer)
endif()

if(NOT SPLITGAME_WINDOW)
    return()
endif()

splitgame_tests(splitgame-window-tests app splitgame_window)
add_dependencies(splitgame-window-tests splitgame)
splitgame_precompile(splitgame-window-tests <QTest> <QMainWindow> ${PROJECT_SOURCE_DIR}/app/widgets/precompiled.h)

# The benchmarks read Linux's own counts of memory.
if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
    return()
endif()

find_package(benchmark REQUIRED)
splitgame_sources(bench_sources bench)
add_executable(splitgame-bench ${bench_sources})
set_target_properties(splitgame-bench PROPERTIES UNITY_BUILD ON)
target_include_directories(splitgame-bench PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(splitgame-bench PRIVATE SPLITGAME_BENCH_INPUT="${PROJECT_BINARY_DIR}/bench-input")
splitgame_build_quickly(splitgame-bench)
target_link_libraries(splitgame-bench PRIVATE splitgame_window benchmark::benchmark)
