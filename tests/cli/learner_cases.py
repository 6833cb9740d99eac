"""Scenes and mistakes for learner.py, with the stages that a fair diagnosis may name. The labels are model-labelled.

Run by itself, this diagnoses every mistake in every scene, and prints the misses and the rates:

    /usr/bin/python3 tests/cli/learner_cases.py [--scenes PATTERN...] [--ways PATTERN...]
"""
import argparse
import json
import subprocess
import tempfile
import zlib
from collections import Counter
from fnmatch import fnmatch
from pathlib import Path

import numpy as np
from PIL import Image

from learner import Lamp, Learner, Scene, Thing, ball, bricks, clouds, crate, ground, patches, ring
from support import PROGRAM

WHITE = (1, 1, 1)

SCENES = {
    "yard": Scene([Thing(ground(2, 3), (0.9, 0.9, 0.9), (3.2, 1, 3.2), specular=0, texture=bricks()),
                   Thing(ring(16, 8), (0.2, 0.5, 0.9), (0.9, 0.9, 0.9), (55, 15, 10), (0.9, 1.2, 0.4)),
                   Thing(crate(), WHITE, (0.6, 0.9, 0.5), (0, 35, 8), (-1.1, 1, -0.3), 0.2, texture=patches()),
                   Thing(ball(14, 8), (0.9, 0.7, 0.2), (0.8, 0.45, 0.5), (10, 30, 20), (-0.4, 0.6, 1.5), 0.8)],
                  [Lamp((4, 5, 3))], (-1.5, 3, 5.6), (0, 0.6, 0), settings=dict(background=[0.1, 0.15, 0.3], filter="bilinear")),
    "clay": Scene([Thing(ball(20, 12), (0.8, 0.3, 0.3), (1.3, 0.8, 0.9), (0, 25, 30), (-0.7, 0.2, 0.7), 0.7, 12),
                   Thing(crate(), (0.3, 0.7, 0.4), (0.7, 1, 0.7), (20, 35, 0), (0.7, 0.3, -0.5), 0.3),
                   Thing(ring(18, 8), (0.7, 0.7, 0.8), (1.1, 1.1, 1.1), (25, 0, -15), (1, -0.7, 0.4))],
                  [Lamp((-3, 2, 2), directional=True)], (1, 1.5, 5.5), (0, 0, 0), 45, settings=dict(specular="phong", cull="back")),
    "field": Scene([Thing(crate(), WHITE, (0.7, 0.7, 0.7), (0, 30, 0), (1, 0.72, 0), 0.3, texture=bricks(64)),
                    Thing(ball(18, 10), WHITE, (0.9, 0.7, 0.7), (15, 60, 20), (-0.4, 0.8, 1), 0.6, texture=patches()),
                    Thing(ground(), (0.8, 0.9, 0.8), (9, 1, 9), (0, 20, 0), specular=0.1, texture=patches(96))],
                   [Lamp((-4, 4, 2))], (0.8, 2, 4.6), (0, 0.7, 0), 55, settings=dict(ambient=0.25)),
}
# The rules of `diagnose` were settled before it first met these scenes, and the second list of mistakes.
LATER_SCENES = {
    "globe": Scene([Thing(ball(40, 24), WHITE, (1, 1.25, 1), (20, 40, -15), (-0.4, 0.1, 0), 0.4, 40, clouds()),
                    Thing(ring(32, 10, tube=0.15), (0.85, 0.75, 0.4), (1.7, 1.7, 1.7), (15, 10, -20), (-0.3, 0, 0), 0.7)],
                   [Lamp((5, 3, 4), (1, 0.95, 0.85))], (0.6, 1.2, 5.2), (0, 0, 0), 40, size=(256, 200),
                   settings=dict(background=[0.5, 0.5, 0.5], filter="bilinear", ambient=0.15)),
    "hall": Scene([Thing(ball(16, 10), (0.3, 0.8, 0.7), (0.5, 0.9, 0.6), (0, 20, -25), (1.1, 0.9, 0.9), 0.6, 16),
                   Thing(ground(3, 4), WHITE, (7, 1, 7), specular=0.1, texture=clouds(32)),
                   Thing(ground(), (0.8, 0.75, 0.7), (7, 1, 4), (90, 0, 0), (0, 3, -2.5), 0),
                   Thing(crate(), WHITE, (0.9, 0.6, 0.6), (10, -30, 0), (-0.3, 0.8, 0), 0.3, texture=bricks())],
                  [Lamp((3, 4, 3), (0.9, 0.8, 0.6), attenuation=(0.6, 0.05, 0.01)), Lamp((-3, 2, 4), (0.2, 0.25, 0.4), True)],
                  (-0.8, 2.2, 4.4), (0.2, 0.7, 0), size=(300, 200), settings=dict(cull="back", ambient=0.1)),
    "toys": Scene([Thing(ring(20, 10), (0.9, 0.4, 0.6), (0.8, 0.8, 0.8), (70, 20, 0), (-0.9, 1.1, 0.6), 0.4, 10),
                   Thing(crate(), WHITE, (0.6, 0.6, 0.9), (0, 50, 5), (0.5, 0.65, -0.4), 0.2, texture=clouds(64)),
                   Thing(ball(24, 14), (0.4, 0.5, 0.9), (0.7, 0.5, 0.5), (20, 0, 30), (1, 0.6, 1.2), 0.5, 10),
                   Thing(ground(4), (0.7, 0.7, 0.6), (2.8, 1, 2.4), specular=0)],
                  [Lamp((-2, 6, 5))], (2, 3, 5), (0, 0.5, 0), 42, size=(320, 240), settings=dict(background=[1, 1, 1], shading="gouraud")),
}


def labelled(**stages: str) -> dict[str, list[str]]:
    return {way: key.split("_or_") for key, ways in stages.items() for way in ways.split()}


MISTAKES = labelled(
    transform="rotation_in_radians rotation_order translate_first no_aspect fov_not_halved up_not_square",
    transform_or_output="mirrored_camera",
    transform_or_lighting="normals_by_model normals_not_turned",
    clipping="drop_near no_near_clip drop_off_screen cull_reversed cull_by_view_axis",
    clipping_or_interpolation_or_texture="clip_keeps_attributes",
    coverage="thin_edges whole_box lower_half_only skip_small fat_edges span_starts_late",
    depth="no_depth_test depth_reversed integer_depth depth_of_triangle depth_cleared_per_object",
    depth_or_clipping="depth_cleared_too_near",
    interpolation="affine weights_times_w weights_turned corrected_twice weights_squared",
    interpolation_or_lighting="not_renormalized equal_weights",
    texture="texture_upside_down texture_bgr texture_transposed texture_clamped texture_row_length uv_halved texture_grey texture_ignored",
    lighting="""light_reversed diffuse_unclamped no_ambient ambient_white half_lambert point_as_directional eye_at_origin
                shininess_one highlight_tinted other_highlight other_shading diffuse_over_pi light_in_view_space""",
    output="upside_down bgr bytes_wrap gamma_two row_too_long only_red four_bits")
LATER_MISTAKES = labelled(
    transform="rotation_reversed no_scale scale_after_turn aspect_inverted eye_not_turned w_plus_one",
    clipping="clip_one_piece clamp_to_screen near_too_far cull_by_world_z",
    transform_or_clipping_or_coverage="half_of_each_quad",
    coverage="box_too_small two_edges_tested outlines_only",
    coverage_or_output="every_other_row",
    coverage_or_clipping="square_bounds",
    depth="first_wins depth_in_bytes depth_of_first_corner",
    depth_or_interpolation="depth_weights_turned",
    interpolation="w_of_wrong_corner weights_by_distance third_weight_lost",
    texture="texture_decoded texture_four_channels uv_as_texels uv_from_minus_one bilinear_reversed",
    texture_or_interpolation="v_is_u",
    texture_or_lighting="texture_added",
    lighting="""ambient_twice view_reversed first_light_only light_z_negated inverse_square diffuse_squared diffuse_from_eye
                highlight_from_light reflection_without_two shininess_fourfold full_highlights normal_as_color""",
    output="inverted tone_mapped channels_turned no_blue rounded_before_scaling times_256 column_major")

HABITS = [(), ("truncated_vertices", "truncated_bytes"), ("rounded_vertices", "texels_less_one"), ("truncated_from_top",),
          ("viewport_less_one", "texels_truncated"), ("corner_samples", "always_culls"), ("texels_at_corners", "truncated_bytes")]


def habits_for(name: str, way: str) -> tuple:
    """Half of the learners have none."""
    number = zlib.crc32(f"{name} {way}".encode()) % (2 * len(HABITS))
    return HABITS[number] if number < len(HABITS) else ()


def shows(picture: np.ndarray, right: np.ndarray) -> bool:
    """Whether a mistake makes a difference in this scene that someone would notice."""
    return (np.abs(picture.astype(int) - right).max(2) > 8).mean() > 0.002


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scenes", nargs="+", default=["*"])
    parser.add_argument("--ways", nargs="+", default=["*"], help="mistakes, or: right, first, later")
    parser.add_argument("--keep", type=Path, help="a folder for the scenes and pictures")
    options = parser.parse_args()
    tried, passed = Counter(), Counter()
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        for name, scene in (SCENES | LATER_SCENES).items():
            if not any(fnmatch(name, pattern) for pattern in options.scenes):
                continue
            file = scene.save(folder, name)
            rights = {habits: Learner(scene, *habits).draw() for habits in HABITS}
            cases = [("right", "right", habits, [None]) for habits in HABITS]
            cases += [(group, way, habits_for(name, way), stages)
                      for group, ways in (("first", MISTAKES), ("later", LATER_MISTAKES)) for way, stages in ways.items()]
            for group, way, habits, stages in cases:
                if not any(fnmatch(way, pattern) or group == pattern for pattern in options.ways):
                    continue
                picture = Learner(scene, way, *habits).draw()
                if group != "right" and not shows(picture, rights[habits]):
                    continue
                path = folder / f"{'+'.join((name, way, *habits))}.png"
                Image.fromarray(picture).save(path, compress_level=1)
                found = json.loads(subprocess.check_output([PROGRAM, "diagnose", path, file, "--json", "--threads", "1"], stderr=subprocess.DEVNULL))
                key = f"{'later' if name in LATER_SCENES else 'first'} scenes, {group} pictures"
                tried[key] += 1
                passed[key] += found["stage"] in stages
                if found["stage"] not in stages:
                    print(f"{path.stem}: {found['stage']}, not {stages}; {found['causes']} {found['hints']} {found['habits']}", flush=True)
    for key, count in tried.items():
        print(f"{key}: {passed[key]} of {count}")


if __name__ == "__main__":
    main()
