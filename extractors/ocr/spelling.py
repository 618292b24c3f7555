"""A phrase to its words. The ink decides what is a footnote mark, and a figure is read again but never repaired."""

import re

from extractors.ocr.image import Image
from extractors.ocr.ink import count_tall, tails, with_raised_mark
from extractors.ocr.layout import Phrase
from extractors.ocr.recognizer import STRIP_HEIGHT, Character, recognise
from extractors.ocr.spacing import divide

ABOVE, BELOW = 1.4, 0.5
"""The strip that the model sees, in heights of a capital from the baseline."""
LETTER_PIXELS = 18
"""The model drops letters that get less of its strip than this, and more only costs time."""
SURE = 0.85
NOISE_BELOW = 0.6
HALF_SEEN = 0.03
_DIGIT_PLACE = re.compile(r"\d[,.]?\0(?![a-zA-Z]{2})|(?<![a-zA-Z])\0[,.]?\d|^\0$")
_COMMA_PLACE = re.compile(r"\d\0\d{3}[,.]\d{3}|\d[,.]\d{3}\0\d{3}")
_DIGIT = re.compile(r"\d")
_FIGURE = re.compile(r"[^a-zA-Z]*[a-zA-Z]?[^a-zA-Z]*")
_MIXED_GROUPS = re.compile(r"\d,\d{3}\.\d{3}|\d\.\d{3}[,.]\d{3}")

Spelt = tuple[str, Phrase]
"""A word, and the part of the phrase that it covers."""


def spell(phrase: Phrase, gray: Image, ink: Image) -> list[Spelt]:
    if not phrase.letters:
        return [("-", phrase)]
    characters = _read(phrase, gray)
    # A lone 0 shares its certainty with every round letter, and is confirmed later like any figure.
    if _certainty(characters) < NOISE_BELOW and _text(characters) != "0":
        return []
    return [word for letters, part in divide(characters, phrase, ink) for word in _finish(letters, part, gray, ink)]


def legibility(phrase: Phrase, gray: Image) -> float:
    """The share of a phrase's letters that the model is sure of; low for a page that is upside down."""
    return min(sum(c.certainty > SURE for c in _read(phrase, gray) if c.text != " ") / phrase.letters, 1.0)


def _read(phrase: Phrase, gray: Image, squeeze: float | None = None) -> list[Character]:
    strip = phrase.band(gray, ABOVE, BELOW)
    natural_width = strip.shape[1] * STRIP_HEIGHT / strip.shape[0]
    squeeze = squeeze or min(max(LETTER_PIXELS * phrase.letters / natural_width, 0.8), 1.2)
    return _with_second_thoughts(recognise(strip, squeeze))


def _with_second_thoughts(characters: list[Character]) -> list[Character]:
    """1, I and l can be one shape, as can a point and an underlined comma. Only what the model half saw is taken."""
    characters = list(characters)
    for index in (*range(len(characters)), *reversed(range(len(characters)))):
        this = characters[index]
        if this.second_chance > HALF_SEEN and this.text in ("." if this.second == "," else "Il|OoS"):
            spelt = ["" if other.text == " " and other.certainty < 0.9 else other.text for other in characters]
            around = "".join([*spelt[:index], "\0", *spelt[index + 1 :]]).strip()
            if (_COMMA_PLACE if this.second == "," else _DIGIT_PLACE).search(around):
                characters[index] = this._replace(text=this.second, certainty=this.certainty + this.second_chance)
    return characters


def _text(characters: list[Character]) -> str:
    return "".join(character.text for character in characters).replace(" ", "")


def _certainty(characters: list[Character]) -> float:
    return sum(character.certainty for character in characters) / max(len(characters), 1)


def _finish(letters: list[Character], word: Phrase, gray: Image, ink: Image) -> list[Spelt]:
    text = _text(letters)
    if not _DIGIT.search(text):
        return [(text, word)]
    if text[-1] not in "\"'" and (parts := with_raised_mark(word, ink)):
        body, mark = parts
        spelt = (_confirmed(_read(body, gray, 1.0), body, gray, ink), body), (_text(_read(mark, gray, 1.0)), mark)
        return [(text, part) for text, part in spelt if text]
    return [(_confirmed(letters, word, gray, ink), word)]


def _confirmed(letters: list[Character], word: Phrase, gray: Image, ink: Image) -> str:
    """A doubtful figure is read again on its own. If that does not settle it, its digits become question marks."""
    text = _text(letters)
    if not _DIGIT.search(text):
        return text
    seen, shapes, hanging = set(), count_tall(word, ink), tails(word, ink)
    for squeeze in (None, 1.1, 1.5):
        reading = _read(word, gray, squeeze) if squeeze else letters
        candidate = _with_commas(_text(reading), hanging)
        # The model can be sure of each digit and yet skip one of a pair, which the count of shapes gives away.
        if len(re.sub(r"[,.]", "", candidate)) + candidate.count("%") < shapes or _MIXED_GROUPS.search(candidate):
            continue
        if candidate in seen or (reading and all(c.certainty >= SURE for c in reading if c.text != " ")):
            return candidate
        seen.add(candidate)
    return _DIGIT.sub("?", text) if _FIGURE.fullmatch(text) else text


def _with_commas(text: str, hanging: list[bool]) -> str:
    places = [match.start() for match in re.finditer(r"[,.]", text)]
    if len(places) != len(hanging):
        return text
    commas = {place for place, hangs in zip(places, hanging, strict=True) if hangs}
    return "".join("," if place in commas else character for place, character in enumerate(text))
