"""Import paths that were released, and that students' notebooks and users' programs still use."""

import sys
from collections.abc import Iterator
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType

HERE = "riskcity.course."
CHECKING = "answer_box answers exercise feedback lesson progress quiz records verdict word_keys"
# An old module, and the modules that have its contents now. "13/keys" is in a lesson's support.
MOVED = {name: f".checking.{name}" for name in CHECKING.split()} | {
    "bank.formulas": ".checking.formulas",
    "handout": ".editions.handout",
    "number_keys": ".checking.judging .checking.number_keys",
    "presenting": ".serving.presenting",
    "refresh": ".authoring.refresh .editions.running",
    "slides": ".editions.slides",
    "spare_kernel": ".serving.spare_kernel",
    "workbook": ".editions.workbook .serving.lab",
    "lessons.accident_pictures": "3/keys 3/pictures",
    "lessons.annual_loss_pictures": "12/keys 12/pictures",
    "lessons.interaction_pictures": "22/pictures",
    "lessons.judging_pictures": "26/pictures",
    "lessons.martell_pictures": "20/pictures",
    "lessons.multi_criteria_pictures": "6/keys 6/pictures",
    "lessons.plant_risk": "16/pictures",
    "lessons.plots": "riskcity.views.charts",
    "lessons.region_pictures": "23/pictures",
    "lessons.riskcity_pictures": "13/pictures 14/pictures 15/pictures",
    "lessons.scenario_pictures": "9/keys 9/pictures",
    "lessons.slope_pictures": "24/pictures",
    "lessons.system_failure_pictures": "11/keys 11/pictures",
    "lessons.threats": "riskcity.cases.sway",
    "lessons.uncertainty_pictures": "21/pictures",
    "lessons.your_own_data": ".uploads.examples",
}


class OldPaths(MetaPathFinder, Loader):
    """Python asks this last, for a module that it has found nowhere else."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        if name == f"{HERE}lessons":
            return ModuleSpec(name, None, is_package=True)
        if name.startswith(HERE) and (found := list(_contents(name.removeprefix(HERE)))):
            return ModuleSpec(name, self, loader_state=found)
        return None

    def exec_module(self, module: ModuleType) -> None:
        for names in module.__spec__.loader_state if module.__spec__ else ():
            vars(module).update({k: v for k, v in names.items() if not k.startswith("__")})


def _contents(old: str) -> Iterator[dict[str, object]]:
    places, name = MOVED.get(old, "").split(), old.removeprefix("lessons.")
    if name != old:
        from riskcity.course import catalogue, support
        from riskcity.course.checking.lesson import of

        course = catalogue.shipped()
        places += [case] if find_spec(case := f"riskcity.cases.{name}") else []
        for entry in course.entries:
            if name == entry.topic:
                yield {"LESSON": of(entry)}
                places += [f"{name}/keys", f"{name}/pictures"]
            elif (entry.support / f"{name}.py").is_file():
                places.append(f"{entry.topic}/{name}")
    for place in places:
        lesson, _, file = place.partition("/")
        if not file:
            yield vars(import_module(place, HERE[:-1]))
        elif found := support.module(course.find(lesson), file):
            yield vars(found)


def install() -> None:
    sys.meta_path.append(OldPaths())
