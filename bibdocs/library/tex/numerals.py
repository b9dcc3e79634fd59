"""The commands that turn a number into text: \\char, \\RN and \\nth."""

import re


def character(code: str) -> str:
    """The operand of \\char: a decimal, "hexadecimal or 'octal number, or `a character."""
    if code.startswith("`"):
        return code[-1]
    try:
        text = chr(int(code.lstrip("\"'"), {'"': 16, "'": 8}.get(code[:1], 10)))
    except (ValueError, OverflowError):
        return ""
    return text if text.isprintable() else ""


def roman(number: str) -> str:
    if not re.fullmatch("[0-9]{1,3}", number):
        return number
    digits = ("", "a", "aa", "aaa", "ab", "b", "ba", "baa", "baaa", "ac")
    places = zip(number.zfill(3), ("CDM", "XLC", "IVX"), strict=True)
    return "".join(digits[int(digit)].translate(str.maketrans("abc", letters)) for digit, letters in places)


def ordinal(number: str) -> str:
    if number[-2:-1] == "1":
        return number + "th"
    return number + {"1": "st", "2": "nd", "3": "rd"}.get(number[-1:], "th")
