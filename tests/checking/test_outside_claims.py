"""Claims that were not made from our ledger. Their truth is model-labelled."""

import json
from pathlib import Path

LINES = Path(__file__).with_name("claims.jsonl").read_text(encoding="utf-8").splitlines()
CLAIMS = {each["id"]: each for each in map(json.loads, LINES)}
TRUE_AND_OUTSIDE = [name for name, x in CLAIMS.items() if x["set"] == "outside" and x["true"]]
