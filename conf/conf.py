"""Sphinx settings. Build with: sphinx-build -c conf docs build/html"""

import sys
from pathlib import Path

# These pages run the code that lies beside them, even if Python has another copy installed.
sys.path.insert(1, str(Path("..").resolve()))

from euler718.version import WHEEL_NAME, __version__

project = "euler718"
author = "Leonhard Euler (the paper) and the euler718 project (the rest)"
# Who wrote the edition. Every page, notebook and book takes its credit from this sentence.
edition_credit = (
    "The edition’s own words and code are model-written, that is, written by a language model."
)
version = release = __version__
extensions = ["euler718.site.extension", "sphinx.ext.autodoc"]
# The extension adds to these, so that Sphinx sees the edition's own files and no others.
templates_path, html_static_path, exclude_patterns = [], [], []
nitpicky = True
nitpick_ignore_regex = [("py:class", r"collections\.abc\..*|int|str|bool|bytes")]
autodoc_typehints = "signature"
autodoc_member_order = "bysource"
highlight_language = "text"

numfig = True
numfig_secnum_depth = 0
numfig_format = {"figure": "Figure %s", "table": "Display %s"}  # "Table" is for the citable ones
math_numfig = False
suppress_warnings = ["myst.strikethrough"]  # the books have it too

myst_enable_extensions = """
    amsmath attrs_block attrs_inline colon_fence deflist dollarmath fieldlist html_admonition
    html_image strikethrough substitution tasklist
""".split()
myst_substitutions = {"wheel": WHEEL_NAME}
myst_dmath_allow_digits = False  # "$12 and $30" is no formula
myst_heading_anchors = 3
myst_footnote_sort = False  # a footnote stays with its section
nb_execution_mode = "inline"  # so that {eval} can put a result in a sentence
nb_execution_raise_on_error = True
nb_execution_timeout = 600
nb_kernel_rgx_aliases = {".*": "python3"}  # the one in conf/jupyter
nb_eval_name_regex = ".+"
nb_output_stderr = "error"
nb_render_markdown_format = "myst"
# A result that offers both a formula and a picture of it, as SymPy's can, stays a formula.
nb_mime_priority_overrides = [("*", "text/markdown", 34), ("*", "text/latex", 35)]
nb_mime_priority_overrides += [("latex", "text/latex", 15)]

html_theme = "sphinx_book_theme"
html_title = "Euler’s E718"
html_math_renderer = "mathml"
html_css_files = ["edition.css"]
html_js_files = ["edition.js", "printing.js"]
html_favicon = "static/favicon.svg"
html_copy_source = html_use_index = html_domain_indices = html_show_copyright = False
html_context = {"default_mode": "auto"}
html_sidebars = {"**": ["navbar-logo.html", "search-button-field.html", "sbt-sidebar-nav.html"]}
html_theme_options = {
    "article_header_end": ["edition-buttons.html"],
    "back_to_top_button": False,
    "collapse_navbar": True,
    "footer_content_items": ["edition-footer.html"],
    "max_navbar_depth": 1,
    "pygments_light_style": "a11y-high-contrast-light",
    "pygments_dark_style": "a11y-high-contrast-dark",
    "search_bar_text": "Search words or numbers",
    "secondary_sidebar_items": [],
}

TITLE = "An easy method for finding many very large prime numbers"

latex_engine = "xelatex"
latex_documents = [("index", "euler718.tex", TITLE, author, "manual")]
latex_domain_indices = latex_use_xindy = False
latex_table_style = ["booktabs"]
latex_elements = {
    "papersize": "a4paper",
    "extraclassoptions": "oneside,openany",
    "babel": r"\usepackage[english]{babel}",
    "fncychap": "",
    "fontpkg": "",
    "figure_align": "H",
    "tableofcontents": r"\renewcommand{\contentsname}{Contents}\sphinxtableofcontents",
    "makeindex": "",
    "printindex": "",
    "sphinxsetup": "hmargin=28mm, vmargin=28mm, TitleColor=black, verbatimwithframe=false, "
    # The marks on a wrapped line would be copied with it, or be taken for signs of its numbers.
    "verbatimforcewraps, verbatimcontinued={}, verbatimvisiblespace={}",
    "preamble": Path("templates/preamble.tex").read_text("utf-8"),
}

epub_basename = "euler718"
epub_title = TITLE
epub_uid = epub_identifier = f"euler718-{version}"
epub_contributor = epub_publisher = "The euler718 project"
epub_description = f"Euler’s paper E718, with commentary and recomputed tables. {edition_credit}"
epub_copyright = "No licence is stated."
epub_css_files = ["book.css"]
epub_exclude_files = [f"_static/{p.name}" for p in Path("static").iterdir() if p.name != "book.css"]
epub_use_index = False
epub_show_urls = "no"
