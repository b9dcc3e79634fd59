"""From parsed files to entries with typed values: aliases, inheritance, names, dates, links and rich text."""
