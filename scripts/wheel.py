"""Builds dist/popmatch-*.whl, repaired to carry its libraries and their licences."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import nanobind

ROOT = Path(__file__).resolve().parent.parent
BUNDLED_LICENCES = (
    "MIT for popmatch. The bundled libraries are under EPL-1.0, LGPL-2.1-or-later, GPL-3.0-or-later WITH "
    "GCC-exception-3.1, Apache-2.0, BSD-2-Clause, BSD-3-Clause, MIT, Zlib and bzip2-1.0.6; see licenses/bundled."
)


def run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def tool(*arguments: str | Path) -> None:
    run(sys.executable, "-m", *arguments)


def debian_package_of(library: str) -> str:
    """The package that holds the original of a library that auditwheel renamed."""
    original = re.sub(r"-[0-9a-f]{8}(?=\.|$)", "", library)
    return run("dpkg-query", "--search", f"*/{original}").split(":")[0]


def state_contents(info: Path, packages: set[str]) -> None:
    """Lists what is bundled and where its source is, and makes the metadata say so."""
    form = "${Package}: Debian's source package ${source:Package}, version ${source:Version}\\n"
    (info / "licenses/bundled/README.txt").write_text(
        "This wheel holds these libraries, as Debian built them. Each one's licence is beside this file.\n"
        "Get a source with `apt-get source PACKAGE=VERSION`, or from Debian's snapshot archive.\n"
        "The shared libraries in popmatch.libs differ only in their names and paths, and you may replace them.\n\n"
        + run("dpkg-query", "--show", f"--showformat={form}", *sorted(packages))
        + f"nanobind, with robin-map: the Python package nanobind, version {nanobind.__version__}\n"
    )
    metadata = (info / "METADATA").read_text("utf-8")
    stated, count = re.subn(r"^License: MIT$", f"License: {BUNDLED_LICENCES}", metadata, count=1, flags=re.M)
    if count != 1:
        raise SystemExit("the wheel's metadata has no line for its licence")
    (info / "METADATA").write_text(stated, "utf-8")


def add_licences(unpacked: Path) -> None:
    folder = next(unpacked.glob("*.dist-info")) / "licenses" / "bundled"
    folder.mkdir(parents=True)
    carried = {debian_package_of(library.name) for library in (unpacked / "popmatch.libs").iterdir()}
    for package in carried | {"libcli11-dev"}:
        text = Path("/usr/share/doc", package, "copyright").read_bytes()
        (folder / f"{package}.txt").write_bytes(text)
        for common in Path("/usr/share/common-licenses").iterdir():
            if str(common).encode() in text:
                shutil.copy(common, folder)
    site = Path(nanobind.__file__).parent.parent
    shutil.copy(next(site.glob("nanobind-*.dist-info/**/LICENSE")), folder / "nanobind.txt")
    robin_map = next(site.glob("nanobind/**/robin_map.h")).read_text()
    (folder / "robin-map.txt").write_text(robin_map[: robin_map.index("*/")])
    state_contents(folder.parent.parent, carried | {"libcli11-dev"})


def main() -> None:
    os.chdir(ROOT)
    os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])  # for patchelf
    for old in ROOT.glob("dist/popmatch-*.whl"):
        old.unlink()
    (ROOT / "dist").mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        built, repaired, unpacked = (Path(scratch, name) for name in ("built", "repaired", "unpacked"))
        tool("pip", "wheel", "--no-build-isolation", "--no-deps", "--wheel-dir", built, ".")
        tool("auditwheel", "repair", "--wheel-dir", repaired, *built.iterdir())
        tool("wheel", "unpack", "--dest", unpacked, *repaired.iterdir())
        add_licences(next(unpacked.iterdir()))
        tool("wheel", "pack", "--dest-dir", "dist", *unpacked.iterdir())
    print("Built", *Path("dist").glob("popmatch-*.whl"))


if __name__ == "__main__":
    main()
