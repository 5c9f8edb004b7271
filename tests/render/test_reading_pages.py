"""Reading a page with the keyboard, the pointer and Back."""

from playwright.sync_api import expect

CATALAN = "families/k-ary-trees/k_2.html"


def cell(page, n, k):
    return page.locator(".ra-lit tr").nth(n).locator("td").nth(k)


def test_a_matrix_is_one_tab_stop(visit):
    page = visit(CATALAN)
    cell(page, 0, 0).focus()
    for key in ("Up", "Down", "Down", "Down", "Down", "Right", "Right", "Left", "Up"):
        page.keyboard.press(f"Arrow{key}")
    expect(cell(page, 3, 1)).to_be_focused()
    page.keyboard.press("Space")
    expect(page.locator(".ra-counted svg:visible")).to_have_count(14)
    page.keyboard.press("Tab")
    expect(page.locator(".ra-lit td:focus")).to_have_count(0)
    page.keyboard.press("Shift+Tab")
    expect(cell(page, 3, 1)).to_be_focused()


def test_pictures_show_only_under_their_own_entry(visit):
    page = visit(CATALAN)
    pictures = page.locator(".ra-counted svg:visible")
    cell(page, 3, 1).click()
    cell(page, 5, 2).hover()
    expect(pictures).to_have_count(0)
    page.locator(".ra-sum").hover()
    expect(pictures).to_have_count(14)
    expect(page.locator(".ra-target")).to_have_text("14")
    page.keyboard.press("ArrowDown")
    expect(pictures).to_have_count(0)


def test_a_menu_gives_its_focus_back(visit):
    page = visit(CATALAN)
    button = page.locator("#g .ra-copy").last
    for key in ("Escape", "Space", "Enter"):
        button.press("Space")
        expect(page.get_by_role("menuitem").first).to_be_focused()
        page.keyboard.press(key)
        expect(button).to_be_focused()
    button.press("Space")
    page.keyboard.press("Tab")
    expect(page.get_by_role("menu")).to_have_count(0)
    expect(page.locator("#g .ra-oeis")).to_be_focused()
    box = page.get_by_role("searchbox")
    box.fill("trees")
    page.locator(".ra-results a").first.press("Escape")
    expect(box).to_be_focused()
    expect(page.locator(".ra-results")).to_be_hidden()


def test_after_back_the_filter_and_its_table_agree(visit, served, members):
    page = visit("arrays.html")
    page.get_by_label("Kind").select_option("exponential")
    shown = page.locator("tbody tr:not([hidden])")
    count = shown.count()
    assert 0 < count < len(members)
    page.goto(served + "search.html")
    page.go_back()
    expect(page.get_by_label("Kind")).to_have_value("exponential")
    expect(shown).to_have_count(count)
