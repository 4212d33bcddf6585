include(SplitgameDependencies)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(nlohmann_json 3 REQUIRED)
pkg_check_modules(MD REQUIRED IMPORTED_TARGET libmd)

splitgame_sources(sources support game protocol crowd line sketch ceiling search formats board rig import shipped
    notation conversation hints lessons layout exports replay)
add_library(splitgame_core STATIC ${sources})
add_library(Splitgame::core ALIAS splitgame_core)
set_target_properties(splitgame_core PROPERTIES EXPORT_NAME core)
target_compile_features(splitgame_core PUBLIC cxx_std_20)
target_include_directories(splitgame_core PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/splitgame>)
target_link_libraries(splitgame_core
    PUBLIC PkgConfig::GMPXX fmt::fmt
    PRIVATE GLPK::GLPK hwy::hwy TBB::tbb Threads::Threads
        $<BUILD_INTERFACE:PkgConfig::MD> $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
set_source_files_properties(support/resources.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
    COMPILE_DEFINITIONS SPLITGAME_INSTALLED_DATA="${CMAKE_INSTALL_FULL_DATADIR}/splitgame")
target_precompile_headers(splitgame_core PRIVATE
    <algorithm> <functional> <memory> <optional> <stop_token> <unordered_map> <vector>
    <fmt/format.h> <gmpxx.h>)

# No installed header leads to these files. As objects of their own they are never linked into a
# program that uses the installed core, which therefore needs no libmd.
set_source_files_properties(shipped/shipped_ceiling.cpp shipped/upper_bounds.cpp shipped/bounds_by_players.cpp
    hints/losses.cpp
    PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

set_source_files_properties(search/lattice/convolution.cpp search/rays/ray_kernels.cpp
    ceiling/search/tile_product.cpp support/workers.cpp
    PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
if(SPLITGAME_SANITIZE STREQUAL "thread")
    set_source_files_properties(support/workers.cpp PROPERTIES
        COMPILE_OPTIONS "-fno-sanitize=thread;-DSPLITGAME_THREAD_SANITIZER")
endif()
