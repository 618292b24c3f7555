"""What is made of the model's answers, which are given here in its place."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

pytest.importorskip("cv2")
pytest.importorskip("onnxruntime")

from extractors.ocr import spelling
from extractors.ocr.layout import Phrase, find_phrases, ink_runs
from extractors.ocr.recognizer import Character
from extractors.ocr.spacing import parts

PITCH, HEIGHT = 16, 20


def answer(text, certainty=1.0, hesitant=False):
    second, chance = {"I": "1", ".": ","}, 0.1 * hesitant
    return [Character(c, PITCH * (index + 0.5), certainty, second.get(c, "0"), chance) for index, c in enumerate(text)]


@pytest.fixture
def spelt(monkeypatch):
    def spell(printed, *answers, tails=False):
        ink = np.zeros((60, PITCH * len(printed)), np.uint8)
        for index, character in enumerate(printed):
            ink[40 - HEIGHT : 40, PITCH * index + 1 : PITCH * (index + 1) - 1] = 1
            if character in ",.":
                ink[:, PITCH * index : PITCH * (index + 1)] = 0
                ink[36 : 45 if character == "," and tails else 40, PITCH * index + 6 : PITCH * index + 10] = 1
        given = iter(answers)
        monkeypatch.setattr(spelling, "recognise", lambda strip, squeeze: next(given))
        phrase = Phrase(0, ink.shape[1], 40, HEIGHT, len(printed))
        return [text for text, _ in spelling.spell(phrase, 255 - 255 * ink, ink)]

    return spell


def test_a_doubtful_figure_stands_if_it_is_read_the_same_way_again(spelt):
    assert spelt("1,238", answer("1,238", 0.7), answer("1,238", 0.7)) == ["1,238"]


def test_a_figure_that_is_read_differently_each_time_loses_its_digits(spelt):
    assert spelt("1,238", answer("1,238", 0.7), answer("1,233", 0.7), answer("1,288", 0.7)) == ["?,???"]


def test_a_skipped_digit_is_noticed_however_sure_the_model_is(spelt):
    assert spelt("1100", answer("110"), answer("110"), answer("1100")) == ["1100"]
    assert spelt("1100", *[answer("110")] * 3) == ["???"]


def test_a_point_among_commas_is_changed_only_if_the_model_hesitated(spelt):
    assert spelt("5,587,064", answer("5,587.064", hesitant=True)) == ["5,587,064"]
    assert spelt("5,587,064", *[answer("5,587.064")] * 3) == ["?,???.???"]
    assert spelt("7.125", answer("7.125", hesitant=True)) == ["7.125"]


def test_a_mark_that_hangs_below_the_digits_is_a_comma(spelt):
    assert spelt("48,275.5", answer("48.275.5"), tails=True) == ["48,275.5"]


def test_a_letter_becomes_a_digit_only_beside_digits(spelt):
    assert spelt("2011", answer("201I", hesitant=True)) == ["2011"]
    assert spelt("III", answer("III", hesitant=True)) == ["III"]


def test_noise_gives_no_word(spelt):
    assert spelt("xx", answer("xx", 0.3)) == []


@pytest.mark.parametrize(
    ("before", "after", "space", "gap", "expected"),
    [
        ("5", "41,704", 0.9, 0.15, False),
        ("201", "1", 0.6, 0.55, False),
        ("0", "40,243", 0.9, 0.5, True),
        ("0", "40,243", 0.0, 0.95, True),
        ("30,", "2021", 0.0, 0.45, True),
        ("30,", "202", 0.0, 0.45, False),
        ("benefi", "ts", 0.7, 0.2, False),
        ("net", "assets", 0.0, 0.5, True),
    ],
)
def test_words_part_by_the_gap_between_them(before, after, space, gap, expected):
    assert parts(before, after, space, gap, usual_gap=0.15) is expected


@given(st.lists(st.booleans(), max_size=40), st.integers(1, 5))
def test_runs_cover_all_ink_and_are_divided_by_wide_gaps_only(columns, gap):
    runs = ink_runs(np.array(columns, bool), gap)
    assert sum(sum(columns[start:end]) for start, end in runs) == sum(columns)
    assert all(columns[start] and columns[end - 1] for start, end in runs)
    assert all(runs[index][0] - runs[index - 1][1] >= gap for index in range(1, len(runs)))


@given(st.lists(st.tuples(*[st.integers(0, 150)] * 2, *[st.integers(1, 40)] * 2), max_size=30))
def test_any_blots_give_phrases_that_lie_on_the_page(blots):
    ink = np.zeros((160, 160), np.uint8)
    for left, top, width, height in blots:
        ink[top : top + height, left : left + width] = 1
    phrases, clean = find_phrases(ink)
    assert (clean <= ink).all()
    assert all(0 <= phrase.left < phrase.right <= 160 and phrase.band(ink).size for phrase in phrases)
