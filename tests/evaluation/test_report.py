"""The HTML report, in a real browser."""

import os
import shutil

import pytest
from selenium import webdriver
from selenium.webdriver.common.by import By

from tests.miniatures import write_tab
from wnpivot import evaluate, write_report

FLAGS = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-sync"
MARKUP = "<b>bold</b><img src=x>"


@pytest.fixture(scope="module")
def browser():
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (chromium and driver):
        pytest.skip("needs chromium and chromedriver")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    for flag in [*FLAGS.split(), "disable-component-update", "host-resolver-rules=MAP * ~NOTFOUND"]:
        options.add_argument(f"--{flag}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # Chromium does not start as root otherwise.
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as chrome:
        yield chrome


def find(browser, selector):
    return browser.find_elements(By.CSS_SELECTOR, selector)


def test_the_page_shows_every_part_and_fetches_nothing(browser, cli, tmp_path):
    printed = cli("evaluate", "--sample", "--report", "report.html").stdout
    browser.get((tmp_path / "report.html").as_uri())
    assert find(browser, "code")[0].text in printed
    systems = [cell.text for cell in find(browser, "#scores tbody th")]
    assert systems[:3] == ["table", "paper", "keep everything"]
    assert len(find(browser, "#confusion table")) == len(find(browser, "#plots svg")) == 2
    assert all(line.rect["width"] > 50 for line in find(browser, "polyline.series"))
    cells = find(browser, "#heat td")
    assert len({cells[i].value_of_css_property("background-color") for i in (0, -1)}) == 2
    assert len(find(browser, "#errors tbody tr")) == 30
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []
    for width in (1200, 500):
        browser.set_window_size(width, 800)
        assert browser.execute_script("return document.documentElement.scrollWidth <= innerWidth")


def test_words_stay_text(browser, tmp_path):
    synsets = [f"{number:08}-n" for number in range(4)]
    one = write_tab(tmp_path / "a.tab", dict.fromkeys(synsets, (MARKUP, "a")))
    other = write_tab(tmp_path / "b.tab", dict.fromkeys(synsets, (MARKUP, "b")))
    (tmp_path / "gold.tsv").write_text(f"{MARKUP}\tb\na\t{MARKUP}\n")
    evaluation = evaluate(
        str(one), str(other), gold=tmp_path / "gold.tsv", models=["paper"], folds=2
    )
    write_report(evaluation, tmp_path / "report.html")
    browser.get((tmp_path / "report.html").as_uri())
    assert MARKUP in find(browser, "#errors")[0].text
    assert not find(browser, "b, img")
