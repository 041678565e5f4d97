import string
import unicodedata

import numpy as np
import pytest

from custom_components.ws2812.core.effects.font import typeset

ALPHABETS = {
    "ASCII": string.ascii_letters + string.digits + string.punctuation,
    "French": "aàâæcçeéèêëiîïoôœuùûüyÿ",
    "German and Nordic": "aäåáæoöøóuüúßðþ",
    "Spanish and Portuguese": "aáàâãeéêiínñoóôõuúü¿?¡!",
    "Polish": "aącćeęlłnńoósśzźż",
    "Czech and Slovak": "aácčdďeéěiílĺľnňrřŕsštťuúůyýzž",
    "Hungarian": "oóöőuúüű",
    "Romanian and Turkish": "aăâiîısșştțgğ",
    "Cyrillic": "абвгдеёжзийклмнопрстуфхцчшщъыьэюяєії",
    "Greek": "αβγδεζηθικλμνξοπρστυφχψωάέ",
}


def drawn(text):
    return "\n".join("".join(".#"[int(bit)] for bit in row) for row in typeset(text))


@pytest.mark.parametrize("letters", ALPHABETS.values(), ids=ALPHABETS)
def test_each_letter_of_an_alphabet_has_its_own_shape(letters):
    for case in (set(letters), set(letters.upper())):
        shapes = {drawn(letter): letter for letter in case}
        assert set(shapes.values()) == case
        assert drawn("□") not in shapes
        assert all(shape.count("\n") == 7 for shape in shapes)


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        (unicodedata.normalize("NFD", "Crème brûlée"), "Crème brûlée"),
        ("21℃", "21°C"),
        ("21º", "21°"),
        ("it’s “so” – yes…", 'it\'s "so" - yes...'),
        ("\ufeffa\u200bb\u00a0c", "ab c"),
        ("❤\ufe0f", "♥"),
        ("😀中한", "□□□"),
        ("ả", "a"),
    ],
)
def test_other_ways_to_type_the_same(typed, plain):
    assert drawn(typed) == drawn(plain)


def test_digits_are_equally_wide():
    assert len({typeset(digit).shape for digit in string.digits}) == 1


def test_no_character_breaks_it():
    points = [*range(0x2800), *np.random.default_rng(1).integers(0x2800, 0x110000, 3000)]
    assert {len(typeset(chr(point))) for point in points} == {8}
