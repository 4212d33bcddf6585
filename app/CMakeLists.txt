find_package(CLI11 2 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)

splitgame_sources(cli_sources cli)
add_executable(splitgame-cli ${cli_sources})
target_include_directories(splitgame-cli PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(splitgame-cli PRIVATE SPLITGAME_VERSION="${PROJECT_VERSION}")
target_link_libraries(splitgame-cli PRIVATE Splitgame::core CLI11::CLI11 nlohmann_json::nlohmann_json)
splitgame_build_quickly(splitgame-cli)
