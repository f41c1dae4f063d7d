"""Views of the service's responses. Each reads only the fields that it knows, and keeps the whole in `raw`."""
