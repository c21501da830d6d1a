// Calls every route with a body as a front end would: no casts, and no options for the generator or the client.

import assert from "node:assert/strict";
import createClient from "openapi-fetch";
import type { components, paths } from "./api.js";
import { solveExamples } from "./examples.js";

type Body = components["schemas"]["CurveRequest"];

const client = createClient<paths>({ baseUrl: process.argv[2] });
const points = [[0, 1], [1, 2], { x: 2, y: 1 }];

const examples = await solveExamples(client);
assert.ok(examples.length > 1);
for (const { data, error } of examples) {
  if (error) assert.fail(error.detail);
  assert.ok(data.segments[0].control_points.length >= 3 && data.report.length > 0);
}

const { data: curve } = await client.POST("/v1/curves", { body: { points } });
assert.deepEqual(curve?.polyline?.points[0], [0, 1]);
assert.ok(curve);

const { error: problem } = await client.POST("/v1/curves", { body: { points: [points[0], points[0]] } });
assert.equal(problem?.code, "invalid_request");

const { data: batch } = await client.POST("/v1/curves/batch", { body: { requests: [{ points }, { points: [] }] } });
assert.equal(batch?.results[0].curve?.continuity, "G2");
assert.equal(batch?.results[1].problem?.status, 422);

// A reply's segments go back as they are.
const { data: verdict } = await client.POST("/v1/check", {
  body: { segments: curve.segments, constraints: [{ type: "line", a: 0, b: 1, c: -1.5, keep: "negative" }] },
});
assert.equal(verdict?.clear, false);

const { data: picture } = await client.POST("/v1/curves", {
  body: { points },
  params: { query: { format: "svg" } },
  parseAs: "text",
});
assert.ok(picture?.includes("<svg"));

const { data: fromGeoJson } = await client.POST("/v1/curves", {
  body: {
    type: "LineString",
    coordinates: curve.segments.map((segment) => segment.control_points[0]).concat([[3, 0]]),
  },
  headers: { "Content-Type": "application/geo+json" },
});
assert.equal(fromGeoJson?.closed, false);

// What the service refuses, the compiler refuses too.
const mistakes = [
  // @ts-expect-error: a misspelt field, which openapi-fetch by itself lets through
  await client.POST("/v1/curves", { body: { points, clearence: 1 } satisfies Body }),
  // @ts-expect-error: no points
  await client.POST("/v1/curves", { body: { clearance: 1 } }),
  // @ts-expect-error: no such scheme
  await client.POST("/v1/curves", { body: { points, scheme: "smooth" } }),
  // @ts-expect-error: a circle without its radius
  await client.POST("/v1/curves", { body: { points, constraints: [{ type: "circle", center: [5, 5] }] } }),
];
for (const { response } of mistakes) assert.equal(response.status, 422);
// @ts-expect-error: a curve has no such field, so its type is not `any`
assert.equal(curve.poses, undefined);

console.log(`The TypeScript client solved ${examples.length} examples, a batch and a check.`);
