"""The filters' properties, from the XML that also describes them to ParaView."""

import functools
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional
from xml.etree import ElementTree

XML_FOLDER = Path(__file__).with_name("xml")
_KINDS = {"IntVectorProperty": int, "DoubleVectorProperty": float, "StringVectorProperty": str}


@functools.lru_cache(maxsize=None)
def snake_case(name: str) -> str:
    """"UFMMBuckets" gives "ufmm_buckets", and "First Order" gives "first_order"."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|\W+", "_", name).lower()


@functools.lru_cache(maxsize=256)
def _bare(text: str) -> str:
    return re.sub(r"[\W_]", "", text).lower()


@dataclass(frozen=True)
class Condition:
    """A property counts, and its panel shows it, while another one has one of these values."""

    other: str
    values: list[str]
    is_inverse: bool

    def holds_for(self, value: Any) -> bool:
        text = value if isinstance(value, str) else f"{value:g}"
        return (text in self.values) != self.is_inverse


@dataclass(frozen=True)
class Property:
    name: str
    kind: type  # bool, int, float or str.
    length: Optional[int]  # None for a list of any length.
    default: Any
    menu: dict[str, int]
    array_index: Optional[int]  # For one that chooses an array, by its name.
    help: str
    conditions: list[Condition]

    def checked(self, value: Any) -> Any:
        """The value as Core takes it. An entry of a menu may be given by its text."""
        if self.length == 1:
            return self._element(value)
        values = [self._element(element) for element in value]
        if self.length not in (None, len(values)):
            raise ValueError(f"{self.name} has {len(values)} numbers. Give it {self.length}.")
        return values

    @functools.cached_property
    def _numbers(self) -> dict[str, int]:
        return {_bare(text): number for text, number in self.menu.items()}

    def _element(self, value: Any) -> Any:
        if isinstance(value, str) and self.kind is not str:
            if _bare(value) not in self._numbers:
                wanted = f"one of: {', '.join(self.menu)}" if self.menu else "no text"
                raise ValueError(f'{self.name} is "{value}". Give it {wanted}.')
            return self._numbers[_bare(value)]
        if self.kind is int and not (-2**31 <= value < 2**31 and value == int(value)):
            raise ValueError(f"{self.name} holds {value}. Use whole numbers that fit 32 bits.")
        return self.kind(value)


def _conditions_of(element: ElementTree.Element, proxy: ElementTree.Element) -> list[Condition]:
    """Its own, and those of its group."""
    groups = proxy.findall(f"PropertyGroup/Property[@name='{element.attrib['name']}']/..")
    return [Condition(hint.attrib["property"], hint.get("values", hint.get("value", "")).split(),
                      hint.get("inverse") == "1")
            for owner in (element, *groups) for hint in owner.iter("PropertyWidgetDecorator")]


def _property_of(element: ElementTree.Element, proxy: ElementTree.Element) -> Property:
    kind = _KINDS[element.tag] if element.find("BooleanDomain") is None else bool
    menu = {entry.attrib["text"]: int(entry.attrib["value"]) for entry in element.iter("Entry")}
    given = element.get("default_values", "")
    length: Optional[int] = int(element.attrib["number_of_elements"])
    default: Any = given
    array_index = None
    if element.get("command") == "SetInputArrayToProcess":
        length, array_index = 1, int(given.split(";")[0] or 0)
    elif element.get("clean_command"):
        length, default = None, []
    elif kind is not str:
        default = [kind(float(word)) for word in given.split()]
        default = default[0] if length == 1 else default
    help = " ".join(element.findtext("Documentation", "").split())
    return Property(element.attrib["name"], kind, length, default, menu, array_index, help,
                    _conditions_of(element, proxy))


def proxy_of(definition: ElementTree.Element) -> ElementTree.Element:
    return next(proxy for group in definition for proxy in group)


def definition_of(proxy_name: str) -> ElementTree.Element:
    return ElementTree.parse(XML_FOLDER / f"{proxy_name}.xml").getroot()


@functools.lru_cache(maxsize=None)
def properties_of(proxy_name: str) -> dict[str, Property]:
    """Those that set something in the filter."""
    proxy = proxy_of(definition_of(proxy_name))
    elements = [element for element in proxy
                if element.tag in _KINDS and element.get("command")
                and not element.get("information_only")]
    return {element.attrib["name"]: _property_of(element, proxy) for element in elements}


@functools.lru_cache(maxsize=None)
def defaults_of(proxy_name: str) -> dict[str, Any]:
    """Without the arrays. Copy it before you change it."""
    return {name: each.default for name, each in properties_of(proxy_name).items()
            if each.array_index is None}
