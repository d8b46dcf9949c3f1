"""Draw speed ratios as an SVG bar chart, with a panel for each race."""

from collections.abc import Iterator
from html import escape

WIDTH, ROW = 720, 18
LEFT, BAR_SPACE = 150, 510
LONGEST_BAR = 8  # a ratio; a longer bar is drawn broken, so that one outlier does not flatten the rest
AHEAD, BEHIND, INK = "#2a78b5", "#d1603d", "#24292f"


def x_of(ratio: float) -> float:
    return round(LEFT + min(ratio, LONGEST_BAR) / LONGEST_BAR * BAR_SPACE, 1)


def text(x: float, y: float, words: str, style: str = "") -> str:
    return f'<text x="{x:g}" y="{y:g}" {style}>{escape(words)}</text>'


def panel(top: int, title: str, ratios: dict[str, float]) -> Iterator[str]:
    yield text(12, top, title, 'font-size="14" font-weight="bold"')
    y = top
    for name, ratio in sorted(ratios.items(), key=lambda item: -item[1]):
        y += ROW
        yield text(LEFT - 8, y + 4, name, 'text-anchor="end"')
        yield (f'<rect x="{LEFT}" y="{y - 7}" width="{x_of(ratio) - LEFT:.1f}" height="{ROW - 4}" '
               f'fill="{AHEAD if ratio >= 1 else BEHIND}"/>')
        if ratio > LONGEST_BAR:
            yield f'<path d="M{x_of(ratio) - 26} {y + 8}l6 -16h5l-6 16z" fill="#fff"/>'
        yield text(max(x_of(ratio), x_of(1)) + 5, y + 4, f"{ratio:.1f}x")
    yield f'<path d="M{x_of(1)} {top + 8}V{y + 12}" stroke="{INK}" stroke-dasharray="3 2"/>'
    yield text(x_of(1), y + 25, "level with the peer", 'text-anchor="middle" font-size="10"')
    if max(ratios.values()) > LONGEST_BAR:
        yield text(x_of(LONGEST_BAR), y + 25,
                   f"a broken bar is cut off at {LONGEST_BAR}x", 'text-anchor="end" font-size="10"')


def draw(panels: dict[str, dict[str, float]]) -> str:
    shapes: list[str] = []
    top = 26
    for title, ratios in panels.items():
        shapes += panel(top, title, ratios)
        top += (len(ratios) + 3) * ROW
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{top - ROW}" '
        f'font-family="sans-serif" font-size="12" fill="{INK}">',
        "<title>How many times faster awkbox is than its peers</title>",
        '<rect width="100%" height="100%" fill="#fff"/>', *shapes, "</svg>\n"])
