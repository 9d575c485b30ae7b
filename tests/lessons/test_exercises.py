"""What must hold for every exercise and quiz question. nbval shows that the solutions pass."""

import pytest

import riskcity as rc
from riskcity.course.checking.answer_box import AnswerBox
from riskcity.course.checking.dialogue import Dialogue
from riskcity.course.checking.number_keys import Function, Number, Numbers
from riskcity.course.checking.steps import steps_of
from riskcity.course.checking.verdict import State
from riskcity.course.checking.word_keys import Choice, Open
from riskcity.views.words import number
from tests.lessons import labs

LESSONS = [rc.lesson(entry.name) for entry in labs.LESSONS]
ALL = [e for x in LESSONS for e in (*x.exercises.values(), *x.questions.values())]


def each(*kinds):
    chosen = [exercise for exercise in ALL if not kinds or isinstance(exercise.key, kinds)]
    return pytest.mark.parametrize("exercise", chosen, ids=lambda exercise: exercise.id)


def corners(ends):
    """Every combination, in an order that moves one control at a time and so draws least."""
    if not ends:
        return [()]
    (low, high), rest = ends[0], corners(ends[1:])
    return [(low, *others) for others in rest] + [(high, *others) for others in reversed(rest)]


def test_ids_are_unique_in_the_workbook():
    steps = [id for entry in labs.LABS for id in rc.lesson(entry.name).exercises]
    assert len({*steps, *(exercise.id for exercise in ALL)}) == len(ALL) + len(steps)


@each()
def test_a_blank_is_not_attempted(exercise):
    for blank in (..., None, "", [..., ...]):
        assert exercise.judge(blank).state is State.NOT_ATTEMPTED


@each()
def test_each_mistake_fails_with_its_own_reply(exercise):
    mistakes = getattr(exercise.key, "mistakes", [])
    assert len({mistake.reply for mistake in mistakes}) == len(mistakes)
    for mistake in mistakes:
        verdict = exercise.judge(mistake.value)
        assert (verdict.state, verdict.reply) == (State.NOT_YET, mistake.reply)


@each(Number, Numbers, Function)
def test_it_has_a_working_or_lists_its_mistakes(exercise):
    key = getattr(exercise.key, "results", exercise.key)
    assert any(step.name for step in key.working.in_order()) or len(key.mistakes) >= 2


@each(Number, Numbers, Function)
def test_the_smaller_questions_take_their_own_answers(exercise):
    dialogue = Dialogue(steps_of(getattr(exercise.key, "results", exercise.key).working))
    for step in list(dialogue.steps):
        assert "slip" in dialogue.reply([-7.654321e9] * step.working.value.size).title
        typed = "; ".join(f"{value:.3g}" for value in step.working.value.ravel())
        assert dialogue.reply(typed).title == "That step is right"
    assert not dialogue.steps


@each(Choice)
def test_an_option_is_known_by_its_words(exercise):
    for letter, option in exercise.key.options.items():
        for typed in (option.text, option.text.lower(), f"{letter}. {option.text}"):
            assert exercise.key.letters(typed) == [letter]


@each(Choice)
def test_every_option_has_its_own_feedback(exercise):
    options = exercise.key.options
    assert len({option.reply for option in options.values()}) == len(options)
    for letter, option in options.items():
        verdict = exercise.judge(exercise.key.answer if option.right else letter)
        assert (verdict.state is State.CORRECT) == option.right
        # That exercise's replies are tests to try on a wrong pick, and a right one gets none.
        is_silent = option.right and exercise.id == "generator-cut-sets"
        assert (option.reply in verdict.reply) != is_silent


@each()
def test_it_can_be_done_without_code(exercise):
    """The answer, typed to three figures, passes in the presenter edition's form."""
    key, box = exercise.key, AnswerBox(exercise)
    if isinstance(key, Number):
        typed = number(key.answer, 3)
    elif isinstance(key, Numbers | Function):
        typed = [number(value, 3) for value in getattr(key, "results", key).cells]
    else:
        typed = key.answer
    box.check()
    assert "Not attempted" in box.reply.value
    box.restore(typed)
    assert ("Noted" if isinstance(key, Open) else "Correct") in box.reply.value
    assert box.help.value == ""
    box.buttons["Show solution"].click()
    assert "Solution" in box.help.value or "model answer" in box.help.value


@pytest.mark.parametrize(
    ("lesson", "name"), [(lesson, name) for lesson in LESSONS for name in lesson.explorers], ids=str
)
@pytest.mark.sweep("<Lesson 0")
def test_explorers_draw_at_every_extreme(lesson, name):
    explorer, pictures = lesson.explore(name), set()
    controls = explorer.controls.values()
    ends = [
        (c.options[0][1], c.options[-1][1]) if hasattr(c, "options") else (c.min, c.max)
        for c in controls
    ]
    for values in corners(ends) if len(ends) < 5 else zip(*ends, strict=True):
        for control, value in zip(controls, values, strict=True):
            control.value = value
            assert explorer.error is None
        pictures.add(bytes(explorer.image.value))
    assert len(pictures) > 1
