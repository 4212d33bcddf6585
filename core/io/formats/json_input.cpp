#include "formats/json_input.h"

#include <fmt/format.h>

#include "formats/encoding.h"
#include "support/errors.h"

namespace splitgame {

Json readJsonDocument(std::string bytes, const char* format, const char* kind, int newest) {
    const auto shallow = [](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
        constexpr int deepest = 32;
        if (depth > deepest) throw InputError("the brackets of this file are nested too deeply");
        return true;
    };
    Json document;
    try {
        document = Json::parse(decodeText(std::move(bytes)), shallow);
    } catch (const Json::exception& error) {
        // The library's message starts with its own error number and ends with raw input.
        std::string_view reason = error.what();
        reason.remove_prefix(reason.find("] ") + 2);
        throw InputError(fmt::format("this is not a {} file, which is JSON: {}", kind,
                                     reason.substr(0, reason.find("; last read"))));
    }
    if (!document.is_object() || optionalText(document, "format") != format) {
        throw InputError(
            fmt::format(R"(this is not a {} file: its "format" is not "{}")", kind, format));
    }
    const Json& version = required(document, "version");
    if (version.is_string()) {
        throw InputError(
            fmt::format(R"(the "version" of this {} file is in quotation marks; write it as a )"
                        R"(number without them, such as "version": {})",
                        kind, version == "1" ? 1 : newest));
    }
    if (!version.is_number() || version < 1 || version > newest || version != version.get<int>()) {
        throw InputError(fmt::format(
            "this {} file is in format version {}, and this release reads version 1{}", kind,
            version.dump(-1, ' ', true).substr(0, 20),
            newest == 1 ? "" : fmt::format(" {} {}", newest == 2 ? "or" : "to", newest)));
    }
    return document;
}

const Json& required(const Json& object, const char* key) {
    if (!object.is_object() || !object.contains(key))
        throw InputError(fmt::format(R"("{}" is missing)", key));
    return object[key];
}

const Json& requiredList(const Json& object, const char* key) {
    const Json& value = required(object, key);
    if (!value.is_array())
        throw InputError(fmt::format(R"("{}" must be a list in square brackets)", key));
    return value;
}

std::string requiredText(const Json& object, const char* key) {
    const Json& value = required(object, key);
    if (!value.is_string())
        throw InputError(fmt::format(R"("{}" must be text in quotation marks)", key));
    return value;
}

std::string optionalText(const Json& object, const char* key) {
    return object.contains(key) ? requiredText(object, key) : "";
}

}  // namespace splitgame
