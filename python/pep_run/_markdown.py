"""The LaTeX of a proof as Markdown with formulas, which every kind of notebook typesets.

It knows only the commands that the library writes. Users' text comes out as text.
"""

import re
import unicodedata

_TOKEN = re.compile(
    r"\$(?P<formula>(?:[^$\\]|\\mbox\{(?:[^{}]|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\})*\}|\\.)*)\$"
    r"|\\(?P<edge>begin|end)\{(?P<environment>\w+)\}"
    r"|\\char(?P<code>\d+)"
    r"|\\leftskip=(?P<indent>\d+)em"
    r"|\\(?P<accent>['`^\"~vcHru])\{(?P<base>\\i|\w)\}"
    r"|\\(?P<command>[A-Za-z]+\*?|\\\*?|.)"
    r"|(?P<plain>``|''|.)",
    re.DOTALL,
)
_ACCENTS = dict(
    zip("'`^\"~vcHru", "\u0301\u0300\u0302\u0308\u0303\u030c\u0327\u030b\u030a\u0306", strict=True)
)
_SIGNS = {
    **dict(dots="…", textendash="–", textemdash="—", ss="ß", o="ø", O="Ø", l="ł", L="Ł"),
    **dict(ae="æ", oe="œ", small="", allowbreak=""),
    **{sign: sign for sign in "%&#_ "},
}
_LIGATURES = {"``": "“", "''": "”", "`": "‘", "~": "\xa0"}
_FONTS = {"emph": "em", "textbf": "b", "texttt": "samp", "section*": "b"}
_BREAK = "\n\n"


class _Unknown(Exception):
    """A command that the library did not write when this was made."""


def _sign(token: re.Match[str]) -> str | None:
    """The characters of a token that is no markup."""
    if token["code"]:
        return chr(int(token["code"]))
    if token["accent"]:
        return unicodedata.normalize("NFC", token["base"][-1] + _ACCENTS[token["accent"]])
    if token["plain"] not in (None, "{", "}"):
        return _LIGATURES.get(token["plain"], token["plain"])
    return _SIGNS.get(token["command"])


def _text(characters: str) -> str:
    # MathJax finds no formula whose delimiter is in an element of its own.
    return "".join(
        sign
        if sign.isalnum() or sign in " ,;()'" or not sign.isascii()
        else f"<span>&#{ord(sign)};</span>"
        if sign in "$\\"
        else f"&#{ord(sign)};"
        for sign in characters
    )


def _box(source: str) -> str:
    """The inside of an `\\mbox` as mathematics, since notebooks know few commands of text."""
    pieces = []
    for token in _TOKEN.finditer(source):
        sign = _sign(token)
        if token["formula"] is not None:
            pieces.append(f"{{{token['formula']}}}")
        elif sign in ("$", "%", "&", "#", "_", "{", "}"):
            pieces.append(f"\\{sign}")
        elif sign in ("\\", "~", "^", "<", ">"):
            names = {"\\": "backslash", "~": "sim", "^": "wedge", "<": "lt", ">": "gt"}
            pieces.append(f"{{\\{names[sign]}}}")
        elif sign:
            pieces.append(f"\\text{{{sign}}}")
    return re.sub(r"(?:\\text\{.\})+", lambda run: f"\\text{{{run[0][6::8]}}}", "".join(pieces))


def _formula(source: str) -> str:
    while (start := source.find("\\mbox{")) >= 0:
        depth, inside = 0, start + len("\\mbox")
        for brace in re.finditer(r"\\.|[{}]", source[inside:]):
            depth += {"{": 1, "}": -1}.get(brace[0], 0)
            if depth == 0:
                break
        end = inside + brace.end()
        source = f"{source[:start]}{{{_box(source[inside:end])}}}{source[end:]}"
    source = source.replace("\\allowbreak", "").replace("<", "\\lt ").replace(">", "\\gt ")
    # Not every notebook takes a formula that touches a digit, or has a space at its end.
    return (
        f"<span>${{}}{source}{{}}$</span>"
        if source != source.strip()
        else f"<span>${source}$</span>"
    )


def _converted(body: str) -> str:
    pieces: list[str] = []
    closers: list[str] = []
    font = ""
    items = 0
    environment = ""
    in_label = False
    for token in _TOKEN.finditer(body):
        command, sign = token["command"], _sign(token)
        if in_label and sign in ("[", "]"):
            in_label = sign == "["
            pieces.append("<b>" if in_label else "</b>")
        elif sign is not None:
            pieces.append(_text(sign))
        elif token["formula"] is not None:
            pieces.append(_formula(token["formula"]))
        elif token["plain"] == "{":
            pieces.append("### " if font == "section*" else f"<{_FONTS[font]}>" if font else "")
            closers.append(_BREAK if font == "section*" else f"</{_FONTS[font]}>" if font else "")
            font = ""
        elif token["plain"] == "}":
            pieces.append(closers.pop() if closers else "")
        elif command in _FONTS:
            font = command
            pieces.append(_BREAK if command == "section*" else "")
        elif token["edge"]:
            environment = token["environment"] if token["edge"] == "begin" else ""
            items = 0
            pieces.append(_BREAK + ("> " if environment == "quote" else ""))
        elif token["indent"]:
            pieces.append("&emsp;" * int(token["indent"]))
        elif command == "item":
            items += 1
            in_label = body.startswith("[", token.end())
            pieces.append(f"\n{items}. " if environment == "enumerate" else "\n- ")
        elif command in ("par", "\\", "\\*"):
            pieces.append("<br>" if environment or command != "par" else _BREAK)
        else:
            raise _Unknown
    text = re.sub(r"(?: |<br>)*\n *", "\n", "".join(pieces))
    return re.sub(r"\n{3,}", _BREAK, re.sub(r" +", " ", text)).strip()


def of_latex(document: str) -> str | None:
    """The Markdown, unless the document has a command that is not known here."""
    body = document[document.find("\\section") :].removesuffix("\\end{document}\n")
    body = re.sub(r"(?<!\\)%\n", "", body).replace("\n\n", "\\par ").replace("\n", " ")
    try:
        return _converted(body)
    except _Unknown:
        return None
