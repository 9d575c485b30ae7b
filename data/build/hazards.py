"""RiskCity's invented hazards, each worked out from the ground by a simple physical model."""

from typing import Any

import numpy as np
import shapely
from scipy import ndimage, optimize
from shapely import affinity
from terrain import CELL, Stream, X, Y, slope

FLOOD_YEARS = [5, 10, 25, 50, 100]
ROUGHNESS = 0.05  # Manning's n
SLIDES = {50: 70, 100: 150, 200: 260, 300: 340, 400: 400}  # how many each storm sets off
ROCK_PGA = {50: 0.045, 100: 0.07, 200: 0.105, 500: 0.16, 1000: 0.21}  # g
AMPLIFICATION = np.array([np.nan, 1.0, 1.4, 1.9])  # by site class: rock, stiff soil, soft soil


def flood(height: Any, channels: list[Stream], years: int) -> tuple[Any, Any]:
    """Depth (m) and velocity (m/s): each reach fills until Manning's formula carries the flow."""
    growth = 1 + 0.75 * np.log(years / 5)
    depth, velocity = np.zeros_like(height), np.zeros_like(height)
    for stream in channels:
        distance, station = stream.nearest
        gradient = -np.gradient(stream.bed, 5)
        near = distance < (700 if stream is channels[0] else 150)
        above_bed = np.maximum(height - stream.bed_beside, 0)
        middles = np.arange(60, len(stream.bed) - 40, 20)
        stages = [
            _stage(above_bed[near & (abs(station - i) < 20)], gradient[i], stream.flow * growth)
            for i in middles
        ]
        stage = np.interp(station, middles, ndimage.gaussian_filter1d(stages, 2, mode="nearest"))
        water = np.where(near, stage - above_bed, 0)
        pools, _ = ndimage.label(water > 0.02)
        water *= np.isin(pools, pools[(distance < CELL) & (pools > 0)])  # cut off from the channel
        speed = np.minimum(_manning(water, gradient[station]), 6)
        depth, velocity = np.maximum(depth, water), np.maximum(velocity, speed)
    return depth.clip(0).round(2), velocity.round(2)


def _manning(depth: Any, gradient: Any) -> Any:
    return np.maximum(depth, 0) ** (2 / 3) * np.sqrt(gradient) / ROUGHNESS


def _stage(above_bed: Any, gradient: float, flow: float) -> float:
    def surplus(stage: float) -> float:
        depth = np.maximum(stage - above_bed, 0)
        return float((depth * _manning(depth, gradient)).sum() * CELL**2 / 200 - flow)

    return float(optimize.brentq(surplus, 0, 40)) if above_bed.size else 0.0


def susceptibility(height: Any) -> Any:
    """A score from 0 to 100. Steep hollows, which gather water, score most; flat land scores 0."""
    steepness = slope(ndimage.gaussian_filter(height, 1, mode="nearest"))
    hollow = ndimage.gaussian_filter(height, 7, mode="nearest") - height
    score = ndimage.gaussian_filter(2.6 * (steepness - 4) * (1 + 0.25 * np.tanh(hollow / 3)), 1.5)
    within_reach = ndimage.binary_dilation(score > 12, iterations=9)
    return np.where(within_reach, score.clip(1, 100), 0).round().astype("uint8")


def landslides(random: np.random.Generator, height: Any, score: Any, count: int) -> list[Any]:
    """The outlines of one storm's slides: tongues that point downhill."""
    weight = np.where(score > 12, (score / 100) ** 2.2, 0).ravel()
    south, east = np.gradient(ndimage.gaussian_filter(height, 3, mode="nearest"))
    outlines = []
    for cell in random.choice(weight.size, count, replace=False, p=weight / weight.sum()):
        length = min(random.lognormal(np.log(32), 0.35), 60)
        tongue = affinity.scale(shapely.Point(0, 0).buffer(1, quad_segs=4), length, 0.42 * length)
        downhill = np.arctan2(south.flat[cell], -east.flat[cell])
        tongue = affinity.rotate(tongue, downhill, use_radians=True)
        outlines.append(affinity.translate(tongue, X.flat[cell], Y.flat[cell]))
    return outlines


def site_classes(height: Any, channels: list[Stream]) -> Any:
    """1 is rock in the hills, 2 the stiff soil of the terraces, 3 the river's soft deposits."""
    above_river = ndimage.gaussian_filter(height - channels[0].bed_beside, 3, mode="nearest")
    return (3 - np.digitize(above_river, [6, 45])).astype("uint8")
