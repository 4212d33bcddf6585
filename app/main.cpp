#include <QApplication>
#include <QCommandLineParser>
#include <csignal>
#include <cstdio>

#include "canvas/figure.h"
#include "formats/reader.h"
#include "shell/main_window.h"
#include "support/files.h"

namespace {

using namespace splitgame;
using namespace splitgame::app;

int fail(int status, const QString& message) {
    std::fprintf(stderr, "splitgame: %s\n", qUtf8Printable(message));
    return status;
}

constexpr const char* noDisplay =
    "there is no display to open a window on. splitgame-cli works without one, and so does "
    "\"splitgame FILE --export OUT\".";

/// Qt aborts if it cannot reach the display; say why instead.
void explainFailedStart(QtMsgType type, const QMessageLogContext& /*context*/,
                        const QString& message) {
    if (type == QtFatalMsg) std::_Exit(fail(1, noDisplay));
    if (type == QtWarningMsg && !message.contains("XDG_RUNTIME_DIR")) fail(0, message);
}

int exportFigure(const QString& file, const QString& output, bool inColour) {
    try {
        Theme::instance();  // Chooses the font.
        const AnalysisPtr analysis = analyse(readProtocol(readFile(file.toStdString())));
        saveFigure(Scene(analysis, wholeFigure(analysis->protocol())),
                   inColour ? Colors::light() : Colors::print(), output);
        return 0;
    } catch (const FileError& error) {
        return fail(1, error.what());
    } catch (const std::exception& error) {
        return fail(1, file + ": " + error.what());
    }
}

}  // namespace

int main(int argc, char** argv) {
    std::signal(SIGXFSZ, SIG_IGN);
    QCommandLineParser parser;
    parser.setApplicationDescription(
        "An explorer for cryptogenography protocols.\nExample: splitgame cyclic.split --export "
        "cyclic.pdf");
    const QCommandLineOption help({"h", "help"}, "Show this help."),
        version("version", "Show the version.");
    const QCommandLineOption output(
        "export", "Draw the graph to a .svg, .pdf or .png file and exit. Needs no display.", "OUT");
    const QCommandLineOption colour("colour",
                                    "With --export: in colour, and not in black and white.");
    parser.addOptions({help, version, output, colour});
    parser.addPositionalArgument("FILE", "Protocols (.split) or a lesson (.lesson) to open.",
                                 "[FILE...]");
    QStringList arguments;
    for (int index = 0; index < argc; ++index) arguments += QString::fromUtf8(argv[index]);
    if (!parser.parse(arguments)) return fail(2, parser.errorText());
    const QStringList files = parser.positionalArguments();

    if (parser.isSet(output) || parser.isSet(help) || parser.isSet(version))
        qputenv("QT_QPA_PLATFORM", "offscreen");
    const auto isSet = [](const char* name) { return !qEnvironmentVariableIsEmpty(name); };
    if (!isSet("QT_QPA_PLATFORM") && !isSet("DISPLAY") && !isSet("WAYLAND_DISPLAY"))
        return fail(1, noDisplay);
    const QtMessageHandler usualHandler = qInstallMessageHandler(explainFailedStart);
    const QApplication application(argc, argv);
    qInstallMessageHandler(usualHandler);
    QApplication::setOrganizationName("splitgame");
    QApplication::setApplicationName("splitgame");
    QApplication::setApplicationVersion(SPLITGAME_VERSION);
    QApplication::setDesktopFileName("org.splitgame.Splitgame");
    QLocale::setDefault(
        QLocale::c());  // Numbers read the same in the window, in files and in exports.

    if (parser.isSet(help)) parser.showHelp();
    if (parser.isSet(version)) parser.showVersion();
    if (parser.isSet(output)) {
        if (!isFigureName(parser.value(output)))
            return fail(2, "the name after --export must end in .svg, .pdf or .png");
        return files.size() == 1
                   ? exportFigure(files[0], parser.value(output), parser.isSet(colour))
                   : fail(2, "--export takes exactly one protocol file");
    }
    int status = 0;
    {
        MainWindow window;
        window.show();
        window.start(files);
        status = QApplication::exec();
    }
    Job::waitForAll();
    return status;
}
