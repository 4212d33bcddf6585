#pragma once

#include <nlohmann/json.hpp>
#include <string>

// What the readers of the JSON formats share. All of it throws InputError. Not installed.
namespace splitgame {

using Json = nlohmann::json;

/// Parses a file whose "format" is the given one and whose "version" is from 1 to `newest`.
Json readJsonDocument(std::string bytes, const char* format, const char* kind, int newest = 1);

const Json& required(const Json& object, const char* key);
const Json& requiredList(const Json& object, const char* key);
std::string requiredText(const Json& object, const char* key);
/// Empty if the key is absent.
std::string optionalText(const Json& object, const char* key);

}  // namespace splitgame
