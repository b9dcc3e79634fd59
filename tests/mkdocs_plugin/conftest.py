import shutil

import pytest

from tests.mkdocs_plugin.sites import build_site, write, write_site

# Compiling and copying a real theme costs more than all the rest of a small build.
BARE_THEME = """<html><head>
{% for path in config.extra_css %}<link rel="stylesheet" href="{{ path | url }}">{% endfor %}
<title>{{ page.title }}</title></head><body><nav>{% for item in page.toc recursive %}
<div><a href="{{ item.url }}">{{ item.title }}</a>{{ loop(item.children) }}</div>
{% endfor %}</nav><main>{{ page.content }}</main></body></html>"""


@pytest.fixture
def site(tmp_path, monkeypatch):
    """Takes the arguments of `write_site`, builds the site, and checks its links and that it gave no warning."""
    monkeypatch.chdir(tmp_path)
    write(tmp_path, {"theme/main.html": BARE_THEME})

    def site(*arguments, warns=False, **options):
        shutil.rmtree(tmp_path / "docs", ignore_errors=True)
        write_site(tmp_path, *arguments, **{"theme": {"name": None, "custom_dir": "theme"}, **options})
        built = build_site(tmp_path)
        built.check()
        assert bool(built.warnings) == warns, built.warnings
        return built

    return site
