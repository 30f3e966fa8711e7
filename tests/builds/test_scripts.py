"""The scripts that look for mirrors and packages, on made-up machines. None of these tests uses the network."""

import hashlib
import os
import shutil

import pytest
from helpers import ROOT, sh

SCRIPTS = ROOT / "scripts"
MIRROR = "http://mirror.example/debian/"


def with_sources(folder, name, text):
    """An environment in which apt knows only this list of sources."""
    (folder / "sources").mkdir()
    (folder / "sources" / name).write_text(text)
    (folder / "apt.conf").write_text(
        f'Dir::Etc::sourcelist "/dev/null"; Dir::Etc::sourceparts "{folder}/sources"; '
        'Dir::Cache::pkgcache ""; Dir::Cache::srcpkgcache "";'
    )
    return os.environ | {"APT_CONFIG": str(folder / "apt.conf"), "DEBIAN_MIRROR": ""}


def stanza(uris, suites):
    return f"Types: deb deb-src\nURIs: {uris}\nSuites: {suites}\nComponents: main contrib\n\n"


@pytest.mark.parametrize(
    ("name", "text", "mirrors"),
    [
        ("a.list", "deb [arch=amd64] http://mirror.example/debian bookworm main\n", [MIRROR]),
        ("a.sources", stanza(MIRROR, "trixie trixie-updates"), [MIRROR]),
        ("a.list", "deb https://cache.example/repository/apt stable main\n", ["https://cache.example/repository/apt/"]),
        ("a.sources", stanza(f"{MIRROR} http://b.example", "bookworm"), [MIRROR, "http://b.example/"]),
        ("a.sources", stanza("http://s.example/debian", "trixie-security") + stanza(MIRROR, "trixie"), [MIRROR]),
        ("a.list", "deb http://other.example/ubuntu noble main\n", []),
    ],
)
def test_mirrors_are_found_in_each_kind_of_list(name, text, mirrors, tmp_path):
    assert sh(SCRIPTS / "debian_mirrors", env=with_sources(tmp_path, name, text)).stdout.split() == mirrors


@pytest.mark.parametrize("scheme", ["mirror+file:", "mirror+file://"])
def test_a_cloud_images_list_of_mirrors_is_opened(scheme, tmp_path):
    (tmp_path / "debian.list").write_text(f"# Near\nhttps://cdn.example/debian\tpriority:1\n\n{MIRROR}\n")
    machine = with_sources(tmp_path, "a.sources", stanza(f"{scheme}{tmp_path}/debian.list", "bookworm"))
    assert sh(SCRIPTS / "debian_mirrors", env=machine).stdout.split() == ["https://cdn.example/debian/", MIRROR]


def test_an_archive_comes_from_the_first_mirror_with_a_true_copy(tmp_path):
    for mirror in ("wrong", "right"):
        (tmp_path / mirror / "pool/main").mkdir(parents=True)
        (tmp_path / mirror / "pool/main/a.tar").write_text(mirror)
    uris = " ".join(f"file:{tmp_path}/{mirror}" for mirror in ("absent", "wrong", "right"))
    machine = with_sources(tmp_path, "a.sources", stanza(uris, "trixie"))
    fetch = [SCRIPTS / "fetch_debian_source", "a.tar", hashlib.sha256(b"right").hexdigest(), tmp_path / "saved"]
    refused = sh(*fetch, env=machine | {"DEBIAN_MIRROR": f"file:{tmp_path}/wrong"}, status=1)
    assert "make page DEBIAN_MIRROR=URL" in refused.stderr
    assert list(tmp_path.glob("saved*")) == []
    sh(*fetch, env=machine)
    assert (tmp_path / "saved").read_text() == "right"


@pytest.fixture
def without_package_managers(tmp_path):
    for tool in ("bash", "awk", "dirname", "id"):
        (tmp_path / tool).symlink_to(shutil.which(tool))
    return {"PATH": str(tmp_path)}


def test_packages_are_named_where_they_cannot_be_installed(without_package_managers):
    said = sh(SCRIPTS / "ensure", "build", env=without_package_managers).stderr.splitlines()
    (brew,) = [line.split() for line in said if "brew install" in line]
    (conda,) = [line.split() for line in said if "conda install" in line]
    assert {"cbc", "libxlsxwriter", "utf8proc"} <= set(brew)
    assert {"coin-or-cbc", "cxx-compiler", "libutf8proc"} <= set(conda)


def test_a_missing_conda_is_explained(without_package_managers):
    said = sh(SCRIPTS / "conda", "--version", env=without_package_managers, status=1).stderr
    assert "none of micromamba, mamba and conda is on the PATH" in said
