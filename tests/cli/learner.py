"""A learner's rasterizer in NumPy. It shares no code with scanlight, and makes any of many mistakes on request."""
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from PIL import Image


def unit(v):
    return v / np.maximum(np.linalg.norm(v, axis=-1, keepdims=True), 1e-12)


def dot(a, b):
    return (a * b).sum(-1, keepdims=True)


def surface(place, columns, rows, repeat=1):
    """Triangles of a grid, as an array of (triangle, corner, position + normal + uv)."""
    def vertex(i, j):
        position, normal = place(i / columns, j / rows)
        return [*position, *unit(np.array(normal, float)), repeat * i / columns, repeat * j / rows]
    return np.round([[vertex(i + a, j + b) for a, b in corners] for j in range(rows) for i in range(columns)
                     for corners in (((0, 0), (1, 0), (1, 1)), ((0, 0), (1, 1), (0, 1)))], 6)


def ring(columns, rows, radius=1, tube=0.4):
    def place(u, v):
        a, b = 2 * np.pi * u, 2 * np.pi * v
        normal = np.array([np.sin(a) * np.cos(b), np.sin(b), np.cos(a) * np.cos(b)])
        return radius * np.array([np.sin(a), 0, np.cos(a)]) + tube * normal, normal
    return surface(place, columns, rows)


def ball(columns, rows):
    def place(u, v):
        a, b = 2 * np.pi * u, np.pi * (v - 0.5)
        return 2 * [[np.sin(a) * np.cos(b), np.sin(b), np.cos(a) * np.cos(b)]]
    return surface(place, columns, rows)


def ground(cells=1, repeat=1):
    return surface(lambda u, v: ([2 * u - 1, 0, 1 - 2 * v], [0, 1, 0]), cells, cells, repeat)


def crate():
    def side(n, across):
        return surface(lambda u, v: (n + (2 * u - 1) * across + (2 * v - 1) * np.cross(n, across), n), 1, 1)
    return np.concatenate([side(sign * np.eye(3)[axis], np.eye(3)[(axis + 2) % 3]) for axis in range(3) for sign in (1, -1)])


def bricks(size=32):
    y, x = np.mgrid[:size, :size] * 32 // size
    shade = np.random.default_rng(1).uniform(0.55, 1, (4, 4, 3)) * [250, 170, 120]
    column = (x + 4 * (y // 8 % 2)) % 32
    return np.uint8(np.where(((y % 8 == 0) | (column % 8 == 0))[..., None], 215, shade[y // 8, column // 8]))


def clouds(size=128):
    coarse = Image.fromarray(np.random.default_rng(2).integers(40, 256, (12, 12, 3), np.uint8))
    return np.asarray(coarse.resize((size, size), Image.BICUBIC))


def patches(size=48):
    return np.random.default_rng(3).integers(60, 256, (6, 6, 3), np.uint8).repeat(size // 6, 0).repeat(size // 6, 1)


@dataclass
class Thing:
    mesh: np.ndarray
    color: tuple
    scale: tuple = (1, 1, 1)
    rotate: tuple = (0, 0, 0)
    translate: tuple = (0, 0, 0)
    specular: float = 0.5
    shininess: float = 24
    texture: np.ndarray | None = None


@dataclass
class Lamp:
    position: tuple
    color: tuple = (1, 1, 1)
    directional: bool = False
    attenuation: tuple = (1, 0, 0)


@dataclass
class Scene:
    things: list
    lamps: list
    eye: tuple
    target: tuple
    fov: float = 50
    near: float = 0.2
    far: float = 60
    size: tuple = (240, 180)
    settings: dict = field(default_factory=dict)

    def __post_init__(self):
        self.settings = dict(background=[0, 0, 0], ambient=0.2, filter="nearest", specular="blinn", cull="none", shading="phong") | self.settings

    def save(self, folder: Path, name: str) -> Path:
        def table(heading, **values):
            return heading + "\n" + "".join(f"{key} = {list(value) if isinstance(value, tuple) else value!r}\n" for key, value in values.items())
        text = table("[render]", size="%dx%d" % self.size, **self.settings)
        text += table("[camera]", position=self.eye, target=self.target, fov=self.fov, near=self.near, far=self.far)
        for lamp in self.lamps:
            kind = dict(type="directional", target=(0, 0, 0)) if lamp.directional else dict(type="point", attenuation=lamp.attenuation)
            text += table("[[light]]", position=lamp.position, color=lamp.color, **kind)
        for i, thing in enumerate(self.things):
            corners = thing.mesh.reshape(-1, 8)
            obj = "".join("v %f %f %f\nvn %f %f %f\nvt %f %f\n" % tuple(corner) for corner in corners)
            obj += "".join("f " + " ".join(f"{k}/{k}/{k}" for k in range(j + 1, j + 4)) + "\n" for j in range(0, len(corners), 3))
            (folder / f"{name}-{i}.obj").write_text(obj)
            maps = {}
            if thing.texture is not None:
                maps["diffuse_map"] = f"{name}-{i}.png"
                Image.fromarray(thing.texture).save(folder / maps["diffuse_map"])
            text += table(f"[material.m{i}]", color=thing.color, specular=thing.specular, shininess=thing.shininess, **maps)
            text += table("[[object]]", mesh=f"{name}-{i}.obj", material=f"m{i}", scale=thing.scale, rotate=thing.rotate, translate=thing.translate)
        (folder / f"{name}.toml").write_text(text)
        return folder / f"{name}.toml"


class Learner:
    """`ways` are the names of mistakes and habits. draw() gives the picture as bytes."""

    def __init__(self, scene: Scene, *ways: str):
        self.scene, self.ways = scene, set(ways)
        self.width, self.height = scene.size

    def does(self, *ways):
        return not self.ways.isdisjoint(ways)

    def pick(self, right, **wrong):
        """The right value, or that of the first of these mistakes that is made."""
        return next((value for way, value in wrong.items() if way in self.ways), right)

    def model(self, thing):
        angles = self.pick(np.radians(thing.rotate), rotation_in_radians=thing.rotate, rotation_reversed=-np.radians(thing.rotate))
        turns = [np.eye(3) for _ in range(3)]
        for axis, angle in enumerate(angles):
            a, b = (axis + 1) % 3, (axis + 2) % 3
            turns[axis][[a, a, b, b], [a, b, a, b]] = np.cos(angle), -np.sin(angle), np.sin(angle), np.cos(angle)
        turn = self.pick(turns[2] @ turns[1] @ turns[0], rotation_order=turns[0] @ turns[1] @ turns[2])
        scale = np.diag(self.pick(thing.scale, no_scale=(1, 1, 1)))
        linear, move = self.pick(turn @ scale, scale_after_turn=scale @ turn), np.array(thing.translate, float)
        return linear, self.pick(move, translate_first=linear @ move)

    def transform(self):
        """(triangle, corner, clip xyzw + world position + normal + uv), and each triangle's thing."""
        scene = self.scene
        eye = np.array(scene.eye, float)
        back = unit(eye - scene.target)
        right = unit(np.cross([0, 1, 0], back))
        self.view = np.array([self.pick(right, mirrored_camera=-right), self.pick(np.cross(back, right), up_not_square=[0, 1, 0]), back])
        zoom = 1 / np.tan(np.radians(scene.fov) * self.pick(0.5, fov_not_halved=1))
        aspect = self.pick(self.width / self.height, no_aspect=1, aspect_inverted=self.height / self.width)
        parts = []
        for thing in scene.things:
            linear, move = self.model(thing)
            world = thing.mesh[..., :3] @ linear.T + move
            normal = thing.mesh[..., 3:6] @ self.pick(np.linalg.inv(linear), normals_by_model=linear.T, normals_not_turned=np.eye(3))
            seen = self.pick((world - eye) @ self.view.T, eye_not_turned=world @ self.view.T - eye)
            x, y, z = np.moveaxis(seen, -1, 0)
            near, far = self.pick(scene.near, near_too_far=0.8 * np.linalg.norm(eye)), scene.far
            clip = np.stack([x * zoom / aspect, y * zoom, (z * (far + near) + 2 * far * near) / (near - far), self.pick(-z, w_plus_one=1 - z)], -1)
            parts.append(np.concatenate([clip, world, unit(normal), thing.mesh[..., 6:]], -1))
        return np.concatenate(parts), np.repeat(np.arange(len(parts)), [len(part) for part in parts])

    def clip(self, triangles, owners):
        height = triangles[..., 2] + triangles[..., 3]
        inside = (height >= 0).sum(1)
        if self.does("no_near_clip"):
            return triangles, owners
        kept = inside == 3
        if self.does("drop_off_screen"):
            kept &= (np.abs(triangles[..., :2]) <= triangles[..., 3:4]).all((1, 2))
        pieces = [(i, triangles[i]) for i in np.flatnonzero(kept)]
        for i in np.flatnonzero((inside % 3 > 0) & (not self.does("drop_near", "drop_off_screen"))):
            polygon = []
            for a, b in ((0, 1), (1, 2), (2, 0)):
                if height[i, a] >= 0:
                    polygon.append(triangles[i, a])
                if (height[i, a] >= 0) != (height[i, b] >= 0):
                    cut = triangles[i, a] + (triangles[i, b] - triangles[i, a]) * height[i, a] / (height[i, a] - height[i, b])
                    if self.does("clip_keeps_attributes"):
                        cut[4:] = triangles[i, a if height[i, a] >= 0 else b, 4:]
                    polygon.append(cut)
            pieces += [(i, [polygon[0], polygon[k - 1], polygon[k]]) for k in range(2, self.pick(len(polygon), clip_one_piece=3))]
        pieces.sort(key=lambda piece: piece[0])
        return np.reshape([corners for _, corners in pieces], (-1, 3, 12)), owners[[i for i, _ in pieces]]

    def fragments(self, triangles):
        """For each covered pixel of each triangle: the triangle, x, y (up), and the weights on the screen."""
        size = np.array(self.scene.size)
        cube = triangles[..., :2] / triangles[..., 3:4]
        screen = (self.pick(cube, clamp_to_screen=np.clip(cube, -1, 1)) + 1) / 2 * self.pick(size, viewport_less_one=size - 1)
        screen = self.pick(screen, truncated_vertices=np.floor(screen), rounded_vertices=np.round(screen),
                           truncated_from_top=np.stack([np.floor(screen[..., 0]), np.ceil(screen[..., 1])], -1))
        sample = 0 if self.does("truncated_vertices", "rounded_vertices", "viewport_less_one", "corner_samples") else 0.5
        edges = np.roll(screen, -2, 1) - np.roll(screen, -1, 1)
        area = edges[:, 0, 0] * edges[:, 1, 1] - edges[:, 0, 1] * edges[:, 1, 0]
        facing = unit(np.cross(triangles[:, 1, 4:7] - triangles[:, 0, 4:7], triangles[:, 2, 4:7] - triangles[:, 0, 4:7]))
        drawn = self.pick(area > 0 if self.scene.settings["cull"] == "back" else area != 0, cull_reversed=area < 0, always_culls=area > 0,
                          cull_by_view_axis=facing @ self.view[2] > 0, cull_by_world_z=facing[:, 2] > 0) & (area != 0)
        drawn &= self.pick(True, skip_small=np.abs(area) > 14, half_of_each_quad=np.arange(len(area)) % 2 == 0)
        low = np.clip(np.floor(screen.min(1)) - 2 * self.does("fat_edges"), 0, size).astype(int)
        high = np.clip(np.floor(screen.max(1)) + self.pick(1, box_too_small=-1, fat_edges=3), 0, size).astype(int)
        extent = np.maximum(high - low, 0)
        counts = extent.prod(1) * drawn
        which = np.repeat(np.arange(len(counts)), counts)
        within = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
        x, y = low[which, 0] + within % extent[which, 0], low[which, 1] + within // extent[which, 0]
        start, edge = np.roll(screen, -1, 1)[which], edges[which]
        weights = (edge[..., 0] * (y[:, None] + sample - start[..., 1]) - edge[..., 1] * (x[:, None] + sample - start[..., 0])) / area[which, None]
        covered = (weights >= -1e-9).all(1)
        if self.does("thin_edges", "fat_edges", "outlines_only"):
            from_edge = (weights * np.abs(area[which, None]) / np.maximum(np.linalg.norm(edge, axis=-1), 1e-9)).min(1)
            covered = self.pick(from_edge > 0.3, fat_edges=from_edge > -2.5, outlines_only=covered & (from_edge < 1))
        if self.does("lower_half_only"):
            covered &= y + sample <= np.median(screen[..., 1], 1)[which]
        if self.does("span_starts_late"):
            covered &= (weights + edge[..., 1] / area[which, None] >= 0).all(1)
        covered = self.pick(covered, whole_box=covered | True, two_edges_tested=(weights[:, 1:] >= 0).all(1),
                            every_other_row=covered & (y % 2 == 0), square_bounds=covered & (x < self.height))
        return which[covered], x[covered], y[covered], weights[covered]

    def depth_test(self, triangles, owners, which, pixel, weights):
        """The fragments that are left."""
        corners = triangles[..., 2] / triangles[..., 3]
        depth = (corners[which] * weights).sum(1)
        distance = 1 / (weights / triangles[which, :, 3]).sum(1)
        order = np.arange(len(depth))
        key = self.pick(depth, no_depth_test=-order, first_wins=order, depth_reversed=-depth, integer_depth=np.floor(distance),
                        depth_in_bytes=np.floor(127 * depth), depth_of_triangle=corners.mean(1)[which], depth_of_first_corner=corners[which, 0],
                        depth_cleared_per_object=depth - 4 * owners[which], depth_weights_turned=(corners[which] * np.roll(weights, 1, 1)).sum(1))
        ranked = np.lexsort((key, pixel))
        winners = ranked[np.diff(pixel[ranked], prepend=-1) != 0]
        return winners[distance[winners] < self.pick(np.inf, depth_cleared_too_near=np.linalg.norm(self.scene.eye))]

    def correct(self, on_screen, w):
        def normalized(weights):
            return weights / weights.sum(1, keepdims=True)
        right = normalized(on_screen / w)
        return self.pick(right, affine=on_screen, weights_times_w=normalized(on_screen * w), weights_turned=np.roll(right, 1, 1),
                         corrected_twice=normalized(right / w), w_of_wrong_corner=normalized(on_screen / np.roll(w, 1, 1)),
                         weights_squared=normalized(right ** 2), equal_weights=right * 0 + 1 / 3,
                         weights_by_distance=normalized(1 / (1.02 - np.clip(on_screen, 0, 1))), third_weight_lost=normalized(right * [1, 1, 0] + 1e-9))

    def sample(self, image, uv):
        texels = self.pick(image[::-1], texture_upside_down=image) / 255
        size = len(texels)
        texels = self.pick(texels, texture_bgr=texels[..., ::-1], texture_transposed=texels.swapaxes(0, 1), texture_decoded=texels ** 2.2,
                           texture_grey=texels[..., [0, 0, 0]], texture_ignored=texels * 0 + 1,
                           texture_row_length=np.resize(texels, (size, size + 1, 3))[:, :size],
                           texture_four_channels=np.resize(texels, (size, size, 4))[..., :3])
        uv = self.pick(uv, uv_halved=uv / 2, uv_as_texels=uv / size, v_is_u=uv[:, [0, 0]], uv_from_minus_one=uv * 2 - 1)
        uv = self.pick(uv % 1, texture_clamped=np.clip(uv, 0, 0.9999))
        bilinear = self.scene.settings["filter"] == "bilinear"
        place = self.pick(uv * size, texels_less_one=uv * (size - 1) + 0.5, texels_truncated=uv * (size - 1) + bilinear / 2, texels_at_corners=uv * size + 0.5)
        if not bilinear:
            return texels[place[:, 1].astype(int) % size, place[:, 0].astype(int) % size]
        (x, y), part = np.floor(place - 0.5).astype(int).T, (place - 0.5) % 1
        s, t = self.pick(part, bilinear_reversed=1 - part).T[..., None]
        return sum(texels[(y + j) % size, (x + i) % size] * (s if i else 1 - s) * (t if j else 1 - t) for i in (0, 1) for j in (0, 1))

    def light(self, thing, position, n):
        """The matte part, and the highlights."""
        scene, color = self.scene, np.array(thing.color)
        v = unit(self.pick(scene.eye - position, eye_at_origin=-position, view_reversed=position - scene.eye))
        ambient = scene.settings["ambient"] * self.pick(color, no_ambient=0, ambient_twice=2 * color, ambient_white=1)
        matte, gloss = ambient + 0 * position, 0 * position
        for lamp in scene.lamps[:self.pick(None, first_light_only=1)]:
            place = np.array(lamp.position, float)
            place = self.pick(place, light_in_view_space=self.view @ (place - scene.eye), light_z_negated=place * [1, 1, -1])
            offset = place - position * (not (lamp.directional or self.does("point_as_directional")))
            d = np.linalg.norm(offset, axis=-1, keepdims=True)
            l = self.pick(offset / d, light_reversed=-offset / d)
            k = np.array(lamp.color) / (1 if lamp.directional else np.polyval(lamp.attenuation[::-1], d))
            k = self.pick(k, inverse_square=k * 20 / d ** 2)
            facing = dot(n, l)
            diffuse = self.pick(np.maximum(facing, 0), diffuse_unclamped=facing, half_lambert=facing / 2 + 0.5,
                                diffuse_over_pi=np.maximum(facing, 0) / np.pi, diffuse_squared=np.maximum(facing, 0) ** 2,
                                diffuse_from_eye=np.maximum(dot(n, v), 0))
            blinn = scene.settings["specular"] == "blinn"
            sigma = dot(n, unit(l + v)) if blinn != self.does("other_highlight") else dot(2 * facing * n - l, v)
            sigma = self.pick(sigma, highlight_from_light=facing, reflection_without_two=dot(unit(facing * n - l + 1e-9), v))
            shininess = self.pick(thing.shininess, shininess_one=1, shininess_fourfold=4 * thing.shininess)
            matte = matte + k * color * diffuse
            gloss = gloss + k * self.pick(thing.specular, highlight_tinted=thing.specular * color, full_highlights=1) * np.maximum(sigma, 0) ** shininess * (facing > 0)
        return matte, gloss

    def shade(self, thing, corners, weights):
        def blend(values):
            return (values * weights[..., None]).sum(1)
        values = blend(corners)
        if (self.scene.settings["shading"] == "gouraud") != self.does("other_shading"):
            matte, gloss = (blend(np.minimum(part, 1)) for part in self.light(thing, corners[..., 4:7], corners[..., 7:10]))
            if thing.texture is None:
                matte, gloss = blend(np.minimum(sum(self.light(thing, corners[..., 4:7], corners[..., 7:10])), 1)), 0
        else:
            normal = values[:, 7:10]
            matte, gloss = self.light(thing, values[:, 4:7], self.pick(unit(normal), not_renormalized=normal, normal_as_color=unit(normal) / 2 + 0.5))
        if thing.texture is None:
            return matte + gloss
        texel = self.sample(thing.texture, values[:, 10:])
        return self.pick(texel * matte, texture_added=(texel + matte) / 2) + gloss

    def store(self, colors):
        clamped = np.clip(colors, 0, 1)
        clamped = self.pick(clamped, gamma_two=np.sqrt(clamped), inverted=1 - clamped, tone_mapped=np.abs(colors) / (1 + np.abs(colors)),
                            four_bits=np.floor(clamped * 15) / 15, only_red=clamped[..., [0, 0, 0]], channels_turned=np.roll(clamped, 1, -1),
                            bgr=clamped[..., ::-1], no_blue=clamped * [1, 1, 0], rounded_before_scaling=np.round(clamped))
        levels = self.pick(clamped * 255 + (not self.does("truncated_bytes")) / 2, bytes_wrap=np.abs(colors) * 255, times_256=clamped * 256)
        rows = (levels.astype(int) % 256).astype(np.uint8)[::-1]
        return self.pick(rows, upside_down=rows[::-1], column_major=rows.swapaxes(0, 1).reshape(rows.shape),
                         row_too_long=np.pad(rows, ((0, 0), (0, 1), (0, 0)), "edge").reshape(-1, 3)[:rows.size // 3].reshape(rows.shape))

    def draw(self) -> np.ndarray:
        with np.errstate(all="ignore"):
            triangles, owners = self.clip(*self.transform())
            which, x, y, weights = self.fragments(triangles)
            left = self.depth_test(triangles, owners, which, y * self.width + x, weights)
            which, x, y = which[left], x[left], y[left]
            weights = self.correct(weights[left], triangles[which, :, 3])
            colors = np.full((self.height, self.width, 3), self.scene.settings["background"], float)
            for i, thing in enumerate(self.scene.things):
                own = owners[which] == i
                colors[y[own], x[own]] = self.shade(thing, triangles[which[own]], np.nan_to_num(weights[own]))
            return self.store(np.nan_to_num(colors))
