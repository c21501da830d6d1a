// The page has no controls for a vehicle, and must keep what a request says of one.

import assert from "node:assert/strict";
import { scenario } from "./support.js";

const VEHICLE = {
  reversing: true,
  footprint: [
    [-1, -1],
    [3, 0],
    [-1, 1],
  ],
  speed: { max: 2, acceleration: 1 },
};

scenario("a vehicle's fields outlast edits, which keep to the gear", {}, async (app, page) => {
  await app.open({ ...VEHICLE, points: [{ x: 10, y: 0, reverse: true }, [0, 0]] });
  const [first, last] = [await app.point(0), await app.point(1)];
  await page.mouse.dblclick((first[0] + last[0]) / 2, first[1]);
  await app.settled();
  await app.press("h");
  const { reversing, footprint, speed, points } = await app.request();
  assert.deepEqual({ reversing, footprint, speed }, VEHICLE);
  assert.deepEqual([points.length, points[0].reverse, points[1].reverse], [3, true, true]);
  assert.ok(Math.abs(points[1].heading) < 0.1, `the nose points along ${points[1].heading}`);
  assert.equal(await app.count("#curves .curve"), 1);
});

scenario("a table's gears are read", { refusals: 1 }, async (app) => {
  await app.visit();
  await app.settled();
  await app.drop("shunt.csv", "x,y,reverse\n0,0,0\n8,3,1\n3,-4,1\n");
  assert.deepEqual((await app.request()).points, [[0, 0], { x: 8, y: 3, reverse: true }, [3, -4]]);
});
