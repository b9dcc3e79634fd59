"""Hostile samples, and a reader that shows what a browser would make of our HTML."""

from html.parser import HTMLParser

HOSTILE = (
    "<script>alert(1)</script>",
    '"><img src=x onerror=alert(1)>',
    "' onmouseover='alert(1)",
    "{{ x }} {% raw %} {# y #}",
    "</pre></li><!-- ]]>",
    "&lt;b&gt; &amp; &#60;",
    "[x](javascript:alert(1)) ![y](data:,z) <javascript:alert(1)>",
    "*a* _b_ `c` ~~d~~ $e$ ==f== ^^g^^ ++h++ :smile: [^i] [@j] a|b \\* {: onclick=x }",
)
UNSAFE_URLS = (
    "javascript:alert(1)",
    " JaVaScRiPt:alert(1)",
    "java\nscript:alert(1)",
    "\x01javascript:alert(1)",
    "javascript://https://example.org/%0aalert(1)",
    "data:text/html,<script>alert(1)</script>",
    "vbscript:x",
    "file:///home/doe/paper.pdf",
    "//example.org/x",
    "&#106;avascript:alert(1)",
    "https:",
    "",
)


class Parsed(HTMLParser):
    """A fragment's elements, as (tag, attributes), and its text."""

    def __init__(self, html):
        super().__init__()
        self.elements = []
        self.text = ""
        self.feed(html)
        self.close()

    def handle_starttag(self, tag, attrs):
        self.elements.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.text += data

    @property
    def tags(self):
        return [tag for tag, _ in self.elements]

    def values(self, name):
        return [attributes[name] for _, attributes in self.elements if name in attributes]
