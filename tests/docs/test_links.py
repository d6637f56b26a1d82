"""The links of the manual."""

import re
import unittest

import manual
from harness import ROOT


def anchors(page):
    """The anchors of a page's headings, as GitHub makes them."""
    headings = re.findall(r"(?m)^#+ (.*)", manual.prose(manual.read(page)))
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    """The (file, anchor) of each relative link and image."""
    text = re.sub(r"`[^`\n]*`", "", manual.prose(manual.read(page)))
    for inline, tag in re.findall(r'\]\(([^)\s]+)\)|(?:src|href)="([^"]+)"', text):
        path, _, anchor = (inline or tag).partition("#")
        if ":" not in path:
            yield (page.parent / path).resolve() if path else page, anchor


class Links(unittest.TestCase):
    def test_every_link_leads_somewhere(self):
        broken = [
            f"{page.relative_to(ROOT)}: {target.name}#{anchor}"
            for page in [*manual.PAGES, *ROOT.glob("tests/**/README.md")]
            for target, anchor in set(links(page))
            if not target.exists() or (anchor and anchor not in anchors(target))
        ]
        self.assertEqual(broken, [])

    def test_the_readme_leads_to_every_page(self):
        reached, waiting = set(), [ROOT / "README.md"]
        while waiting:
            page = waiting.pop()
            reached.add(page)
            waiting += {target for target, _ in links(page)} & set(manual.PAGES) - reached
        self.assertEqual(set(manual.PAGES) - reached, set())
