#include "formats/foreign_files.h"

#include <array>
#include <span>
#include <string>

#include "support/errors.h"

namespace splitgame {
namespace {

struct Signature {
    std::string_view start;
    std::string_view kind;
};

constexpr auto binarySignatures = std::to_array<Signature>({
    {"%PDF-", "a PDF document"},
    {"\x89PNG", "a PNG picture"},
    {"\xFF\xD8\xFF", "a JPEG picture"},
    {"PK\x03\x04", "a zip archive or an office document"},
    {"\x1F\x8B", "a gzip archive"},
});

constexpr auto textSignatures = std::to_array<Signature>({
    {"{\\rtf", "a rich-text document"},
    {"<?xml", "an SVG figure or another XML file"},
    {"<svg", "an SVG figure"},
    {"digraph ", "a graph in Graphviz's DOT format"},
    {"% Splitgame proof", "a proof exported for LaTeX"},
    {"id,position,", "a CSV table of positions"},
});

constexpr auto splitlessSignatures = std::to_array<Signature>({
    {"/* Splitgame certificate", "a linear program for lp_solve"},
    {"\\ Splitgame certificate", "a linear program in CPLEX LP format"},
    {"% Splitgame formula", "a formula exported for LaTeX"},
    {"% Splitgame figure", "a TikZ figure"},
});

[[noreturn]] void refuse(std::string_view kind) {
    throw InputError("this is " + std::string(kind) + ", not a protocol; open a .split file");
}

void refuseAnyOf(std::span<const Signature> signatures, std::string_view bytes) {
    for (const Signature& signature : signatures) {
        if (bytes.starts_with(signature.start)) refuse(signature.kind);
    }
}

}  // namespace

void refuseBinaryFile(std::string_view bytes) {
    refuseAnyOf(binarySignatures, bytes);
}

void refuseForImport(std::string_view text) {
    refuseAnyOf(splitlessSignatures, text);
    // Not parsed, so that a file with a slip in its JSON is known too.
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    if (first == std::string_view::npos || text[first] != '{') return;
    if (text.find(R"("splitgame-export")") != std::string_view::npos) refuse("a JSON file");
    if (text.find(R"("splitgame-lesson")") != std::string_view::npos) {
        throw InputError(
            "this is a lesson, not a protocol; the window opens it, if its name ends in .lesson");
    }
    if (text.find(R"("splitgame-answers")") != std::string_view::npos) {
        throw InputError(
            "these are answers to homework, not a protocol; the window opens them, if the file's "
            "name ends in .answers");
    }
}

void refuseForeignText(std::string_view text) {
    refuseForImport(text);
    refuseAnyOf(textSignatures, text);
    const std::size_t first = text.find_first_not_of("{ \t\r\n");
    if (text.starts_with('{') && first != std::string_view::npos && text[first] == '"') {
        refuse("a JSON file");
    }
}

}  // namespace splitgame
