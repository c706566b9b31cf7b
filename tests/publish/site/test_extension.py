import re

import pytest
from markdown import markdown

from exposite.publish.site.extension import GENERATED
from exposite.publish.site.mathml import generated_mathml, mathml
from exposite.rules import rule_sets
from tests.publish.test_derivations import page
from tests.support import assessed, device, transmitter

PAGE = page(assessed(device(transmitter("a", gain=["1 dBi", "-2 dBi"]), transmitter("b"), rules=list(rule_sets()))))


def test_formulas_in_a_users_page_become_mathml():
    rendered = markdown("So $P_1 < 2$ holds.\n\n$$\\frac{a}{b}$$", extensions=["exposite"])
    assert "<math><msub><mi>P</mi><mn>1</mn></msub><mo>&#x0003C;</mo><mn>2</mn></math>" in rendered
    assert '<math display="block"><mfrac><mi>a</mi><mi>b</mi></mfrac></math>' in rendered


@pytest.mark.parametrize("text", ["It costs $5 and $10.", "`$x$`", "    $x$", r"Broken: $\frac{1}^^$"])
def test_what_is_no_formula_stays(text):
    rendered = markdown(text, extensions=["exposite"])
    assert ("<math" in rendered, rendered.count("$")) == (False, 2)


def test_converting_each_shape_once_gives_what_converting_each_formula_gives():
    formulas = set(re.findall(r"\$([^$]+)\$", PAGE))
    assert len(formulas) > 50
    assert [generated_mathml(latex) for latex in formulas] == [mathml(latex) for latex in formulas]


def test_our_rendering_of_tables_has_the_cells_of_the_general_parser():
    def cells(rendered):
        same = re.sub(r"<(/?)strong>", r"<\1b>", rendered).replace(".md", ".html")
        return re.findall(r"<t[dh](?: [^>]*)?>(.*?)</t[dh]>", same)

    tables = "\n\n".join(re.findall(r"<!-- table: \w+ -->\n\n(?:\|.*\n)+", PAGE))
    ours = cells(markdown(f"{GENERATED}\n\n{tables}", extensions=["exposite"]))
    assert len(ours) > 500
    # Ours leaves out the empty header that Markdown needs for a list of properties.
    assert ours == cells(markdown(tables, extensions=["exposite", "tables"]).replace("<th></th>", ""))
