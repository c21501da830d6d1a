# An example. A ConfigMap holds at most 1 MiB: put a larger map on a volume, or in an image built on this one.
apiVersion: v1
kind: ConfigMap
metadata:
  name: curvebound-maps
  labels:
    app.kubernetes.io/name: curvebound
data:
  depot.json: |
    {
      "constraints": [
        {"type": "polygon", "points": [[0, 0], [30, 0], [30, 14], [0, 14]], "keep": "inside"},
        {"type": "polygon", "points": [[6, 3], [22, 3], [22, 5], [6, 5]]},
        {"type": "polygon", "points": [[6, 9], [22, 9], [22, 11], [6, 11]]},
        {"type": "circle", "center": [26, 5], "radius": 0.5}
      ]
    }
