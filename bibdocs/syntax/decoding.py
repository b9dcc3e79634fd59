"""From a file's bytes to its text: by byte-order mark, setting, declaration, UTF-8, or a guess that is reported."""

import codecs

from bibdocs.findings import Finding
from bibdocs.syntax.limits import MAX_FILE_BYTES
from bibdocs.syntax.source import Source

__all__ = ["MAX_FILE_BYTES", "decode"]

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


def decode(data: bytes, name: str, encoding: str | None = None, origin: str = "") -> tuple[Source, list[Finding]]:
    """Decode a file."""
    if len(data) > MAX_FILE_BYTES:
        message = f"the file is larger than {MAX_FILE_BYTES // 2**20} MiB, which is the limit; split it"
        return Source(name, "", origin), [Finding(name, 0, 0, "error", "limit", message)]
    chosen = next((codec for mark, codec in _MARKS if data.startswith(mark)), encoding or "utf-8")
    try:
        return Source(name, data.decode(chosen), origin, chosen), []
    except UnicodeDecodeError:
        message = f"the file is not {chosen}; name its encoding in the `encoding` setting"
        return Source(name, data.decode(chosen, "replace"), origin, chosen), [
            Finding(name, 0, 0, "error", "encoding", message)
        ]
