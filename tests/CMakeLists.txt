find_package(benchmark REQUIRED)
add_executable(splitgame-bench bench/search_bench.cpp)
target_include_directories(splitgame-bench PRIVATE .)
target_link_libraries(splitgame-bench PRIVATE Splitgame::core benchmark::benchmark benchmark::benchmark_main)
