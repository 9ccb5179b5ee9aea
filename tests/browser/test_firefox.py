"""The same jobs in Firefox."""

from browser import test_page
from browser.browsers import Firefox


class Page(test_page.Page):
    make_browser = Firefox
