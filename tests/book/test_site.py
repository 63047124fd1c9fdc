"""The files of the built site: links, weight and downloads."""

import re
import zipfile
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
import yaml
from bs4 import BeautifulSoup

ROOT = Path(__file__).parents[2]
PAGES = re.findall(r"book/(\w+)", (ROOT / "_toc.yml").read_text())
NOTEBOOKS = sorted(path.name for path in (ROOT / "book").glob("*.ipynb"))


@cache
def parse(path):
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


@cache
def anchors(path):
    return {tag["id"] for tag in parse(path).select("[id]")}


@pytest.mark.parametrize("name", PAGES)
def test_a_page_with_its_pictures_is_under_two_megabytes(site, name):
    page = site / "book" / f"{name}.html"
    sources = {image["src"] for image in parse(page).select("img:not([src^='data:'])")}
    files = [page, *(page.parent / source for source in sources)]
    assert sum(file.stat().st_size for file in files) <= 2_000_000


@pytest.mark.parametrize("name", PAGES)
def test_every_link_within_the_site_is_relative_and_arrives(site, name):
    page = site / "book" / f"{name}.html"
    for link in parse(page).select("a[href]"):
        address = urlsplit(link["href"])
        if address.scheme:
            continue
        target = (page.parent / unquote(address.path)).resolve() if address.path else page
        assert target.is_relative_to(site.resolve()) and target.is_file(), link
        if address.fragment:
            assert unquote(address.fragment) in anchors(target), link


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_chapter_offers_its_student_notebook(site, name):
    page = parse((site / "book" / name).with_suffix(".html"))
    assert page.select(f"a[download][href='../downloads/{name}']")
    assert "solution-start" not in (site / "downloads" / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("name", [name for name in NOTEBOOKS if name[0].isdigit()])
def test_figures_and_exercises_are_numbered_by_chapter(site, name):
    page = parse((site / "book" / name).with_suffix(".html"))
    for kind, box in [("Figure", "figcaption"), ("Exercise", ".exercise > .admonition-title")]:
        numbers = [tag.text.strip() for tag in page.select(f"{box} .caption-number")]
        assert numbers
        assert numbers == [f"{kind} {int(name[:2])}.{k + 1}" for k in range(len(numbers))]


@pytest.mark.chapter
def test_the_guide_shows_each_section_with_the_number_and_title_on_its_own_page(site):
    labels = re.findall(r"\{section\}`(.+?)`", (ROOT / "book/teaching.md").read_text("utf-8"))
    links = parse(site / "book" / "teaching.html").select("article em > a")
    assert [link["href"].partition("#")[2] for link in links] == labels
    for link, label in zip(links, labels, strict=True):
        section = parse(site / "book" / link["href"].partition("#")[0]).find(id=label).parent
        assert link.text == section.h2.text.removesuffix("#").replace(". ", " ", 1)


def test_launch_buttons_are_there_exactly_when_the_address_is_set(site):
    address = yaml.safe_load((ROOT / "_config.yml").read_text("utf-8"))["repository"]["url"]
    buttons = parse(site / "book" / "01_distribution.html").select(".book-download a[href^=http]")
    assert bool(buttons) == bool(address)


def test_the_front_page_offers_the_bundle_and_the_line_that_installs_it(site):
    assert "book/intro.html" in (site / "index.html").read_text()
    page = parse(site / "book" / "intro.html")
    (link,) = page.select("a[download][href$='.zip']")
    with zipfile.ZipFile(site / "book" / link["href"]) as bundle:
        readme, *notebooks, wheel = bundle.namelist()
        instructions = [page.text, bundle.read(readme).decode()]
    appendices = sorted(f"appendices/{path.stem}.ipynb" for path in ROOT.glob("book/*.md"))
    assert readme == "README.md"
    assert sorted(notebooks) == sorted(NOTEBOOKS + appendices)
    for text in instructions:
        assert f"%pip install {wheel}" in text
        assert "reload the page" in text
