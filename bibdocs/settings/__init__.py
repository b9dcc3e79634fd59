"""Settings: the schema, the checks on each value, and the layers that they come from."""

from bibdocs.settings.layers import resolve_settings
from bibdocs.settings.schema import NAMES, Settings
from bibdocs.settings.values import SettingsError, is_url

__all__ = ["NAMES", "Settings", "SettingsError", "is_url", "resolve_settings"]
