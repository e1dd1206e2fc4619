"""api/openapi.json, with its references followed, and a check of values against its schemas."""

import functools
import json
import operator

import jsonschema

from .daemon import ROOT

DOCUMENT = json.loads((ROOT / "api/openapi.json").read_text())


@functools.cache
def component(reference):
    return followed(functools.reduce(operator.getitem, reference.split("/")[1:], DOCUMENT))


def followed(node):
    """Also puts OpenAPI's `nullable` in JSON Schema's words."""
    if isinstance(node, list):
        return [followed(item) for item in node]
    if not isinstance(node, dict):
        return node
    if "$ref" in node:
        return component(node["$ref"])
    nullable = {"type": [node["type"], "null"]} if node.get("nullable") else {}
    return {key: followed(value) for key, value in node.items()} | nullable


def schema_named(name):
    return component(f"#/components/schemas/{name}")


def forms_of(schema):
    """Itself, and all that it is put together from."""
    parts = schema.get("allOf", []) + schema.get("anyOf", [])
    return [schema, *(form for part in parts for form in forms_of(part))]


def fields_of(schema):
    return {name: field for form in forms_of(schema)
            for name, field in form.get("properties", {}).items()}


def items_of(schema):
    return next((form["items"] for form in forms_of(schema) if "items" in form), None)


def paths_in(schema):
    """Those of all its fields, at any depth: `chains.latency.frames`."""
    paths = paths_in(items_of(schema)) if items_of(schema) else set()
    for name, field in fields_of(schema).items():
        paths |= {name, *(f"{name}.{path}" for path in paths_in(field))}
    return paths


def paths_held(value):
    if isinstance(value, list):
        return {path for item in value for path in paths_held(item)}
    fields = value.items() if isinstance(value, dict) else []
    # The keys of this object are the user's own names.
    fields = [(name, None if name == "indicators" else field) for name, field in fields]
    return {name + rest for name, field in fields
            for rest in ["", *(f".{path}" for path in paths_held(field))]}


def check(value, schema):
    """Stricter than the schema, which leaves room for later fields."""
    jsonschema.Draft4Validator(schema).validate(value)
    assert paths_held(value) - paths_in(schema) == set()
