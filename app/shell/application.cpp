#include "shell/application.h"

#include <QApplication>
#include <QCommandLineParser>
#include <QDir>
#include <QFileOpenEvent>
#include <cstdio>

#include "base/paths.h"
#include "shell/export_options.h"
#include "shell/main_window.h"
#include "shell/single_window.h"
#include "support/files.h"
#include "support/memory_guard.h"
#include "support/resources.h"
#include "system/calls.h"
#include "widgets/accessibility.h"

namespace splitgame::app {
namespace {

int fail(int status, const QString& message) {
    std::fprintf(stderr, "splitgame: %s\n", qUtf8Printable(message));
    return status;
}

constexpr const char* noDisplay =
    "there is no display to open a window on. splitgame-cli works without one, and so does "
    "\"splitgame FILE --export OUT\".";

/// Elsewhere Qt's platform without a screen finds no fonts, and a screen is always there.
#if defined(Q_OS_WIN) || defined(Q_OS_MACOS)
constexpr bool hasOffscreenFonts = false;
#else
constexpr bool hasOffscreenFonts = true;
#endif

/// The Finder hands over its files as events.
class OpenedFiles : public QObject {
public:
    explicit OpenedFiles(MainWindow& window) : window_(window) { qApp->installEventFilter(this); }

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() != QEvent::FileOpen) return false;
        window_.open(static_cast<QFileOpenEvent*>(event)->file());
        return true;
    }

private:
    MainWindow& window_;
};

/// Qt aborts if it cannot reach the display; say why instead.
void explainFailedStart(QtMsgType type, const QMessageLogContext& /*context*/,
                        const QString& message) {
    if (type == QtFatalMsg) std::_Exit(fail(1, noDisplay));
    if (type == QtWarningMsg && !message.contains("XDG_RUNTIME_DIR")) fail(0, message);
}

QStringList argumentList(int count, char** arguments) {
    QStringList list;
    for (const std::string& argument : terminalCalls.arguments(count, arguments))
        list += pathFromBytes(argument);
    return list;
}

/// Whether one of these options is given, with one dash or two. Qt has yet to take out its own.
bool mentions(const QStringList& arguments, const QStringList& options) {
    for (const QString& argument : arguments) {
        if (argument == "--") break;
        const QString name = argument.mid(argument.startsWith("--") ? 2 : 1).section('=', 0, 0);
        if (argument.startsWith('-') && options.contains(name)) return true;
    }
    return false;
}

bool mayHaveDisplay([[maybe_unused]] const QStringList& arguments) {
#if defined(Q_OS_WIN) || defined(Q_OS_MACOS)
    return true;
#else
    const auto isSet = [](const char* name) { return !qEnvironmentVariableIsEmpty(name); };
    return isSet("QT_QPA_PLATFORM") || isSet("DISPLAY") || isSet("WAYLAND_DISPLAY") ||
           mentions(arguments, {"platform", "display"});
#endif
}

int runWindow(const QStringList& files, bool standsAlone) {
    if (!standsAlone && !files.isEmpty() && SingleWindow::handOver(files)) return 0;
    int status = 0;
    {
        MainWindow window;
        const OpenedFiles finder(window);
        const SingleWindow listener;
        QObject::connect(&listener, &SingleWindow::filesArrived, &window,
                         [&window](const QStringList& paths) {
                             for (const QString& path : paths) window.open(path);
                             window.setWindowState(window.windowState() & ~Qt::WindowMinimized);
                             window.raise();
                             window.activateWindow();
                         });
        window.show();
        window.start(files);
        status = QApplication::exec();
    }
    Job::waitForAll();
    return status;
}

}  // namespace

int runApplication(int argc, char** argv) {
    terminalCalls.prepare();
    noteProgramName(argv[0]);
    guardMemory(
        "splitgame: there is not enough memory. Unsaved work comes back at the next start.\n");
    const QStringList given = argumentList(argc, argv);
    const bool hasDisplay = mayHaveDisplay(given);
    if (!hasDisplay ||
        (hasOffscreenFonts && mentions(given, {"export", "supplement", "h", "help", "version"})))
        qputenv("QT_QPA_PLATFORM", "offscreen");
    const QtMessageHandler usualHandler = qInstallMessageHandler(explainFailedStart);
    const QApplication application(argc, argv);
    qInstallMessageHandler(usualHandler);
    prepareForScreenReaders();
    chooseUsersFolders();
    QApplication::setApplicationVersion(SPLITGAME_VERSION);
    QApplication::setDesktopFileName("org.splitgame.Splitgame");
    // Numbers read the same in the window, in files and in exports.
    QLocale::setDefault(QLocale::c());

    QCommandLineParser parser;
    parser.setApplicationDescription(
        "An explorer for cryptogenography protocols. Qt's own options, such as -platform, work "
        "too.\n"
        "Example: splitgame cyclic.split --export cyclic.pdf");
    const QCommandLineOption help({"h", "help"}, "Show this help."),
        version("version", "Show the version.");
    const QCommandLineOption newWindow("new-window",
                                       "Open the files in a new window, even if there is one.");
    parser.addOptions({help, version, newWindow});
    const ExportOptions exporting(parser);
    parser.addPositionalArgument("FILE", "Protocols (.split), notes or a lesson (.lesson) to open.",
                                 "[FILE...]");
    // Qt has taken its own options out of these, but on Windows only out of its own list.
#ifdef Q_OS_WIN
    const QStringList ours = QApplication::arguments();
#else
    const QStringList ours = argumentList(argc, argv);
#endif
    if (!parser.parse(ours)) return fail(2, parser.errorText());
    QStringList files = parser.positionalArguments();
    for (QString& file : files) file = QDir::fromNativeSeparators(file);

    if (parser.isSet(help)) parser.showHelp();
    if (parser.isSet(version)) parser.showVersion();
    try {
        if (exporting.areGiven()) {
            for (const QString& warning : exporting.write()) fail(0, "warning: " + warning);
            return 0;
        }
    } catch (const ExportOptions::Misuse& error) {
        return fail(2, error.what());
    } catch (const FileError& error) {
        return fail(1, error.what());
    } catch (const std::bad_alloc&) {
        return fail(1, "there is not enough memory for this export. No file was replaced.");
    } catch (const std::exception& error) {
        return fail(1, files.value(0) + ": " + error.what());
    }
    return hasDisplay ? runWindow(files, parser.isSet(newWindow)) : fail(1, noDisplay);
}

}  // namespace splitgame::app
