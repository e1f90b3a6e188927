"""Text that stays text in LaTeX, Markdown, CSV and a terminal. Typst gets JSON strings."""

import re
import unicodedata

_LATEX = {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "`": r"\textasciigrave{}",
    "²": r"\textsuperscript{2}",
    "−": "$-$",
    "†": r"\dag{}",
    "‡": r"\ddag{}",
    "°": r"\textdegree{}",
    "…": r"\dots{}",
    **{character: "\\" + character for character in "&%$#_{}"},
    **{
        letter: f"$\\{name}$"
        for letter, name in zip(
            "αβθρστφΛ",
            ["alpha", "beta", "theta", "rho", "sigma", "tau", "phi", "Lambda"],
            strict=True,
        )
    },
}
_LATEX_LETTERS = re.compile("[ -~À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ£€–—’]")


def printable(text: str) -> str:
    """Control and direction characters, which a terminal would obey, spelled out."""
    return "".join(
        ascii(character)[1:-1]
        if unicodedata.category(character) in ("Cc", "Cf", "Cs", "Zl", "Zp")
        else character
        for character in text
    )


def latex(text: str) -> str:
    """A character that pdfLaTeX has no glyph for is given by its code point."""
    return "".join(
        _LATEX.get(character)
        or (character if _LATEX_LETTERS.match(character) else f"(U+{ord(character):04X})")
        for character in printable(text)
    )


def markdown(text: str) -> str:
    escaped = re.sub(r"([\\`*_\[\]|#$~])", r"\\\1", printable(text))
    return escaped.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def spreadsheet(text: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running a cell as a formula."""
    text = printable(text)
    numbers = re.fullmatch(r"[-+]?[\d.,\s]+(e[-+]?\d+)?", text)
    return "'" + text if text.lstrip()[:1] in tuple("=+-@") and not numbers else text
