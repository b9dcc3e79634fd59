"""From bytes to a lossless tree: decoding, and one parser for the four dialects."""
