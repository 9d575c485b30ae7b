"""From assets, hazard maps and damage curves to the assessment of a town."""

import re
import tempfile
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from riskcity.assessment import assess
from riskcity.course.uploads import screening
from riskcity.course.uploads.controls import chosen, offer, text_box, typed_number
from riskcity.course.uploads.download import Download, zipped
from riskcity.course.uploads.form import Form
from riskcity.course.uploads.inbox import unpacked
from riskcity.course.uploads.picker import Files
from riskcity.course.uploads.town_assets import AssetsPart
from riskcity.course.uploads.town_curves import CurvesPart
from riskcity.course.uploads.town_maps import MapsPart
from riskcity.course.uploads.town_template import town_files
from riskcity.course.uploads.wording import LABELS
from riskcity.errors import InputError
from riskcity.files.columns import matching
from riskcity.views.explorer import menu
from riskcity.views.widgets import row

ASSETS = "(?i)asset|building|house|exposure|road"
CURVES = "(?i)curve|damage|vulnerab|function"
HAZARDS = r"(?i)flood|hazard|depth|zone|inundat|(?<![a-z])rp_?\d"


class TownForm(Form):
    title, template_name, many_files = "A town", "invented_town.zip", True

    def __init__(self) -> None:
        self.assets, self.curves, self.maps = AssetsPart(), CurvesPart(), MapsPart(self.changed)
        self.crs = text_box(LABELS["crs"], "EPSG code")
        self.hazard_crs = text_box(LABELS["hazard_crs"], "EPSG code")
        self.factor = text_box(LABELS["hazard_factor"], "0.01 for cm to m")
        self.nodata = text_box(LABELS["nodata"], "such as 9999")
        self.voids = menu(LABELS["voids"], {"not stated": "", "fill": "fill", "dry": "dry"})
        for_maps = (self.hazard_crs, self.factor, self.nodata, self.voids, self.maps.tiles)
        super().__init__(
            [self.assets.widget, self.curves.widget, self.maps.widget],
            [
                _headed("For the assets", *self.assets.reading.controls, self.crs),
                _headed("For the damage curves", *self.curves.reading.controls),
                _headed("For the maps", *for_maps),
            ],
        )
        self.watch(self.crs, *for_maps)
        self.watch(self.assets.ground, reread=True)
        for part in (self.assets, self.curves):
            self.watch(*part.controls)
            self.watch(part.file, *part.reading.controls, reread=True)
        everything = Download("Download all results", "results.zip", self._results, self.fail)
        self.downloads.children = [*self.downloads.children, everything]

    def example(self) -> bytes:
        return zipped(town_files())

    def admit(self, files: Files) -> Files:
        return screening.admitted(unpacked(files))

    def reset(self) -> None:
        self.maps.scenarios.clear()
        super().reset()

    def read(self) -> None:
        for part in (self.assets, self.curves, self.maps):
            part.hide()
        self._guess_files()
        rasters, folder = self.inbox.paths(*screening.MAPS), self.inbox.folder
        taken = (self.assets.file.value, self.assets.ground.value)
        layers = self.inbox.paths(*screening.LAYERS) if self.assets.file.value else []
        self.maps.read([path for path in rasters + layers if path.name not in taken])
        if self.assets.file.value:
            self.assets.read(folder / self.assets.file.value, [path.name for path in rasters])
        if self.curves.file.value:
            self.curves.read(folder / self.curves.file.value)

    def work_out(self) -> str:
        self._check_complete()
        factor, curve = typed_number(self.factor), self.assets.curve.value or "curve"
        if factor is not None and factor < 1e-12:
            raise InputError(f"“{self.factor.description}” must be above 0.")
        options = self.assets.options(self.inbox.folder)
        self.assessment = assess(
            self.assets.source(),
            self.maps.hazard(),
            self.curves.source(curve),
            self.assets.value.value
            or ("value" if options["quantity"] else chosen(self.assets.value)),
            curve,
            crs=_code(self.crs),
            hazard_crs=_code(self.hazard_crs),
            hazard_factor=factor,
            nodata=typed_number(self.nodata),
            layer=self.assets.layer,
            voids=self.voids.value or None,
            **options,
        )
        self.assessment.warnings = self.doubts()
        return self.assessment.report()

    def _guess_files(self) -> None:
        tables = [path.name for path in self.inbox.paths(*screening.TABLES)]
        layers = [path.name for path in self.inbox.paths(*screening.LAYERS)]
        hazards = matching(layers, HAZARDS)
        named = matching([n for n in layers + tables if n not in hazards], ASSETS)
        shapes = [name for name in layers if name not in hazards]
        assets = [name for name in named if name in shapes] or shapes or named or layers[:1]
        others = [name for name in tables if name not in assets]
        curves = matching(others, CURVES) or (others if assets else [])
        offer(self.assets.file, layers + tables, assets or [n for n in tables if n not in curves])
        offer(self.curves.file, tables, curves)

    def _check_complete(self) -> None:
        held = {
            "the assets": self.inbox.paths(*screening.TABLES, *screening.LAYERS),
            "the damage curves": self.inbox.paths(*screening.TABLES),
            "a hazard map": self.maps.scenarios,
        }
        if missing := [what for what, files in held.items() if not files]:
            raise InputError(f"Add {' and '.join(missing)} with “Choose files”.")
        for choice in (self.assets.file, self.curves.file):
            if not choice.value:
                raise InputError(
                    f"Make a choice under “{choice.description}”. If the file is not listed there, "
                    "add it with “Choose files”."
                )

    def _results(self) -> bytes:
        self.check_result()
        with tempfile.TemporaryDirectory(prefix="riskcity-") as scratch:
            try:
                self.assessment.save(scratch)
            except InputError as error:
                raise InputError(str(error).replace(scratch, "the zip")) from None
            return zipped(
                {path.name: path.read_bytes() for path in sorted(Path(scratch).iterdir())}
            )


def _headed(heading: str, *controls: Any) -> Any:
    return row(widgets.HTML(f"<b>{heading}</b>", layout={"width": "98%"}), *controls)


def _code(box: Any) -> str | None:
    """A coordinate system by its code. A full definition could name files, so none is taken."""
    text = box.value.strip(' "')
    if not text:
        return None
    if not (code := re.fullmatch(r"(?i)(?:(epsg|esri)[: ]*)?(\d+)", text)):
        raise InputError(f"“{box.description}” must be a code such as EPSG:32616, not {text!r}.")
    return f"{(code[1] or 'EPSG').upper()}:{code[2]}"
