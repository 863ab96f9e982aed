"""Schemathesis hooks for fuzz-api.ts: every address becomes a loopback stand-in's, and most ids become real ones."""

import json
import os
import re
import uuid
import zlib

import requests
import schemathesis

SETUP = json.loads(os.environ["FUZZ_SETUP"])
ADDRESS_FIELD = re.compile(r"(ur[li]|endpoint|host|address)s?$", re.IGNORECASE)
UUID = re.compile(r"[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}", re.IGNORECASE)


def stand_in(field, path):
    if "smtp" in field.lower():
        return SETUP["mail"]
    return SETUP["web"] + ("/mcp" if "tool-servers" in path else "/")


def should_be_real(generated):
    """Three times in four, so that unknown ids are tried too."""
    return bool(UUID.fullmatch(str(generated))) and zlib.crc32(generated.encode()) % 4 > 0


def rewritten(value, path, field=""):
    if isinstance(value, dict):
        return {key: rewritten(item, path, str(key)) for key, item in value.items()}
    if isinstance(value, list):
        return [rewritten(item, path, field) for item in value]
    if not isinstance(value, str):
        return value
    if ADDRESS_FIELD.search(field):
        return stand_in(field, path)
    if field in SETUP["real"] and zlib.crc32(ascii(value).encode()) % 4 > 0:
        return SETUP["real"][field]
    return value


def real_id(path, method):
    """One from the list that the path is under. A DELETE never gets the last one left, nor a seeded one."""
    collection = path.split("/{id}")[0]
    seeded = SETUP["real"].get(collection.rsplit("/", 1)[-1].removesuffix("s") + "Id")
    if seeded and method != "DELETE":
        return seeded
    listed = requests.get(SETUP["url"] + collection, headers={"Authorization": f"Bearer {SETUP['token']}"}, timeout=30)
    page = listed.json() if listed.ok else {}
    rows = next((rows for rows in page.values() if isinstance(rows, list)), []) if isinstance(page, dict) else page
    ids = [row["id"] for row in rows if "id" in row and row["id"] != seeded]
    return next(iter(ids[1:] if method == "DELETE" else ids), None)


@schemathesis.hook
def before_call(ctx, case, kwargs):
    path = case.operation.path
    if isinstance(case.body, (dict, list)):
        case.body = rewritten(case.body, path)
    if case.query:
        case.query = rewritten(dict(case.query), path)
    if path == "/mcp":
        case.headers["Accept"] = "application/json, text/event-stream"
    generated = (case.path_parameters or {}).get("id")
    if case.method.upper() == "DELETE" and generated in SETUP["real"].values():
        # Schemathesis reuses the ids that it sees in replies.
        case.path_parameters["id"] = str(uuid.UUID(int=0))
    elif should_be_real(generated):
        case.path_parameters["id"] = real_id(path, case.method.upper()) or generated
