"""Writes seeded random SVG documents that combine features."""
import random
from collections.abc import Callable

SIDE = 200
COLORS = 'teal tomato gold navy orchid olive #39c8 black'.split()
ALIGNS = ['none'] + [f'x{x}Y{y} {fit}' for x in ('Min', 'Mid', 'Max') for y in ('Min', 'Mid', 'Max')
                     for fit in ('meet', 'slice')]


class Author:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.definitions: list[str] = []

    def number(self, low: float, high: float) -> str:
        return f'{self.random.uniform(low, high):.2f}'

    def numbers(self, count: int, low: float, high: float) -> str:
        return ' '.join(self.number(low, high) for _ in range(count))

    def pick(self, *choices: str) -> str:
        return self.random.choice(choices)

    def maybe(self, chance: float, make: Callable[[], str]) -> str:
        return make() if self.random.random() < chance else ''

    def length(self, low: float, high: float) -> str:
        unit, pixels = self.random.choice([('', 1)] * 4 + [('%', 2), ('em', 16), ('mm', 3.78)])
        return self.number(low / pixels, high / pixels) + unit

    def rectangle(self) -> str:
        return (f'x="{self.length(0, 80)}" y="{self.length(0, 80)}" '
                f'width="{self.length(50, 120)}" height="{self.length(50, 120)}"')

    def region(self) -> str:
        """Has no percentages, which Chromium takes from the wrong viewport for a pattern or a mask."""
        return f'x="{self.number(0, 60)}" y="9" width="{self.number(50, 120)}" height="{self.number(50, 120)}"'

    def transform(self) -> str:
        return self.pick(f'translate({self.numbers(2, -30, 30)})', f'rotate({self.number(-180, 180)} 100 100)',
                         f'scale({self.numbers(2, .6, 1.4)})', f'skewX({self.number(-25, 25)})',
                         'matrix(-1 0 0 1 200 0)')

    def view_box(self) -> str:
        return self.maybe(.7, lambda: f'viewBox="{self.numbers(2, -20, 20)} {self.numbers(2, 120, 260)}" '
                                      f'preserveAspectRatio="{self.pick(*ALIGNS)}"')

    def define(self, tag: str, attributes: str, content: str) -> str:
        name = f'd{len(self.definitions)}'
        self.definitions.append(f'<{tag} id="{name}" {attributes}>{content}</{tag}>')
        return f'#{name}'

    def gradient(self) -> str:
        stops = ''.join(f'<stop offset="{i / 2}" stop-color="{self.pick(*COLORS)}"/>' for i in range(3))
        units, size = self.random.choice([('userSpaceOnUse', SIDE), ('objectBoundingBox', 1)])
        common = (f'gradientUnits="{units}" spreadMethod="{self.pick("pad", "reflect", "repeat")}" '
                  + self.maybe(.3, lambda: f'gradientTransform="rotate({self.number(-40, 40)})" '))
        near, far = self.number(.3 * size, .5 * size), self.number(.6 * size, size)
        if self.random.random() < .5:
            return self.define('linearGradient', f'{common}x1="{near}" x2="{far}" y2="{near}"', stops)
        circles = f'cx="{size / 2}" cy="{size / 2}" r="{size / 2}" fx="{near}" fr="{self.number(0, size / 10)}"'
        return self.define('radialGradient', common + circles, stops)

    def pattern(self, depth: int) -> str:
        tile = self.pick(f'width="{self.number(.3, .7)}" height="{self.number(.3, .7)}"',
                         f'patternUnits="userSpaceOnUse" {self.region()}')
        turn = self.maybe(.3, lambda: f'patternTransform="{self.transform()}"')
        return self.define('pattern', f'{tile} {self.view_box()} {turn}', self.element(depth - 1))

    def paint(self, depth: int) -> str:
        chance = self.random.random()
        if chance < .7:
            return self.pick(*COLORS)
        return f'url({self.gradient() if chance < .92 or depth < 1 else self.pattern(depth)})'

    def marker(self) -> str:
        attributes = (f'viewBox="0 0 10 10" refX="{self.number(0, 10)}" refY="5" markerWidth="{self.number(2, 5)}" '
                      f'orient="{self.pick("auto", "auto-start-reverse", "30")}"')
        arrow = f'<path d="M0 0 12 5 0 10Z" fill="{self.pick("context-stroke", "red")}"/>'
        return self.define('marker', attributes, arrow)

    def filter(self) -> str:
        primitives = [f'<feGaussianBlur stdDeviation="{self.numbers(2, 2, 6)}"/>', '<feOffset dx="9" dy="-6"/>',
                      f'<feColorMatrix type="hueRotate" values="{self.number(0, 360)}"/>',
                      '<feDropShadow dx="6" dy="6" stdDeviation="3"/>',
                      '<feBlend in2="SourceGraphic" mode="multiply"/>',
                      f'<feComposite in2="SourceAlpha" operator="{self.pick("in", "xor", "atop")}"/>']
        return self.define('filter', f'color-interpolation-filters="{self.pick("sRGB", "linearRGB")}"',
                           ''.join(self.random.sample(primitives, 2)))

    def clip(self, depth: int) -> str:
        if self.random.random() < .3:
            return self.define('clipPath', 'clipPathUnits="objectBoundingBox"', '<circle cx=".5" cy=".4" r=".5"/>')
        return self.define('clipPath', self.maybe(.3, lambda: f'transform="{self.transform()}"'),
                           self.shape(0) + self.maybe(.5, lambda: self.shape(depth - 1)))

    def mask(self, depth: int) -> str:
        units = self.maybe(.3, lambda: f'maskUnits="userSpaceOnUse" {self.region()}')
        return self.define('mask', f'{units} mask-type="{self.pick("alpha", "luminance")}"',
                           '<rect width="200" height="200" fill="white" opacity=".4"/>' + self.element(depth - 1))

    def effects(self, depth: int, has_own_box: bool = True) -> str:
        chance = .12 if depth > 0 else 0
        return ''.join([
            self.maybe(.35, lambda: f' transform="{self.transform()}"'),
            self.maybe(.12, lambda: f' opacity="{self.number(.3, .9)}"'),
            self.maybe(chance, lambda: f' clip-path="url({self.clip(depth)})"'),
            self.maybe(chance / 2, lambda: f' mask="url({self.mask(depth)})"'),
            self.maybe(chance / 2, lambda: f' filter="url({self.filter()})"'),
            self.maybe(chance, lambda: ' style="%s"' % self.pick(
                'mix-blend-mode: multiply', 'isolation: isolate', 'clip-path: ellipse(45% 35%) fill-box',
                'rotate: 20deg; transform-origin: center' + ('; transform-box: fill-box' if has_own_box else '')))])

    def stroke(self, depth: int) -> str:
        return (f' stroke="{self.paint(depth)}" stroke-width="{self.length(3, 10)}"'
                f' stroke-linecap="{self.pick("butt", "round", "square")}"'
                f' stroke-linejoin="{self.pick("miter", "round", "bevel")}"'
                + self.maybe(.2, lambda: f' stroke-dasharray="{self.numbers(3, 8, 30)}"')
                + self.maybe(.1, lambda: ' vector-effect="non-scaling-stroke"')
                + self.maybe(.2, lambda: ' paint-order="stroke"'))

    def shape(self, depth: int) -> str:
        ink = f'fill="{self.paint(depth)}"' + self.maybe(.5, lambda: self.stroke(depth)) + self.effects(depth)
        kind = self.pick('rect', 'ellipse', 'polygon', 'path', 'path', 'text')
        if kind == 'rect':
            return f'<rect {self.rectangle()} rx="{self.pick("0", self.length(4, 40))}" {ink}/>'
        if kind == 'ellipse':
            return f'<ellipse cx="{self.length(60, 140)}" cy="50%" rx="{self.length(20, 70)}" ry="40" {ink}/>'
        if kind == 'text':
            return (f'<text x="100" y="{self.number(60, 150)}" font-family="DejaVu Sans" '
                    f'font-size="{self.number(30, 60)}" '
                    f'text-rendering="geometricPrecision" text-anchor="{self.pick("start", "middle", "end")}" {ink}>'
                    f'Ag<tspan dy="9" rotate="{self.pick("0", "20")}">e</tspan></text>')
        ink += self.maybe(.25, lambda: f' marker-{self.pick("start", "mid", "end")}="url({self.marker()})"')
        ink += f' fill-rule="{self.pick("nonzero", "evenodd")}"'
        if kind == 'polygon':
            return f'<polygon points="{self.numbers(10, 10, 190)}" {ink}/>'
        return (f'<path d="M{self.numbers(2, 10, 190)}Q{self.numbers(4, 10, 190)}L{self.numbers(2, 10, 190)}'
                f'A{self.numbers(3, 20, 70)} 0 1 {self.numbers(2, 40, 160)}{self.pick("", "Z")}" {ink}/>')

    def element(self, depth: int) -> str:
        kind = self.pick('shape', 'shape', 'g', 'svg', 'use', 'symbol') if depth > 0 else 'shape'
        if kind == 'shape':
            return self.shape(depth)
        content = self.element(depth - 1) + self.maybe(.5, lambda: self.element(depth - 1))
        if kind == 'g':
            return f'<g{self.effects(depth)}>{content}</g>'
        viewport = f'{self.view_box()} overflow="{self.pick("hidden", "visible")}"'
        if kind == 'svg':  # Under a clip, mask or filter, Chromium lets its content overflow.
            return f'<svg {self.rectangle()} {viewport}{self.effects(0)}>{content}</svg>'
        target = self.define('symbol', viewport, content) if kind == 'symbol' else self.define('g', '', content)
        return f'<use href="{target}" {self.rectangle()}{self.effects(depth, has_own_box=False)}/>'


def document(seed: int) -> str:
    author = Author(seed)
    body = [author.element(2), author.element(1)]
    return '\n'.join([f'<svg xmlns="http://www.w3.org/2000/svg" width="{SIDE}" height="{SIDE}" {author.view_box()}>',
                      '<defs>', *author.definitions, '</defs>', *body, '</svg>\n'])
