import json
from functools import cache
from urllib.parse import urljoin, urlsplit

from euler718 import resolve
from tests.support import EXCLUSIONS, local_path, pages, soup


def test_no_dead_link_or_anchor(site):
    read = cache(soup)
    links = {
        urljoin((site / name).as_uri(), tag.get("href") or tag["src"])
        for name in pages(site)
        for tag in read(site / name).select("[href], [src]")
    }
    data = (site / "_static/explorer-data.js").read_text().partition(" = ")[2].rstrip(";\n")
    for z, step in enumerate(json.loads(data)["steps"][1:], 1):
        links.add(f"{site.as_uri()}/{step['place']['href']}")
        if resolve(z, 300):
            links.add(f"{site.as_uri()}/{EXCLUSIONS}.html#row-{z}")
    dead = []
    for link in (each for each in links if each.startswith("file:")):
        path, anchor = local_path(link), urlsplit(link).fragment
        if not path.is_file() or (anchor and not read(path).find(id=anchor)):
            dead.append(link)
    for name in pages(site):
        anchors = [tag["id"] for tag in read(site / name).select("article [id]")]
        assert len(anchors) == len(set(anchors)), name
    assert len(links) > 500
    assert dead == []
