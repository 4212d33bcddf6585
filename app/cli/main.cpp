#include <fmt/format.h>
#include <CLI/CLI.hpp>
#include <iostream>
#include <limits>

#include "cli/commands.h"
#include "constructions/ladder.h"
#include "formats/reader.h"
#include "refine/tidying.h"
#include "support/memory_guard.h"
#include "support/resources.h"
#include "system/calls.h"

namespace splitgame::cli {
namespace {

/// Declares the commands, and remembers which one was given.
class CommandLine {
public:
    CommandLine() {
        app_.set_version_flag("--version", "splitgame-cli " SPLITGAME_VERSION);
        app_.require_subcommand(1);
        app_.footer(
            "Example:\n  splitgame-cli search -o best.split && splitgame-cli check best.split\n\n"
            "Exit status: 0 done, 1 invalid input or a file that cannot be read or written, 2 "
            "wrong usage.");
        addProtocolCommands();
        addSearch();
        addClassCommands();
        addCeilingCommands();
        readNumbersAsPeopleDo(app_);
    }

    int run(const std::vector<std::string>& words) {
        try {
            // CLI11 takes them from the back, and without the program's name.
            app_.parse(std::vector(words.rbegin(), words.rend() - 1));
        } catch (const CLI::ParseError& error) {
            return app_.exit(error) == 0 ? Done : WrongUsage;
        }
        return chosen_(arguments_);
    }

private:
    using Command = ExitStatus (*)(const Arguments&);

    static CLI::Validator atLeast(int least) {
        return CLI::Range(least, std::numeric_limits<int>::max()).description("");
    }

    /// CLI11 would take 010 for octal, and knows no percentages.
    static void readNumbersAsPeopleDo(CLI::App& command) {
        const auto plainly = [](std::string text) {
            try {
                const Rational number = readNumber(text);
                // "1,000" may be a thousand, so it is left to be refused.
                if (text.find(',') != std::string::npos) return text;
                if (number.get_den() == 1) return number.get_str();
                return text.ends_with('%') || text.find('/') != std::string::npos
                           ? fmt::format("{}", number.get_d())
                           : text;
            } catch (const ReadError&) {
                return text;
            }
        };
        for (CLI::Option* option : command.get_options()) {
            const std::string type = option->get_type_name();
            if (option->get_expected_min() > 0 &&
                (type.find("INT") != std::string::npos || type.starts_with("FLOAT") ||
                 type.starts_with("SECONDS"))) {
                option->transform(plainly);
            }
        }
        for (CLI::App* below : command.get_subcommands({})) readNumbersAsPeopleDo(*below);
    }

    CLI::App& add(CLI::App& parent, const char* name, const char* purpose,
                  const std::string& example, Command command) {
        CLI::App& added = *parent.add_subcommand(name, purpose);
        added.footer("Example:\n  splitgame-cli " + example);
        added.callback([this, command] { chosen_ = command; });
        added
            .add_option("-o,--output", arguments_.output,
                        "Write to this file, or to standard output for -")
            ->type_name("FILE");
        added.add_flag("--json", arguments_.json, "Print one JSON object");
        added.add_flag("-q,--quiet", arguments_.quiet, "Show no progress");
        return added;
    }

    void addInput(CLI::App& command) {
        command.add_option("FILE", arguments_.input, "A protocol, or - for standard input")
            ->required();
    }

    void addMaxPositions(CLI::App& command) {
        command
            .add_option("--max-positions", arguments_.search.maxPositions,
                        "Shrink the protocol to at most this many positions")
            ->check(atLeast(1));
    }

    void addThreads(CLI::App& command) {
        command
            .add_option(
                "--threads", arguments_.search.threads,
                "Threads to use; they change only the speed, and so how far a level search gets")
            ->check(atLeast(1));
    }

    void addProtocolCommands() {
        addInput(add(app_, "check", "Validate a protocol and prove its value",
                     "check two-bit.split", check));

        addInput(add(app_, "explain", "Say where a protocol's score comes from, and how it plays",
                     "explain best.split", explain));

        add(app_, "import", "Take the splits out of notes, a mail or a paper's source",
            "import proof.tex -o proof.split", importText)
            .add_option("FILE", arguments_.input, "Any text, or - for standard input")
            ->required();

        CLI::App& optimizing =
            add(app_, "optimize", "Solve the linear program and keep only the strategy's splits",
                "optimize big.split --max-positions 200 -o small.split", optimize);
        addInput(optimizing);
        addMaxPositions(optimizing);
        optimizing.add_flag("--no-search{false}", arguments_.searchesAfresh,
                            "Only shrink, however long it takes, and try no fresh search");

        addInput(add(app_, "tune", "Keep a protocol's shape, and move its odds to a local best",
                     "tune mine.split -o tuned.split", tune));
        CLI::App& tidying =
            add(app_, "tidy", "Keep a protocol's shape, and find small whole numbers for it",
                "tidy mine.split --max-entry 60 -o tidy.split", tidy);
        addInput(tidying);
        tidying
            .add_option("--max-entry", arguments_.maxEntry,
                        "The largest entry that a split may have")
            ->check(CLI::Range(1, mostForTidying))
            ->capture_default_str();

        addConstruct();
        addVary();
        addSlice();
        addExport();

        CLI::App& simulating =
            add(app_, "simulate", "Play the real protocol against the best eavesdropper",
                "simulate two-bit.split --runs 100000 --seed 7", simulate);
        addInput(simulating);
        simulating.add_option("--runs", arguments_.runs, "Conversations to play")
            ->check(CLI::Range(std::int64_t{1}, std::int64_t{1} << 50).description(""))
            ->capture_default_str();
        simulating.add_option("--seed", arguments_.seed, "The same seed gives the same result")
            ->capture_default_str();

        add(app_, "bounds", "The best proved bounds on one position's value",
            "bounds \"(7,7,6,4)\"", bounds)
            .add_option("POSITION", arguments_.position, "Two entries for each player")
            ->required();
    }

    void addVary() {
        CLI::App& command =
            add(app_, "vary", "The score as one point or the start moves, with its exact formula",
                "vary rounds-4.split --at \"(3,10,12,12)\" --player 1", vary);
        addInput(command);
        CLI::Option* at =
            command.add_option("--at", arguments_.position, "The position whose point moves")
                ->type_name("POSITION");
        CLI::Option* player =
            command.add_option("--player", arguments_.player, "Whose odds move, counted from 1")
                ->check(CLI::Range(1, maxPlayers))
                ->needs(at);
        at->needs(player);
        command
            .add_option("--start", arguments_.startAxis,
                        "Move the start: the chance that the secret is 1, or that Alice holds it")
            ->check(CLI::IsMember({"bias", "holder"}));
        CLI::Option* to = command
                              .add_option("--to", arguments_.moveTo,
                                          "Make the protocol with this chance, for -o to save")
                              ->type_name("FRACTION");
        command
            .add_flag("--latex", arguments_.wantsLatex,
                      "Write the formula as a paragraph, to input into a paper")
            ->needs(at)
            ->excludes(to);
    }

    void addSlice() {
        CLI::App& command = add(app_, "slice", "The value over one player's two masses, as CSV",
                                "slice \"(1,1,1,1,1,1)\" --player 1 --steps 30", slice);
        command.add_option("POSITION", arguments_.position, "Two entries for each player")
            ->required();
        command.add_option("--player", arguments_.player, "Whose masses vary, counted from 1")
            ->check(CLI::Range(1, maxPlayers))
            ->capture_default_str();
        command.add_option("--steps", arguments_.steps, "The steps of the grid along each mass")
            ->check(CLI::Range(1, 1000))
            ->capture_default_str();
    }

    void addConstruct() {
        CLI::App& command = add(app_, "construct", "Build the ladder, the vote or dropping out",
                                "construct ladder --rungs 6 -o ladder.split", construct);
        command.add_option("NAME", arguments_.construction, "ladder, vote or dropping-out")
            ->check(CLI::IsMember({"ladder", "vote", "dropping-out"}))
            ->required();
        command.add_option("--rungs", arguments_.rungs,
                           fmt::format("The ladder's rungs, from 1 to {}", Ladder::mostRungs));
        command
            .add_option("--damping", arguments_.damping,
                        fmt::format("The ladder's damping, from {} to {} (default: {})",
                                    Ladder::leastDamping, Ladder::mostDamping,
                                    Ladder::usualDamping().get_str()))
            ->type_name("FRACTION");
        command
            .add_option("--players", arguments_.players,
                        "Players at the uniform start, for the vote and dropping out")
            ->check(CLI::Range(2, maxPlayers));
        command
            .add_option(
                "--patience", arguments_.patience,
                "A player who holds nothing drops out at one turn in so many (default: 200)")
            ->check(CLI::Range(2, 1'000'000));
    }

    void addExport() {
        FigureOptions& figure = arguments_.figure;
        CLI::App& command = add(app_, "export", "Write a protocol for other programs",
                                "export two-bit.split --to tikz --width 120 --fragment", exportTo);
        addInput(command);
        command.add_option("--to", arguments_.format, "One of " + exportNames())
            ->type_name("FORMAT")
            ->required();
        command.add_flag("--strategy{false}", figure.hasVariations,
                         "Only the splits that the strategy uses");
        command
            .add_option("--view", arguments_.view,
                        "TikZ: the graph (the default), the board or the slice")
            ->check(CLI::IsMember({"graph", "board", "slice"}));
        command.add_option("--width", figure.width, "TikZ: fit it to this width, and to pages")
            ->type_name("MM")
            ->check(CLI::Range(FigureOptions::leastWidth, FigureOptions::mostWidth));
        command.add_option("--height", figure.height, "TikZ: no picture is higher, as for a slide")
            ->type_name("MM")
            ->check(CLI::Range(FigureOptions::leastHeight, FigureOptions::mostWidth));
        command.add_flag("--fractions", figure.hasFractions, "TikZ: chances as fractions");
        command.add_flag("--no-key{false}", figure.hasKey, "TikZ: no key below the picture");
        command
            .add_option_function<std::string>(
                "--unit",
                [&figure](const std::string& name) {
                    figure.unit = name == "percent" ? Unit::Percent : Unit::WholeNumbers;
                },
                "TikZ: what the cards show")
            ->check(CLI::IsMember({"percent", "whole"}));
        command.add_flag("--fold", figure.folds, "TikZ: leave out what does not fit on one page");
        command.add_flag("--no-title{false}", figure.hasTitle, "TikZ: no title and no score");
        command.add_flag("--colour", figure.isColoured,
                         "TikZ: in colour, and not in black and white");
        command.add_flag("--fragment", figure.isFragment,
                         "TikZ and LaTeX: no preamble, to input into a paper");
        command.add_flag("--notes", arguments_.proof.hasNotes, "LaTeX: with the protocol's notes");
        command.add_flag("--certificate", arguments_.proof.isCertificate,
                         "LaTeX: the list of inequalities, also for a small protocol");
    }

    void addSearch() {
        SearchOptions& options = arguments_.search;
        CLI::App& command =
            add(app_, "search", "Find a protocol and prove its value; Ctrl-C keeps the best so far",
                "search --engine lattice --size 20 -o lattice.split", search);
        command
            .add_option("--engine", arguments_.engine,
                        "rays (the default for two players), levels (for more) or lattice (the "
                        "paper's search)")
            ->check(CLI::IsMember({"rays", "levels", "lattice"}));
        command
            .add_option("--size", options.size,
                        "T for the lattice, R for one even grid of rays, or the number of levels")
            ->check(atLeast(1));
        command
            .add_option("--iterations", options.iterations,
                        "Iterations on each grid, unless --rounds is given (the lattice's default: "
                        "until nothing improves)")
            ->check(atLeast(0));
        command.add_option("--players", arguments_.players, "Players at the uniform start")
            ->check(CLI::Range(2, maxPlayers));
        command
            .add_option("--start", arguments_.start,
                        "Start from this position, such as \"(7,7,6,4)\"")
            ->type_name("POSITION");
        command.add_option("--time", options.seconds, "A budget for the whole command")
            ->type_name("SECONDS")
            ->check(CLI::Range(1e-3, 1e9).description(""));
        command.add_option("--rounds", options.rounds, "Rays: no play is longer than this")
            ->check(atLeast(0));
        addMaxPositions(command);
        command
            .add_option("--max-splits", options.maxSplits,
                        "The best protocol that it finds with at most this many splits")
            ->check(atLeast(0));
        command
            .add_option("--slack", options.slack,
                        "Rays: success probability that may be given up for shorter numbers")
            ->check(CLI::Range(1e-15, 1e-2).description(""));
        command.add_flag("--reference", options.reference,
                         "Lattice: the plain scalar form, on one thread");
        command.add_flag_callback(
            "--no-scaling", [&options] { options.scalingStep = false; },
            "Lattice: leave out the scaling step");
        command.add_flag_callback(
            "--no-relaxed", [&options] { options.relaxedSplits = false; },
            "Lattice: only splits that drop no mass");
        addThreads(command);
    }

    void addClassCommands() {
        CLI::App& rolling = add(app_, "dice", "Role cards for playing a protocol with a die",
                                "dice two-bit.split --sides 6", dice);
        addInput(rolling);
        rolling.add_option("--sides", arguments_.dice.sides, "The sides of the die")
            ->check(CLI::Range(2, DiceOptions::mostSides))
            ->capture_default_str();
        rolling.add_option("--rounds", arguments_.dice.rounds, "Cut every play at this length")
            ->check(CLI::Range(1, DiceOptions::mostRounds));

        CLI::App& setting =
            add(app_, "homework", "Make the students' copy of a lesson, with no answers in it",
                "homework week-1.lesson -o week-1-students.lesson", homework);
        setting.add_option("LESSON", arguments_.input, "The teacher's lesson file")->required();
        setting.add_flag("--hints", arguments_.keepsHints, "Keep the hints");

        CLI::App& marking = add(app_, "mark", "Mark handed-in homework, as CSV",
                                "mark week-1.lesson handed-in/ -o marks.csv", mark);
        marking.add_option("LESSON", arguments_.input, "The teacher's lesson file")->required();
        marking.add_option("ANSWERS", arguments_.answers, "Files of answers, or folders of them")
            ->required();
    }

    void addCeilingCommands() {
        CLI::App& ceiling =
            *app_.add_subcommand("ceiling", "Prove and find upper bounds for two players");
        ceiling.require_subcommand(1);
        ceiling.footer("Example:\n  splitgame-cli ceiling search --cells 6 -o ceiling.json");

        CLI::App& checking =
            add(ceiling, "check", "Prove the upper bound of a ceiling file or a polynomial",
                "ceiling check --polynomial \"(1-a^2-b^2-c^2-d^2+6*(a*c+b*d))/4\"", ceilingCheck);
        checking.add_option("FILE", arguments_.input, "A ceiling file, or - for standard input");
        checking.add_option("--polynomial", arguments_.polynomial,
                            "A polynomial in a, b, c and d, read on positions of mass 1");
        addThreads(checking);

        CLI::App& searching = add(ceiling, "search",
                                  "Find a ceiling and prove it; give --cells for the lowest. "
                                  "Ctrl-C keeps the best so far",
                                  "ceiling search --cells 6 -o ceiling.json", ceilingSearch);
        CLI::Option* cells =
            searching
                .add_option("--cells", arguments_.ceilingCells,
                            "Start here: a ceiling of version 2, which is the lower kind, with "
                            "about this many cells along each axis")
                ->check(atLeast(3));
        searching
            .add_option("--checkpoint", arguments_.checkpoint,
                        "Keep the search's state in this file, and go on from it if it is there")
            ->type_name("FILE")
            ->needs(cells);
        searching
            .add_option("--size", arguments_.ceilingSize,
                        "Without --cells: a ceiling of version 1, which is higher, with this many "
                        "cells on each side of 1/2")
            ->check(atLeast(1))
            ->capture_default_str()
            ->excludes(cells);
        addThreads(searching);
    }

    CLI::App app_{"Builds, searches and proves cryptogenography protocols.", "splitgame-cli"};
    Arguments arguments_;
    Command chosen_ = nullptr;
};

int fail(ExitStatus status, const char* message) {
    std::cerr << "splitgame-cli: " << message << '\n';
    return status;
}

int runCommand(int argc, char** argv) {
    terminalCalls.prepare();
    noteProgramName(argv[0]);
    guardMemory("splitgame-cli: there is not enough memory\n");
    try {
        return CommandLine().run(terminalCalls.arguments(argc, argv));
    } catch (const UsageError& error) {
        return fail(WrongUsage, error.what());
    } catch (const std::bad_alloc&) {
        return fail(Failed, "there is not enough memory");
    } catch (const std::system_error& error) {
        // A thread that gets no stack.
        return fail(Failed, error.code() == std::errc::resource_unavailable_try_again
                                ? "there is not enough memory"
                                : error.what());
    } catch (const std::exception& error) {
        return fail(Failed, error.what());
    }
}

}  // namespace
}  // namespace splitgame::cli

int main(int argc, char** argv) {
    return splitgame::terminalCalls.leave(splitgame::cli::runCommand(argc, argv));
}
