#include "app/student.h"

namespace splitgame::test {

const app::CourseItem& Student::begin(const QString& id) {
    const auto item = std::ranges::find(app::course(), id, &app::CourseItem::id);
    if (item == app::course().end()) qFatal("there is no lesson %s", qPrintable(id));
    press("F4");
    click("courseItem", static_cast<int>(item - app::course().begin()));
    return *item;
}

void Student::skipTo(int step) {
    for (int passed = 0; passed < step; ++passed) {
        if (!isStepDone()) click("lessonSkip");
        click("lessonNext");
    }
}

app::ExhibitView& Student::scene() {
    const char* beside = all("playScene").isEmpty() ? "lessonScene" : "playScene";
    return see<app::ExhibitView>(all("presenter").isEmpty() ? beside : "presenter");
}

bool Student::pressInScene(const QString& name) {
    const QList<app::Canvas::Control> controls = scene().controls();
    const auto button = std::ranges::find_if(controls, [&](const app::Canvas::Control& control) {
        return !control.name.isEmpty() && control.name.startsWith(name);
    });
    if (button != controls.end()) clickAt(scene(), button->box.center());
    return button != controls.end();
}

void Student::slide(int id, double part) {
    const QRectF track = scene().controls().at(id).box;
    drag(scene(), track.center(), {track.left() + part * track.width(), track.center().y()});
}

void Student::setSplit(const Split& split) {
    const int speaker = split.speaker();
    click("speaker", speaker);
    fill("chanceIfZero", text(split.chanceOfLeft(2 * speaker)));
    fill("chanceIfOne", text(split.chanceOfLeft(2 * speaker + 1)));
    fill("chanceIfNothing", text(shareOf(split.parts()[0], split.whole(), speaker)));
    click("playSplit");
}

void Student::answer(const QString& number) {
    fill("lessonAnswer", number);
    press("Return");
}

void Student::solveScene(const LessonStep& step) {
    const Goal& goal = step.goal;
    if (goal.reach && step.scene && step.scene->kind == SceneSpec::Ladder) {
        const LadderSliders best = step.scene->ladder.reaching(*goal.reach).value();
        for (int slider = 0, shown = 0; slider < 2; ++slider) {
            if (best.isFree[slider]) slide(shown++, best.partOf(slider));
        }
        return;
    }
    if (goal.reach) {
        slide(0, 0.56);
        slide(1, 0.33);
        return;
    }
    // Eve tries the suspects in turn, and everybody else goes on as the plan says.
    for (int presses = 0, accusations = 1; presses < 100 && !isStepDone(); ++presses) {
        const int suspect = accusations % document().protocol().start.players();
        pressInScene("Accuse " + app::qs(playerName(suspect))) ? static_cast<void>(++accusations)
                                                               : press("Space");
    }
}

void Student::solveByDragging(const LessonStep& step) {
    const auto pull = [this](Spot from, Spot to) {
        drag(board(), placeOfSpot(from), placeOfSpot(to));
    };
    const Spot hinted{0.5F, 0.75F}, greedy{1.0F / 3, 0.75F}, modest{4.0F / 9, 0.75F};
    if (step.select) {
        pull(greedy, document().line().next() == nullptr ? Spot{greedy.p, 1} : modest);
    } else if (step.goal.value == Rational(1, 3)) {
        pull({}, {0.5F, 1});
    } else {
        pull({}, hinted);
        pull(hinted, {1, 0.75F});
        pull({0, 0.75F}, modest);
        pull(modest, {modest.p, 1});
    }
}

void Student::solve(const LessonStep& step) {
    const Goal& goal = step.goal;
    if (goal.answer) {
        answer(text(*goal.answer));
    } else if (!goal.choices.empty()) {
        click("lessonChoice", goal.rightChoice);
    } else if (step.scene) {
        solveScene(step);
    } else if (step.shows.board) {
        solveByDragging(step);
    } else if (goal.selection) {
        clickCard(*goal.selection);
    } else if (goal.concernsProtocol()) {
        for (const Split& split : step.solution)
            step.shows.typing ? typeSplit(app::qs(split.text())) : setSplit(split);
    } else if (goal.event == events::searchEnded) {
        click("searchStartButton");
    } else {
        fill("polynomial", app::qs(step.solvedPolynomial));
        click("checkPolynomial");
    }
}

}  // namespace splitgame::test
