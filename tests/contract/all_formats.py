"""Copies the OpenAPI document with `x-other-formats` merged into `content`, so that those replies are checked too."""

import json
import sys

import yaml

document = yaml.safe_load(sys.stdin)
reply = document["paths"]["/v1/curves"]["post"]["responses"]["200"]
for media_type, other in reply.pop("x-other-formats").items():
    declared = reply["content"].get(media_type)
    reply["content"][media_type] = {"schema": {"oneOf": [declared["schema"], other["schema"]]}} if declared else other
json.dump(document, sys.stdout)
