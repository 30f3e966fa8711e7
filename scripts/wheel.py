"""Builds wheels in dist/, repaired to carry their libraries and the licences of those.

It builds the wheel for the Python that runs it. With --all it builds the others too, with Pythons from conda-forge.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import version
from pathlib import Path

import nanobind

ROOT = Path(__file__).resolve().parent.parent
# Each of these gets a wheel. The last is for the stable ABI, and so serves every later Python too.
PYTHONS = [(3, 10), (3, 11), (3, 12)]
# These are compiled or linked into the extension itself.
PACKAGES_INSIDE = {"libcli11-dev", "libexpat1-dev"}
ENTROPY = ROOT / "build/expat_entropy.o"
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
    for package in carried | PACKAGES_INSIDE:
        text = Path("/usr/share/doc", package, "copyright").read_bytes()
        (folder / f"{package}.txt").write_bytes(text)
        for common in Path("/usr/share/common-licenses").iterdir():
            if str(common).encode() in text:
                shutil.copy(common, folder)
    site = Path(nanobind.__file__).parent.parent
    shutil.copy(next(site.glob("nanobind-*.dist-info/**/LICENSE")), folder / "nanobind.txt")
    robin_map = next(site.glob("nanobind/**/robin_map.h")).read_text()
    (folder / "robin-map.txt").write_text(robin_map[: robin_map.index("*/")])
    state_contents(folder.parent.parent, carried | PACKAGES_INSIDE)


def conda_python(wanted: tuple[int, int]) -> str:
    """A Python of that version, with the same build tools as ours."""
    python = run("scripts/conda_python", f"{wanted[0]}.{wanted[1]}").strip()
    tools = [f"{name}=={version(name)}" for name in ("nanobind", "scikit-build-core")]
    run(python, "-m", "pip", "install", "--quiet", "--root-user-action=ignore", *tools)
    return python


def compile_wheel(python: str, folder: Path) -> None:
    # auditwheel takes libexpat for part of every system, which it is not. So its archive is linked, and its
    # symbols are hidden from the copy that Python itself may have.
    expat = Path(run(os.environ["CXX"], "-print-file-name=libexpat.a").strip()).resolve()
    defines = [f"EXPAT_LIBRARY={expat}", f'CMAKE_MODULE_LINKER_FLAGS=-Wl,--exclude-libs,libexpat.a "{ENTROPY}"']
    settings = [f"--config-settings=cmake.define.{define}" for define in defines]
    run(python, "-m", "pip", "wheel", "--no-build-isolation", "--no-deps", *settings, "--wheel-dir", folder, ".")


def build_wheel(python: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        built, repaired, unpacked = (Path(scratch, name) for name in ("built", "repaired", "unpacked"))
        compile_wheel(python, built)
        (wheel,) = built.iterdir()
        tool("auditwheel", "repair", "--wheel-dir", repaired, wheel)
        tool("wheel", "unpack", "--dest", unpacked, *repaired.iterdir())
        add_licences(next(unpacked.iterdir()))
        _, _, python_tag, abi_tag, _ = wheel.name.split("-")
        same_kind = f"popmatch-*-{python_tag}-{abi_tag}-*.whl"
        for old in Path("dist").glob(same_kind):
            old.unlink()
        tool("wheel", "pack", "--dest-dir", "dist", *unpacked.iterdir())
    print("Built", *Path("dist").glob(same_kind))


def main() -> None:
    if not shutil.which("dpkg-query"):
        raise SystemExit("A wheel takes its libraries and their licences from Debian. Elsewhere, use: pip install .")
    os.chdir(ROOT)
    os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])  # for patchelf
    os.environ.setdefault("CXX", "c++")
    Path("dist").mkdir(exist_ok=True)
    run(os.environ["CXX"], "-O2", "-fPIC", "-c", "packaging/expat_entropy.cpp", "-o", ENTROPY)
    pythons = [sys.executable]
    if "--all" in sys.argv:
        ours = min(sys.version_info[:2], PYTHONS[-1])
        pythons += [conda_python(other) for other in PYTHONS if other != ours]
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(build_wheel, pythons))


if __name__ == "__main__":
    main()
