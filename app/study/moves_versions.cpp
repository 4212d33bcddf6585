// The moves between a tab's versions.
#include "base/text.h"
#include "study/workspace.h"

namespace splitgame::app {

void Moves::nameVersion(const Version& version, const QString& name) {
    Versions changed = study().versions();
    const Version* kept = changed.find(version.id);
    Version named = kept != nullptr ? *kept : version;
    named.name = name.simplified();
    kept != nullptr ? changed.replace(named) : changed.add(named);
    study().setVersions(std::move(changed));
}

void Moves::restoreVersion(const Version& version) {
    reworking_.start([version](const Job::Context& job) { return version.load(job.stop); },
                     [this](const AnalysisPtr& analysis) {
                         study().edit("Restore", analysis->protocol(),
                                      {.analysis = analysis, .keepsTitle = true});
                     },
                     notices().failure("restore that version"));
}

void Moves::openVersion(const Version& version) {
    opening_.idle().start(
        [version](const Job::Context& job) {
            const AnalysisPtr analysis = version.load(job.stop);
            Protocol titled = analysis->protocol();
            if (!version.name.isEmpty()) titled.title = version.name.toStdString();
            return std::make_shared<const Analysis>(std::move(titled), *analysis);
        },
        [this](const AnalysisPtr& analysis) { workspace_.addCopy(analysis); },
        notices().failure("open that version"));
}

void Moves::deleteVersion(const Version& version) {
    // It is read first, so that the notice can bring it back when its file has gone.
    Version rescued = version;
    try {
        rescued.protocol = std::make_shared<const Protocol>(version.read());
    } catch (const InputError&) {
        rescued.protocol = nullptr;
    }
    Versions fewer = study().versions();
    fewer.remove(version.id);
    study().setVersions(std::move(fewer));
    if (!rescued.protocol) return;
    notices().post({"The version is deleted.", "Undo", [open = QPointer(&study()), rescued] {
                        if (!open) return;
                        Versions more = open->versions();
                        more.add(rescued);
                        open->setVersions(std::move(more));
                    }});
}

}  // namespace splitgame::app
