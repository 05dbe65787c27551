"""Line plots as inline SVG, for figures that run from 0 to 1 on both axes."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from lxml.builder import E

# Okabe and Ito's colours, which stay distinct for colour-blind readers.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9")
_SIDE, _LEFT, _TOP, _BOTTOM = 340, 52, 12, 48
_TICKS = (0, 0.2, 0.4, 0.6, 0.8, 1)

Point = tuple[float, float]


class Series(NamedTuple):
    name: str
    line: Sequence[Point]
    dots: Sequence[Point]


def plot(series: Sequence[Series], x_label: str, y_label: str, *, diagonal: bool = False) -> Any:
    width, height = _LEFT + _SIDE + _TOP, _TOP + _SIDE + _BOTTOM
    svg = E.svg(viewBox=f"0 0 {width} {height}", role="img")
    svg.append(E.title(f"{y_label} against {x_label}"))
    for tick in _TICKS:
        svg.append(_line([(tick, 0), (tick, 1)], "grid"))
        svg.append(_line([(0, tick), (1, tick)], "grid"))
        svg.append(_text(f"{tick:g}", (tick, -0.055), "middle"))
        svg.append(_text(f"{tick:g}", (-0.02, tick - 0.012), "end"))
    svg.append(_text(x_label, (0.5, -0.12), "middle"))
    upright = _text(y_label, (-0.11, 0.5), "middle")
    upright.set("transform", f"rotate(-90 {upright.get('x')} {upright.get('y')})")
    svg.append(upright)
    if diagonal:
        svg.append(_line([(0, 0), (1, 1)], "ideal"))
    for number, (name, line, dots) in enumerate(series):
        colour = COLOURS[number % len(COLOURS)]
        svg.append(_line(line, "series", stroke=colour))
        svg.extend(E.circle(cx=x, cy=y, r="4", fill=colour) for x, y in map(_placed, dots))
        label = _text(name, (0.97, 0.04 + 0.06 * (len(series) - 1 - number)), "end")
        label.set("style", f"fill: {colour}; font-weight: 600")
        svg.append(label)
    return svg


def _placed(point: Point) -> tuple[str, str]:
    return f"{_LEFT + point[0] * _SIDE:.1f}", f"{_TOP + (1 - point[1]) * _SIDE:.1f}"


def _line(points: Sequence[Point], style: str, **attributes: str) -> Any:
    corners = " ".join(",".join(_placed(point)) for point in points)
    return E.polyline({"class": style}, points=corners, **attributes)


def _text(text: str, point: Point, anchor: str) -> Any:
    x, y = _placed(point)
    return E.text(text, {"text-anchor": anchor}, x=x, y=y)
