import re
from xml.etree import ElementTree

import pytest

from riskcity.course import catalogue
from riskcity.course.editions import notebooks
from riskcity.course.editions.markup import text_html


def as_read(latex):
    html = re.sub(r"<mspace[^>]*>", " ", text_html(f"${latex}$"))
    return "".join(ElementTree.fromstring(html).itertext())


@pytest.mark.parametrize(
    ("latex", "words"),
    [
        (r"z \sin\theta \cos\theta", "z sin θ cos θ"),
        (r"z \cos^2\theta", "z cos2 θ"),
        (r"B \times \ln 20", "B×ln 20"),
        (r"\ln(x)", "ln(x)"),
    ],
)
def test_a_function_stands_apart_from_its_neighbours(latex, words):
    assert as_read(latex) == words


def test_a_large_number_is_one_number():
    assert "<mn>1,000,000</mn>" in text_html("$5 / 1{,}000{,}000$")
    assert "<msup><mn>30,000</mn><mn>2</mn></msup>" in text_html("$30{,}000^2$")
    assert "<mn>1</mn>" in text_html("$f(1, 2)$")


def test_every_formula_of_the_course_keeps_its_shape():
    course = catalogue.current()
    for page in (*course.entries, *course.pages):
        text = [c.source for c in notebooks.read(page.path).cells if c.cell_type == "markdown"]
        for formula in re.findall(r"<math.*?</math>", "".join(map(text_html, text)), re.S):
            for part in ElementTree.fromstring(formula).iter():
                if part.tag.endswith(("}msup", "}msub", "}mfrac")):
                    assert len(part) == 2, (page.name, formula)
