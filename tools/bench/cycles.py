"""Races the path tracer against Blender's Cycles on the Cornell box, to the same noise:

    blender --background --factory-startup --python tools/bench/cycles.py

Both get one thread, a box filter, the same bounces and no denoiser. Start-up, as timed on one sample, is taken off.
"""
import math
import os
import subprocess
import tempfile
import tomllib
from collections.abc import Callable
from pathlib import Path

import bpy
import numpy as np

ROOT = Path(__file__).resolve().parents[2]
BOX = ROOT / "models" / "10-light-transport" / "cornell-box.toml"
SIDE, SAMPLES, BOUNCES = 128, 64, 6


def rgba(color: float | list[float]) -> tuple[float, ...]:
    return (*np.broadcast_to(color, 3), 1)


def build_box() -> None:
    described = tomllib.loads(BOX.read_text())
    bpy.ops.wm.read_factory_settings(use_empty=True)
    scene = bpy.context.scene
    for part in described["object"]:
        given = described["material"][part["material"]]
        material = bpy.data.materials.new(part["name"])
        material.use_nodes = True
        tree = material.node_tree
        node = tree.nodes.new("ShaderNodeEmission" if "emission" in given else "ShaderNodeBsdfDiffuse")
        node.inputs["Color"].default_value = rgba(given.get("emission", given["color"]))
        tree.links.new(node.outputs[0], tree.nodes["Material Output"].inputs["Surface"])
        mesh = bpy.data.meshes.new(part["name"])
        mesh.from_pydata(part["vertices"], [], part.get("faces", [range(len(part["vertices"]))]))
        mesh.materials.append(material)
        scene.collection.objects.link(bpy.data.objects.new(part["name"], mesh))
    scene.camera = bpy.data.objects.new("camera", bpy.data.cameras.new("camera"))
    scene.collection.objects.link(scene.camera)
    scene.camera.location = described["camera"]["position"]
    scene.camera.rotation_euler = (0, math.pi, 0)
    scene.camera.data.angle = math.radians(described["camera"]["fov"])

    render, cycles = scene.render, scene.cycles
    render.engine, render.threads_mode, render.threads = "CYCLES", "FIXED", 1
    render.resolution_x = render.resolution_y = SIDE
    render.image_settings.file_format = "OPEN_EXR"
    cycles.use_denoising = cycles.use_adaptive_sampling = False
    cycles.max_bounces = cycles.diffuse_bounces = BOUNCES
    cycles.pixel_filter_type, cycles.sample_clamp_indirect = "BOX", 0


def by_cycles(samples: int, seed: int, folder: Path) -> np.ndarray:
    scene = bpy.context.scene
    scene.cycles.samples, scene.cycles.seed, scene.render.filepath = samples, seed, str(folder / f"{samples}-{seed}.exr")
    bpy.ops.render.render(write_still=True)
    light = np.reshape(bpy.data.images.load(scene.render.filepath).pixels, (SIDE, SIDE, 4))[::-1, :, :3].clip(0, 1)
    return np.where(light < 0.0031308, 12.92 * light, 1.055 * light ** (1 / 2.4) - 0.055)


def by_scanlight(samples: int, seed: int, folder: Path) -> np.ndarray:
    flags = f"--size {SIDE}x{SIDE} --samples {samples} --seed {seed} --bounces {BOUNCES} --threads 1".split()
    subprocess.run([ROOT / "build" / "scanlight", "render", BOX, *flags, "-o", folder / "box.npy"], check=True)
    return np.load(folder / "box.npy")


def race(name: str, draw: Callable[[int, int, Path], np.ndarray]) -> float:
    """Gives the time multiplied by the square of the noise, which is about the same for any number of samples."""
    seconds, pictures = [], []
    with tempfile.TemporaryDirectory() as folder:
        for samples, seed in (1, 0), (1, 1), (SAMPLES, 1), (SAMPLES, 2):
            before = sum(os.times()[:4])
            pictures.append(255 * draw(samples, seed, Path(folder)))
            seconds.append(sum(os.times()[:4]) - before)
    taken = (seconds[2] + seconds[3]) / 2 - seconds[1]
    noise = math.sqrt(np.mean((pictures[2] - pictures[3]) ** 2) / 2)
    print(f"{name}: {taken:.2f} s of CPU, noise {noise:.2f} and mean {np.mean(pictures[2:]):.2f} of 255")
    return taken * noise ** 2


build_box()
lead = race("Cycles", by_cycles) / race("scanlight", by_scanlight)
print(f"scanlight is {lead:.1f} times as fast to the same noise")
