"""Holds the includes to the table of folders in docs/architecture.md."""
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def rows_by_path() -> dict[str, int]:
    table = (ROOT / "docs/architecture.md").read_text().split("## Folders")[1].split("\n## ")[0]
    cells = re.findall(r"^\| (`(?:rasterizer|tools|viewer)/.*?) \|", table, re.M)
    return {path: row for row, cell in enumerate(cells) for path in re.findall(r"`(.*?)`", cell)}


class Includes(unittest.TestCase):
    rows = rows_by_path()

    def row_of(self, file: str) -> int:
        """That of the longest path that it begins with."""
        paths = [path for path in self.rows if file.startswith(path.rstrip("*"))]
        self.assertTrue(paths, f"{file} is in no row of the table")
        return self.rows[max(paths, key=len)]

    def test_the_table_names_what_is_there(self):
        self.assertEqual([path for path in self.rows if not any(ROOT.glob(path))], [])

    def test_they_point_down(self):
        upward = []
        for top in "rasterizer", "tools", "viewer":
            for path in (*(ROOT / top).rglob("*.h"), *(ROOT / top).rglob("*.cpp")):
                file, text = path.relative_to(ROOT).as_posix(), path.read_text()
                if "node_modules" in file or text.startswith("// Where version"):  # a forwarder
                    continue
                for header in re.findall(r'^#include "((?:rasterizer|tools|viewer|tests)/.*)"', text, re.M):
                    if self.row_of(header) < self.row_of(file):
                        upward.append(f"{file} includes {header}")
        self.assertEqual(upward, [], "\n" + "\n".join(upward))
