"""Zotero's own translators, as npm's ztractor packs them, read the pages in Chromium."""

import pytest

from tests.support import METHOD, PRIMES, succeed

pytestmark = pytest.mark.slow
READ = """async (page) => {
    const { extractMetadata } = await import("/package/dist/index.js");
    return extractMetadata({ ...page, network: "deny" });
}"""
PROJECT = ("", "The euler718 project")
EULER_AND_BELL = [("Leonhard", "Euler"), ("Jordan", "Bell"), PROJECT]


def test_a_page_has_its_own_title_and_the_right_names(tool, visit, serve, site, tmp_path):
    succeed(tool("npm"), "pack", "ztractor@2.0.0", "--ignore-scripts", cwd=tmp_path)
    succeed(tool("tar"), "xzf", "ztractor-2.0.0.tgz", cwd=tmp_path)
    (tmp_path / "index.html").write_text('<link rel="icon" href="data:,">')
    home = serve(tmp_path)
    page = visit(f"{home}/")
    for address, title, names in [
        (METHOD, "§§1–3. The method", EULER_AND_BELL),
        (PRIMES, "§18. The primes", EULER_AND_BELL),
        ("commentary/why", "Why it works", [PROJECT]),
        ("tables/resolutions", "Table 1: Every resolution with a up to 300", [PROJECT]),
    ]:
        html = (site / f"{address}.html").read_text("utf-8")
        (item,) = page.evaluate(READ, {"url": f"{home}/{address}.html", "html": html})["items"]
        assert (item["itemType"], item["title"]) == ("bookSection", title)
        assert [(each.get("firstName", ""), each["lastName"]) for each in item["creators"]] == names
        assert all(name in item["bookTitle"] for name in ("Euler", "Bell", "version"))
