"""Text that stays text in LaTeX, Typst, Markdown, CSV and a terminal."""

import re
import unicodedata

_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau"
    " upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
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
    '"': r"\texttt{\char34}",
    "±": r"$\pm$",
    "×": r"$\times$",
    "≤": r"$\le$",
    "≥": r"$\ge$",
    "∞": r"$\infty$",
    **{
        letter: f"$\\{name}$"
        for letter, name in zip("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ", _GREEK.split(), strict=True)
    },
}
_LATEX_LETTERS = re.compile(
    "[ -~À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ£€–—‘’“”ĂăĆćČčĎďĚěĞğİıŁłŃńŇňŐőŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž]"
)


def printable(text: str) -> str:
    """Control and direction characters, which a terminal would obey, spelled out."""
    return "".join(
        ascii(character)[1:-1]
        if unicodedata.category(character) in ("Cc", "Cf", "Cs", "Zl", "Zp")
        or character in "\ufffe\uffff"
        else character
        for character in text
    )


def latex(text: str) -> str:
    """A character that pdfLaTeX has no glyph for is given by its code point."""
    escaped = "".join(
        _LATEX.get(character)
        or (character if _LATEX_LETTERS.match(character) else f"(U+{ord(character):04X})")
        for character in printable(text)
    )
    return re.sub(r"([-'])(?=\1)", r"\1{}", escaped)  # doubled, they would join into one sign


def typst(text: str) -> str:
    """A string literal, whose content Typst never takes for markup."""
    return '"' + printable(text).replace("\\", "\\\\").replace('"', '\\"') + '"'


def markdown(text: str) -> str:
    escaped = re.sub(r"([\\`*_\[\]|#$~])", r"\\\1", printable(text))
    return escaped.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def markdown_paragraph(text: str) -> str:
    """At the start of a line, further signs would begin a list or a rule."""
    return re.sub(r"^(\d*)([-+=]|(?<=\d)[.)])", r"\1\\\2", markdown(text.strip()))


def spreadsheet(text: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running a cell as a formula."""
    text = printable(text)
    numbers = re.fullmatch(r"[-+]?[\d.,\s]+(e[-+]?\d+)?", text)
    return "'" + text if text.lstrip()[:1] in tuple("=+-@") and not numbers else text
