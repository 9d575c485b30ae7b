"""The results as the tables and the map layer that are saved."""

from collections.abc import Iterable

import geopandas as gpd
import pandas as pd

from riskcity.files.assets import Assets
from riskcity.spatial.results import Results


def scenario_table(results: Results) -> pd.DataFrame:
    """A row per return period. `read_risk_curve` reads it back."""
    columns = {
        "return_period": results.losses.columns,
        "exceedance_probability": results.curve.probabilities,
        "loss": results.curve.losses,
        "assets_affected": (results.losses > 0).sum().to_numpy(),
    }
    return pd.DataFrame(columns)


def curve_table(results: Results, assets: Assets) -> pd.DataFrame:
    """A row per damage curve, with the sums over the assets that follow it."""
    names = pd.Categorical.from_codes(assets.curve_numbers, assets.curve_names or ["all"])
    table = pd.DataFrame({"curve": names, "assets": 1, "value": assets.values})
    return table.join(_losses(results)).groupby("curve", observed=True).sum().reset_index()


def summary_table(results: Results, assets: Assets) -> pd.DataFrame:
    """One row, with the figures that are quoted."""
    curve = results.curve
    figures = {
        "assets": len(assets.values),
        "value": assets.values.sum(),
        "aal": curve.aal(),
        "aal_without_tail": curve.aal(beyond="drop") if len(curve.losses) > 1 else 0.0,
        "warnings": len(results.warnings),
    }
    return pd.DataFrame([figures])


def asset_layer(results: Results, assets: Assets) -> gpd.GeoDataFrame:
    """A row per asset: its own columns and geometry, its intensities, its losses and its AAL."""
    intensities = results.intensities.add_prefix("intensity_rp").reset_index(drop=True)
    found = intensities.join(_losses(results)).assign(on_map=results.on_map.to_numpy())
    own = _own_columns(assets.attributes, [*found, "fid", "geom", "geometry"])
    where = assets.locations
    return gpd.GeoDataFrame(own.join(found), geometry=where.geometry(), crs=where.crs)


def _losses(results: Results) -> pd.DataFrame:
    losses = results.losses.add_prefix("loss_rp").reset_index(drop=True)
    return losses.assign(aal=results.asset_aal().to_numpy())


def _own_columns(attributes: pd.DataFrame, reserved: Iterable[str]) -> pd.DataFrame:
    """The user's index and columns, under names that differ from ours and from each other."""
    own = pd.DataFrame(attributes).select_dtypes(exclude="geometry")
    counts_rows = own.index.names == [None] and own.index.equals(pd.RangeIndex(len(own)))
    own = own.reset_index(drop=counts_rows, allow_duplicates=True)
    taken, names = set(reserved), []
    for name in map(str, own.columns):
        while not name or name.lower() in taken:  # a GeoPackage ignores letter case
            name += "_input"
        taken.add(name.lower())
        names.append(name)
    return own.set_axis(names, axis=1)
