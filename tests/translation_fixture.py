"""A TeX file with the shape and figures of Bell's, and words made up for the tests."""

import re

from euler718.edition.printed import METHOD, TALLIES, transcription

HOSTILE = r"""<script>alert(1)</script> {eval}`6*7` :raw-html:`<b>` \input{/etc/hostname}
$\write18{touch pwned}$ $^^5cinput x$ $x^2^3$ $\frac$ \begin{verbatim}\relax\end{verbatim}

```{raw} html
<iframe src=x></iframe>
```
"""
# Only the title is not compared with the transcription, so only it can hold such things.
OPENING = rf"""\documentclass{{article}}
\begin{{document}}
\title{{A made-up title\footnote{{Made-up credit, 50\%. {HOSTILE} Email: nobody@example.org}}}}
\maketitle

1. Opening words on $232aa+1$, by Enestr{{\"o}}m's café---\emph{{true}} of $a$ and $a$.

2. From $232aa+1$ a display follows \[ 232aa+1=232xx+yy, \] with $232=8\cdot 29$.FIRST
Then \[ 232(aa-xx)=yy-1 \] and $y=1+58z$,SECOND and 232, $aa-xx=\frac{{1}}{{2}}z(29z+1)$, and
\[ aa-xx=\frac{{1}}{{2}}z(29z \pm 1). \]

3. Closing words: $1,2,3$ for $z$, $\frac{{1}}{{2}}z(29z \pm 1)$, two, $rs$, $aa-xx=(a+x)(a-x)$,
$a+x=r$, $a-x=s$, $a=\frac{{r+s}}{{2}}$, $a$, $r$ and $s$.
"""
TEX = {"≥": r"\geq ", "μ": r"\mu ", "≡": r"\equiv ", "±": r"\pm ", "·": r"\cdot "}


def footnote(lines):
    tex = re.sub(r"\(mod(\d)\)", r"\\pmod{\1}", " ".join(lines))
    formulas = (f"${each.translate(str.maketrans(TEX))}$" for each in tex.split())
    return rf"\footnote{{A note, with {{\em stress}} and {' and '.join(formulas)}.}}"


def tabular(spec, rows):
    body = "\\\\\n".join(rows)
    table = f"\\begin{{tabular}}{{{spec}}}\n{body}\n\\end{{tabular}}"
    return f"\n\n\\begin{{center}}\n{table}\n\\end{{center}}\n\n"


def formula(figures):
    tex = figures.replace(" ", ",").replace("·", r"\cdot ").replace("°", r"^{\circ}")
    return f"$k={tex}$"


def section_tex(label, entries):
    text, tables = f"{label}. Lead-in for the part", 0
    entries = [entry for entry in entries if entry[0] not in TALLIES]
    while entries:
        kind, figures = entries[0]
        if kind in ("row", "primes") or "°" in figures:
            size = 6 if "°" in figures else sum(k == kind for k, _ in entries)
        elif kind == "r" and " " in figures:
            size = 2
        else:
            size = int(kind == "a" and label in ("13", "15"))
        if size:
            run, entries = [figures for _, figures in entries[:size]], entries[size:]
            rows = [row.replace(": ", "&") if kind == "row" else formula(row) for row in run]
            tables += 1
            text += (
                tabular("r|l" if kind == "row" else "c", rows) + f"Past the {'abc'[tables]} table"
            )
        else:
            entries.pop(0)
            words = (
                word if re.fullmatch("[a-z]+", word) else formula(word) for word in figures.split()
            )
            text += " then " + " and ".join(words) + " million" * (kind == "millions")
    return text + ".\n"


def fixture_tex():
    source = transcription()
    parts = [section_tex(label, source[label].entries) for label in source if label not in METHOD]
    *first, second = source["2"].all("noted")
    opening = OPENING.replace("FIRST", footnote(first)).replace("SECOND", footnote([second]))
    return "\n".join([opening, *parts, "\\end{document}\n"])
