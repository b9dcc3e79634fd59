"""From the library to the CSL processor: which style, what it is given, and the settings that adjust it."""
