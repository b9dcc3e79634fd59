"""TeX maths as MathML, which browsers show with no script."""

from bibdocs.writers.characters import escape
from bibdocs.writers.math_tree import MathNode, parse_math


def math_html(tex: str) -> str:
    """A `math` element; for maths that cannot be read, its TeX as text."""
    row = parse_math(tex)
    if row is None:
        return escape(tex)
    return f'<math xmlns="http://www.w3.org/1998/Math/MathML">{"".join(map(_element, row.children))}</math>'


def _element(node: MathNode) -> str:
    # Every element costs a search indexer time, and a row of one changes only how an operator is spaced.
    if node.tag == "mrow" and len(node.children) == 1 and node.children[0].tag != "mo":
        return _element(node.children[0])
    attributes = "".join([f' {name}="{value}"' for name, value in node.attributes])
    return f"<{node.tag}{attributes}>{escape(node.text)}{''.join(map(_element, node.children))}</{node.tag}>"
