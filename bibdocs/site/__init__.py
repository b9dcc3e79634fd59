"""From all pages' citations and list requests to which list holds what, with labels, anchors and links."""
