"""The code blocks of the README and the docs."""

import re
from typing import NamedTuple

from helpers import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


class Block(NamedTuple):
    language: str
    title: str
    text: str


def blocks_of(page):
    return [
        Block(*found)
        for found in re.findall(r"^```(\w*)(?: title=(\S+))?\n(.*?)^```$", page.read_text("utf-8"), re.M | re.S)
    ]


def block_titled(title):
    (text,) = [block.text for page in PAGES for block in blocks_of(page) if block.title == title]
    return text
