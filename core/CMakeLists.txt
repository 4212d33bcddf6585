include(SplitgameDependencies)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(nlohmann_json 3 REQUIRED)
pkg_check_modules(MD REQUIRED IMPORTED_TARGET libmd)

# The searches and the proofs are optimised fully. Words, layouts and files for other programs take
# little of anybody's time, except the compiler's. Users of Eigen share a unit, as do those of JSON.
splitgame_unit(sources protocol crowd ceiling)
splitgame_unit(sources system support game sketch search formats board)
splitgame_unit(light_sources line rig import notation conversation hints layout replay)
splitgame_unit(light_sources lessons exports shipped)
set(json_readers formats/json_input.cpp formats/ceiling_file.cpp)
list(FILTER sources EXCLUDE REGEX "/(json_input|ceiling_file)\\.cpp$")
set_source_files_properties(${json_readers} PROPERTIES UNITY_GROUP lessons)
if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
    list(FILTER sources EXCLUDE REGEX "_linux\\.cpp$")
endif()

# No installed header leads to these files. As a unit of their own they are never linked into a
# program that uses the installed core, which therefore needs no libmd.
set_source_files_properties(shipped/shipped_ceiling.cpp shipped/upper_bounds.cpp
    shipped/bounds_by_players.cpp hints/losses.cpp PROPERTIES UNITY_GROUP shipped_ceiling)

# Highway includes these files again and again.
set_source_files_properties(search/lattice/convolution.cpp search/rays/ray_kernels.cpp
    ceiling/search/tile_product.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(SPLITGAME_SANITIZE STREQUAL "thread")
    set_source_files_properties(support/workers.cpp PROPERTIES
        COMPILE_OPTIONS "-fno-sanitize=thread;-DSPLITGAME_THREAD_SANITIZER")
endif()

add_library(splitgame_core_light OBJECT ${light_sources} ${json_readers})
target_include_directories(splitgame_core_light PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(splitgame_core_light PRIVATE
    PkgConfig::GMPXX fmt::fmt PkgConfig::MD nlohmann_json::nlohmann_json)
splitgame_build_quickly(splitgame_core_light)

add_library(splitgame_core STATIC ${sources} $<TARGET_OBJECTS:splitgame_core_light>)
add_library(Splitgame::core ALIAS splitgame_core)
set_target_properties(splitgame_core PROPERTIES EXPORT_NAME core)
set_target_properties(splitgame_core splitgame_core_light PROPERTIES UNITY_BUILD_MODE GROUP)
target_compile_features(splitgame_core PUBLIC cxx_std_20)
target_compile_definitions(splitgame_core PRIVATE $<$<CONFIG:Release>:EIGEN_NO_DEBUG>
    SPLITGAME_INSTALLED_DATA="${CMAKE_INSTALL_FULL_DATADIR}/splitgame")
target_include_directories(splitgame_core PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/splitgame>)
target_link_libraries(splitgame_core
    PUBLIC PkgConfig::GMPXX fmt::fmt
    PRIVATE GLPK::GLPK hwy::hwy TBB::tbb Threads::Threads $<$<PLATFORM_ID:Darwin>:Iconv::Iconv>
        $<BUILD_INTERFACE:PkgConfig::MD> $<BUILD_INTERFACE:Eigen3::Eigen>)
foreach(target splitgame_core splitgame_core_light)
    splitgame_precompile(${target} <algorithm> <functional> <memory> <optional> <stop_token>
        <unordered_map> <vector> <fmt/format.h> <gmpxx.h>)
endforeach()
