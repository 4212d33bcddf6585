find_package(CLI11 2 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)

splitgame_sources(cli_sources cli)
add_executable(splitgame-cli ${cli_sources})
target_include_directories(splitgame-cli PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(splitgame-cli PRIVATE SPLITGAME_VERSION="${PROJECT_VERSION}")
target_link_libraries(splitgame-cli PRIVATE Splitgame::core CLI11::CLI11 nlohmann_json::nlohmann_json)
# CLI11 and JSON are slow to optimise, and run once.
target_compile_options(splitgame-cli PRIVATE $<$<CONFIG:Release>:-Og>)

if(NOT SPLITGAME_WINDOW)
    return()
endif()

find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Charts Network Svg OPTIONAL_COMPONENTS DBus)

# All of the window but main(), so that the tests can drive it.
splitgame_unit(window_sources widgets base study modes/building modes/searching shell)
splitgame_unit(window_sources views modes/inspecting modes/learning)
add_library(splitgame_window OBJECT ${window_sources})
# Neither moc nor the compiler needs to wait for the core.
set_target_properties(splitgame_window PROPERTIES AUTOMOC ON AUTOGEN_ORIGIN_DEPENDS OFF
    OPTIMIZE_DEPENDENCIES ON UNITY_BUILD_MODE GROUP)
target_include_directories(splitgame_window PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(splitgame_window PUBLIC Splitgame::core Qt6::Widgets Qt6::Charts Qt6::Network
    PRIVATE Qt6::Svg)
if(TARGET Qt6::DBus AND NOT SPLITGAME_PORTABLE)
    target_link_libraries(splitgame_window PRIVATE Qt6::DBus)
endif()
target_compile_definitions(splitgame_window PUBLIC QT_DISABLE_DEPRECATED_BEFORE=0x060400
    PRIVATE SPLITGAME_VERSION="${PROJECT_VERSION}")
splitgame_precompile(splitgame_window ${CMAKE_CURRENT_SOURCE_DIR}/widgets/precompiled.h)
splitgame_build_quickly(splitgame_window)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB icons CONFIGURE_DEPENDS ${resources}/icons/*.svg)
qt_add_resources(splitgame_window look PREFIX / BASE ${resources} FILES ${icons} ${resources}/style.qss)

add_executable(splitgame main.cpp)
target_link_libraries(splitgame PRIVATE splitgame_window)
