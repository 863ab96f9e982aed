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

# Values for the fields that random text never satisfies.
real = {"email": "customer@example.com", "asOf": "2040-01-01", "filter": "year != 1", "provider": "quote"}


def api(method, path, **options):
    headers = {"Authorization": f"Bearer {SETUP['token']}"}
    return requests.request(method, SETUP["url"] + path, headers=headers, timeout=60, **options)


def post(path, **options):
    response = api("POST", path, **options)
    response.raise_for_status()
    return response.json() if response.content else None


def start_conversation():
    answer = post("/api/support/chat", json={"question": "How long do returns take?"})
    real.update(conversationId=answer["conversationId"], messageId=answer["messageId"])
    post("/api/support/handoff", json={"conversationId": real["conversationId"], "email": real["email"]})


def seed():
    uploaded = post("/api/documents/upload", files={"file": ("hours.txt", "The shop opens at nine on weekdays.")})
    real["documentId"] = uploaded["documentId"]
    start_conversation()
    for role in ("editor", "agent", "admin"):
        link = post("/api/invitations", json={"email": f"{role}@example.com", "role": role})["path"]
        post("/api/join", json={"token": link.split("#")[1], "name": role, "password": str(uuid.uuid4())})


def mostly(generated):
    """Three times in four, so that wrong values are tried too."""
    return zlib.crc32(ascii(generated).encode()) % 4 > 0


def stand_in(field, path):
    if "smtp" in field.lower():
        return SETUP["mail"]
    return SETUP["web"] + ("/mcp" if "tool-servers" in path else "/")


def rewritten(value, path, field=""):
    if isinstance(value, dict):
        return {key: rewritten(item, path, str(key)) for key, item in value.items()}
    if isinstance(value, list):
        return [rewritten(item, path, field) for item in value]
    if not isinstance(value, str):
        return value
    if ADDRESS_FIELD.search(field):
        return stand_in(field, path)
    if field == "customerToken" and mostly(value):
        return ""
    return real[field] if field in real and mostly(value) else value


def real_id(path, method):
    """One from the list that the path is under. A DELETE never gets the last one left, nor a seeded one."""
    collection = path.split("/{id}")[0]
    seeded = real.get(collection.rsplit("/", 1)[-1].removesuffix("s") + "Id")
    if seeded and method != "DELETE":
        return seeded
    listed = api("GET", collection)
    page = listed.json() if listed.ok else {}
    rows = next((rows for rows in page.values() if isinstance(rows, list)), [])
    ids = [row["id"] for row in rows if "id" in row and row["id"] != seeded]
    return next(iter(ids[1:] if method == "DELETE" else ids), None)


@schemathesis.hook
def before_call(ctx, case, kwargs):
    path, method = case.operation.path, case.method.upper()
    case.body = rewritten(case.body, path)
    case.query = rewritten(dict(case.query or {}), path)
    if path.startswith("/api/settings/model") and isinstance(case.body, dict) and case.body.get("address") is None:
        # With no address, the provider's real one would be used.
        case.body["address"] = SETUP["web"]
    if path == "/mcp":
        case.headers["Accept"] = "application/json, text/event-stream"
    if path.startswith("/api/support/memory"):
        # Set each time, because the settings are fuzzed too.
        api("PATCH", "/api/settings", json={"customerTokenSecret": SETUP["token"]})
        case.headers["X-Customer-Token"] = SETUP["customerToken"]

    generated = str((case.path_parameters or {}).get("id"))
    if method == "DELETE" and generated in real.values():
        # Schemathesis reuses the ids that it sees in replies.
        case.path_parameters["id"] = str(uuid.UUID(int=0))
    elif UUID.fullmatch(generated) and mostly(generated):
        case.path_parameters["id"] = real_id(path, method) or generated


@schemathesis.hook
def after_call(ctx, case, response):
    if case.operation.path == "/api/privacy/erase" and response.status_code == 200:
        start_conversation()


seed()
