"""Figures and tables as objects that a notebook renders, and that give plain text elsewhere."""

from __future__ import annotations


class Svg:
    """A figure. `str` gives its SVG."""

    def __init__(self, svg: str) -> None:
        self._svg = svg

    def _repr_svg_(self) -> str:
        return self._svg

    def __str__(self) -> str:
        return self._svg

    def __repr__(self) -> str:
        return "<fsac figure>"


class Markdown:
    """A table, which is plain text outside a notebook."""

    def __init__(self, markdown: str, text: str) -> None:
        self._markdown = markdown
        self._text = text

    def _repr_markdown_(self) -> str:
        return self._markdown

    def __repr__(self) -> str:
        return self._text.rstrip("\n")
