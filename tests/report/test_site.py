"""What a reader does with the site, in Chromium, on a small ledger."""

import pytest

from critical_energy.report.files import publish
from helpers.browser import watched_page
from helpers.sample_records import RIGHT, WRONG

pytestmark = pytest.mark.xdist_group("sample site")

REFUTED = "one:eq9.shear_part"


@pytest.fixture(scope="module")
def site(sample_book, tmp_path_factory):
    directory = tmp_path_factory.mktemp("a site")
    publish(sample_book, directory, False, print)
    return directory


@pytest.fixture
def page(browser, site):
    with watched_page(browser, site, permissions=["clipboard-read", "clipboard-write"]) as opened:
        opened.goto((site / "index.html").as_uri())
        yield opened


def shown(page):
    return page.locator(".entry:visible").evaluate_all("entries => entries.map(each => each.id)")


def entry(page, name):
    return page.locator(f"[id='{name}']")


def test_the_scores_are_counted_and_lead_to_their_claims(page):
    rows = [row.locator(".count").all_inner_texts() for row in page.locator(".score tr").all()]
    assert rows[1:] == [["1", "0", "2", "0"], ["0", "1", "1", "1"], ["1", "1", "3", "1"]]
    assert "Units differ" in page.locator(".findings > li").first.inner_text()
    page.locator(".score tbody .fails a").first.click()
    page.wait_for_url("**verdict=fails#claims")
    assert shown(page) == [REFUTED, "one:eq10"]


def test_search_and_filters_combine_and_survive_a_reload(page):
    page.get_by_label("Search").fill("Deterioration strength")
    assert shown(page) == [REFUTED]
    page.get_by_label("Search").fill("")
    page.select_option("[name=verdict]", "refuted")
    page.select_option("[name=paper]", "two")
    page.reload()
    assert shown(page) == ["two:table2"]
    assert page.locator("output").inner_text() == "1 of 6 claims"


def test_a_link_opens_its_claim_even_if_a_filter_hides_it(page):
    page.select_option("[name=paper]", "two")
    page.get_by_role("link", name="Eq. 9").click()
    entry(page, REFUTED).get_by_role("link", name="damage_from_stress").click()
    entry(page, "damage_from_stress").get_by_text("Accuracy").wait_for(state="visible")


def test_the_keyboard_alone_opens_a_claim_and_copies_both_forms(page):
    page.get_by_label("Search").focus()
    page.keyboard.type("eq9")
    for key in ("Tab", "Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    for latex in (WRONG, RIGHT):
        page.keyboard.press("Tab")
        page.keyboard.press("Enter")
        page.locator("button:focus", has_text="Copied").wait_for()
        assert page.evaluate("navigator.clipboard.readText()") == latex


def test_steps_that_are_written_once_appear_in_every_derivation(page):
    page.get_by_role("link", name="Functions").click()
    second = entry(page, "long_factor")
    second.locator("summary").first.click()
    second.get_by_text("Derivation in 2 steps").click()
    second.get_by_text("Start from the principle").wait_for(state="visible")
    assert second.locator(".steps .equation:visible").count() == 2


def test_text_stays_text_but_for_its_subscripts(page):
    about = entry(page, "one:eq5").locator(".about")
    assert about.inner_html().startswith(r"100% &lt;b&gt;σ̄<sub>∞</sub>&lt;/b&gt; &amp; \input{x}")


def test_each_verdict_is_told_in_words_and_the_claims_open_without_scripts(browser, site):
    with watched_page(browser, site, java_script_enabled=False) as page:
        page.goto((site / "index.html").as_uri())
        entry(page, REFUTED).locator("summary").first.click()
        text = entry(page, REFUTED).inner_text()
    for words in ("refuted", "As printed", "Derived", "Counterexample", "unsafe side"):
        assert words in text
