"""Writes the tables that keys.h declares, from the API's description: make_keys.py OPENAPI OUT"""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Schema = dict[str, Any]

TABLES = {"page_keys": "Page", "notification_keys": "Notification", "light_keys": "Light",
          "test_keys": "Test"}
# A webhook takes only these of a notification's keys, and the daemon would ignore the others.
HOOK_KEYS = ["blink", "brightness", "duration", "font", "icon", "priority", "repeat", "speed",
             "ttl", "wake"]


def forms(schemas: Schema, schema: Schema) -> Iterator[Schema]:
    """The plain schemas that this one is made of, or offers a choice of."""
    if "$ref" in schema:
        yield from forms(schemas, schemas[schema["$ref"].rpartition("/")[2]])
    for part in schema.get("allOf", []) + schema.get("anyOf", []):
        yield from forms(schemas, part)
    if "type" in schema:
        yield schema


def rows(schemas: Schema, schema: Schema, prefix: str = "") -> Iterator[tuple[str, str]]:
    """Each key with its fields in C. A key inside another is named like clock.zone."""
    for form in forms(schemas, schema):
        for name, value in form.get("properties", {}).items():
            choices = list(forms(schemas, value))
            words = "|".join(str(word).lower() for it in choices for word in it.get("enum", []))
            is_switch = any(it["type"] == "boolean" for it in choices)
            yield prefix + name, (f".is_switch = {json.dumps(is_switch)}, "
                                  f".words = {json.dumps(words) if words else 'NULL'}")
            if not prefix:
                yield from rows(schemas, value, f"{name}.")


def main(description: str, output: str) -> None:
    schemas = json.loads(Path(description).read_text(encoding="utf-8"))["components"]["schemas"]
    tables = {table: dict(rows(schemas, schemas[name])) for table, name in TABLES.items()}
    tables["hook_keys"] = {key: tables["notification_keys"][key] for key in HOOK_KEYS}
    with open(output, "w", encoding="utf-8") as file:
        print('#include "api/client/keys.h"', file=file)
        for table, keys in tables.items():
            print(f"\nconst struct key {table}[] = {{", file=file)
            for key, fields in keys.items():
                print(f'    {{"{key}", {fields}}},', file=file)
            print("    {NULL},\n};", file=file)


if __name__ == "__main__":
    main(*sys.argv[1:])
