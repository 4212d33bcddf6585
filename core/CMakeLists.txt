include(SplitgameDependencies)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(nlohmann_json 3 REQUIRED)
pkg_check_modules(MD REQUIRED IMPORTED_TARGET libmd)

add_library(splitgame_core STATIC)
add_library(Splitgame::core ALIAS splitgame_core)
set_target_properties(splitgame_core PROPERTIES EXPORT_NAME core)
target_compile_features(splitgame_core PUBLIC cxx_std_20)
target_include_directories(splitgame_core INTERFACE
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/splitgame>)
target_link_libraries(splitgame_core
    PUBLIC PkgConfig::GMPXX fmt::fmt
    PRIVATE GLPK::GLPK hwy::hwy TBB::tbb Threads::Threads
        $<BUILD_INTERFACE:PkgConfig::MD>)

# Each folder here is a target with an include root of its own. It finds the headers of the groups
# that it USES, and no others, so an include that points the wrong way does not compile.
function(splitgame_group name)
    cmake_parse_arguments(PARSE_ARGV 1 group "" "" "USES;LIBRARIES")
    splitgame_unit(sources ${name})
    list(TRANSFORM group_USES PREPEND splitgame_)
    set(target splitgame_${name})
    add_library(${target} OBJECT ${sources})
    set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
    target_include_directories(${target} PUBLIC ${name})
    target_link_libraries(${target} PUBLIC ${group_USES} PkgConfig::GMPXX fmt::fmt PRIVATE ${group_LIBRARIES})
    target_compile_definitions(${target} PRIVATE $<$<CONFIG:Release>:EIGEN_NO_DEBUG>)
    splitgame_precompile(${target} <algorithm> <functional> <memory> <optional> <stop_token>
        <unordered_map> <vector> <fmt/format.h> <gmpxx.h>)
    target_sources(splitgame_core PRIVATE $<TARGET_OBJECTS:${target}>)
    target_include_directories(splitgame_core INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/${name}>)
endfunction()

splitgame_group(base LIBRARIES TBB::tbb)
splitgame_group(model USES base LIBRARIES Eigen3::Eigen GLPK::GLPK)
splitgame_group(bounds USES model LIBRARIES Eigen3::Eigen hwy::hwy)
splitgame_group(io USES bounds LIBRARIES nlohmann_json::nlohmann_json)
splitgame_group(solve USES io LIBRARIES Eigen3::Eigen hwy::hwy PkgConfig::MD nlohmann_json::nlohmann_json)
splitgame_group(explain USES solve LIBRARIES nlohmann_json::nlohmann_json)
splitgame_group(teach USES explain LIBRARIES PkgConfig::MD nlohmann_json::nlohmann_json)

target_compile_definitions(splitgame_base PRIVATE
    SPLITGAME_INSTALLED_DATA="${CMAKE_INSTALL_FULL_DATADIR}/splitgame")

# The searches and the proofs are optimised fully. Words, layouts and lessons take little of
# anybody's time, except the compiler's.
splitgame_build_quickly(splitgame_explain)
splitgame_build_quickly(splitgame_teach)

# No installed header leads to these folders. As a unit of their own they are never linked into a
# program that uses the installed core, which therefore needs no libmd.
splitgame_unit(advice solve/shipped solve/hints solve/family)

# windows.h defines many common words as macros.
set_source_files_properties(base/system/memory_calls_windows.cpp base/system/screen_calls_windows.cpp
    base/system/stream_calls_windows.cpp base/system/terminal_calls_windows.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Highway includes these files again and again.
set_source_files_properties(solve/search/lattice/convolution.cpp solve/search/rays/ray_kernels.cpp
    bounds/ceiling/search/tile_product.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(SPLITGAME_SANITIZE STREQUAL "thread")
    set_source_files_properties(base/support/workers.cpp PROPERTIES
        COMPILE_OPTIONS "-fno-sanitize=thread;-DSPLITGAME_THREAD_SANITIZER")
endif()
