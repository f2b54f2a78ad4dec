"""Fails if today's crates lack any part of a release's documented API.

The arguments are two folders of rustdoc's JSON: the release's, and today's. Each becomes a set of
facts, such as a function's signature or a trait that a type has. Every old fact must still hold.
"""

import json
import sys
from collections.abc import Generator, Iterator
from pathlib import Path
from typing import Any

Json = dict[str, Any]


def plain(value: Any) -> Any:
    """A signature without what may change freely: ids, parameters' names, and types' modules."""
    if isinstance(value, list):
        return [plain(item) for item in value]
    if not isinstance(value, dict):
        return value
    kept = {key: plain(item) for key, item in value.items() if key not in ("id", "has_body")}
    if "path" in kept:
        kept["path"] = kept["path"].split("::")[-1]
    if "is_c_variadic" in kept:
        kept["inputs"] = [kind for _, kind in kept["inputs"]]
    return kept


class Api:
    def __init__(self, folder: Path) -> None:
        self.crates: dict[str, Json] = {
            path.stem: json.loads(path.read_text()) for path in folder.glob("*.json")
        }

    def facts(self) -> set[str]:
        roots = ((name, it, it["root"]) for name, it in self.crates.items())
        return {fact for name, crate, root in roots for fact in self.of_item(name, crate, root)}

    def of_item(self, path: str, crate: Json, key: int) -> Iterator[str]:
        item = crate["index"].get(str(key))
        if item is None:
            # A hidden item has no path either, and is no part of the API.
            if source := crate["paths"].get(str(key)):
                yield from self.of_foreign(path, source["path"])
            return
        ((kind, inner),) = item["inner"].items()
        if kind == "module":
            members = inner["items"]
        elif kind in ("struct", "enum", "variant"):
            members = yield from self.of_type(path, crate, item, inner)
        elif kind == "trait":
            members = inner["items"]
            yield from self.of_trait(path, crate, inner)
        else:
            signature = inner["type"] if kind in ("constant", "assoc_const") else inner
            yield f"{path}: {kind} {json.dumps(plain(signature), sort_keys=True)}"
            return
        for member in members:
            own = crate["index"][str(member)]
            use = own["inner"].get("use")
            name, target = (use["name"], use["id"]) if use else (own["name"], member)
            yield from self.of_item(f"{path}::{name}", crate, target)

    def of_foreign(self, path: str, source: list[str]) -> Iterator[str]:
        """What another crate defines, and this one offers again."""
        crate = self.crates[source[0]]
        key = next(key for key, it in crate["paths"].items() if it["path"] == source)
        yield from self.of_item(path, crate, int(key))

    def of_trait(self, path: str, crate: Json, inner: Json) -> Iterator[str]:
        """A trait may gain a member only with a default, or a user's `impl` would break."""
        own = {key: it for key, it in inner.items() if key not in ("items", "implementations")}
        yield f"{path}: trait {json.dumps(plain(own), sort_keys=True)}"
        defaults = {"function": "has_body", "assoc_type": "type", "assoc_const": "value"}
        members = (crate["index"][str(key)] for key in inner["items"])
        required = sorted(
            member["name"]
            for member in members
            for kind, details in member["inner"].items()
            if not details[defaults[kind]]
        )
        yield f"{path} requires only {required}"

    def of_type(
        self, path: str, crate: Json, item: Json, inner: Json
    ) -> Generator[str, None, list[int]]:
        """Yields a type's own facts, and returns its fields, variants and methods."""
        shape = inner.get("kind", inner)
        shape = next(iter(shape.values())) if "kind" in inner and isinstance(shape, dict) else shape
        parts: list[int | None] = shape if isinstance(shape, list) else []
        is_open = "non_exhaustive" in json.dumps(item["attrs"])
        if isinstance(shape, dict):
            parts = shape.get("fields") or shape.get("variants") or []
            is_open |= bool(shape.get("has_stripped_fields") or shape.get("has_stripped_variants"))
        members = [part for part in parts if part is not None]
        yield f"{path}: {json.dumps(plain(inner.get('generics')), sort_keys=True)}"
        if not is_open and None not in parts:
            yield f"{path} has only {[crate['index'][str(part)]['name'] for part in members]}"
        for key in inner.get("impls", []):
            block = crate["index"][str(key)]["inner"]["impl"]
            if block["trait"] is None:
                members += block["items"]
            elif not block["is_negative"] and block["blanket_impl"] is None:
                yield f"{path} is {json.dumps(plain(block['trait']), sort_keys=True)}"
        return members


def main() -> int:
    old, new = (Api(Path(folder)).facts() for folder in sys.argv[1:])
    for fact in sorted(old - new):
        print(f"no longer true: {fact}")
    print(f"{len(old & new)} of the release's {len(old)} facts hold")
    return 0 if old and old <= new else 1


if __name__ == "__main__":
    sys.exit(main())
