import re

import geopandas as gpd
import pandas as pd
import pytest

import riskcity as rc
from riskcity import cli
from riskcity.assessment import FILES
from riskcity.files.hazard_maps import from_words
from riskcity.views import report


@pytest.fixture
def command(houses, hazard, curves, tmp_path):
    houses.to_csv(tmp_path / "houses.csv", index=False)
    curves.to_csv(tmp_path / "curves.csv", index=False)
    files = ["--assets", tmp_path / "houses.csv", "--curves", tmp_path / "curves.csv"]

    def run(*maps, out=tmp_path / "new" / "out"):
        maps = maps or [f"{years}={path}" for years, path in hazard.items()]
        return cli.main(list(map(str, ["assess", *files, "--out", out, "--hazard", *maps])))

    return run


def test_the_command_writes_everything(command, tmp_path, capsys):
    assert command() == 0
    assert re.search(r"Average annual loss +49.75", capsys.readouterr().out)
    out = tmp_path / "new" / "out"
    assert {path.name for path in out.iterdir()} == set(FILES)
    assert rc.read_risk_curve(out / "risk_curve.csv").losses.tolist() == [250, 700]
    assert pd.read_csv(out / "losses_by_curve.csv")["loss_rp100"].tolist() == [300, 400]
    layer = gpd.read_file(out / "asset_losses.gpkg")
    assert (layer.crs, layer["loss_rp100"].tolist()) == ("EPSG:32616", [0, 100, 300, 300])
    page = (out / "report.html").read_text("utf-8")
    assert re.findall(r'(?:src|href)="(.{10})', page) == ["data:image"] * 2


def test_a_warning_passes_no_control_codes_to_the_terminal(command, raster, capsys):
    path = raster([9999, 1, 2, 3], name="ours\x9b2J.tif")
    assert command(f"100={path}") == 0
    printed = capsys.readouterr().err
    assert "ours2J.tif" in printed and "\x9b" not in printed


def test_messages_name_the_options_of_the_command(command, raster, tmp_path, capsys):
    assert command(f"100={raster([0, 100, 200, 300])}") == 2
    assert "--hazard-factor 0.01" in capsys.readouterr().err
    assert not (tmp_path / "new").exists()
    assert command(f"100={raster([9999, 1, 2, 3])}") == 0
    assert capsys.readouterr().err.count("--nodata 9999") == 1
    assert "--nodata 9999" in (tmp_path / "new/out/report.html").read_text("utf-8")


def test_hazard_words():
    assert from_words([r"10=C:\a.tif", r"rp50=D:\b=2.tif"]) == {10: r"C:\a.tif", 50: r"D:\b=2.tif"}
    assert from_words([r"C:\run=1\all.tif"]) == r"C:\run=1\all.tif"
    assert list(from_words([r"C:\rp5\rp10.tif", "flood_50yr.tif"])) == [10, 50]
    for words, match in ((["10=a", "10.0=b"], "more than once"), (["a", "b"], "100=a")):
        with pytest.raises(rc.InputError, match=match):
            from_words(words)


def test_nothing_is_overwritten(command, tmp_path, capsys):
    (tmp_path / "report.html").write_text("mine", "utf-8")
    before = set(tmp_path.iterdir())
    assert command(out=tmp_path) == command(out=tmp_path / "report.html") == 2
    assert "already holds report.html" in capsys.readouterr().err
    assert set(tmp_path.iterdir()) == before
    assert (tmp_path / "report.html").rename(tmp_path / "mine").read_text("utf-8") == "mine"
    assert command(out=tmp_path) == 0


@pytest.mark.parametrize(("trouble", "status"), [(OSError("full"), 2), (KeyboardInterrupt(), 130)])
def test_a_failure_leaves_nothing_behind(command, tmp_path, monkeypatch, trouble, status):
    def fail(*_):
        raise trouble

    monkeypatch.setattr(report, "report_page", fail)
    before = set(tmp_path.iterdir())
    assert command() == command(out=tmp_path) == status
    assert set(tmp_path.iterdir()) == before


def test_users_text_stays_text(houses, hazard, curves, tmp_path):
    name, value = "=<i>$x^$", "<b>$value^$"
    houses = houses.replace("brick", name).rename(columns={"value": value}).assign(**{"@a": "-b"})
    rc.assess(houses, hazard, curves.rename(columns={"brick": name}), value).save(tmp_path / "out")
    page = (tmp_path / "out/report.html").read_text("utf-8")
    assert "&lt;i&gt;" in page and "<i>" not in page and "<b>" not in page
    table = pd.read_csv(tmp_path / "out/asset_losses.csv")
    assert (table["curve"][3], table["'@a"][0]) == (f"'{name}", "'-b")
    assert pd.read_csv(tmp_path / "out/losses_by_curve.csv")["curve"][0] == f"'{name}"


def test_footprints_with_columns_named_like_ours(houses, hazard, curves, tmp_path):
    shapes = gpd.points_from_xy(houses["x"], houses["y"], crs=32616).buffer(3)
    layer = gpd.GeoDataFrame(houses.assign(AAL=7, fid=1), geometry=shapes).to_crs(4326)
    rc.assess(layer.rename_geometry("outline"), hazard, curves).save(tmp_path / "out")
    saved = gpd.read_file(tmp_path / "out/asset_losses.gpkg").set_index("index")
    assert saved.loc["b", ["AAL_input", "fid_input", "aal"]].tolist() == pytest.approx([7, 1, 5.5])
    assert saved.geom_equals(layer.geometry).all()


def test_a_stray_asset_is_marked_and_left_off_the_picture(houses, hazard, curves, tmp_path):
    with pytest.warns(rc.InputWarning, match="Off the map"):
        result = rc.assess(houses.assign(x=houses["x"] * [1, 1e9, 1, 1]), hazard, curves)
    result.save(tmp_path / "out")
    saved = pd.read_csv(tmp_path / "out/asset_losses.csv")
    assert saved["on_map"].tolist() == result.on_map.tolist() == [True, False, True, True]
    assert "Not shown" in (tmp_path / "out/report.html").read_text("utf-8")
