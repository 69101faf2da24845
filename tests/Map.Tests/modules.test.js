import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as turn } from "node:timers/promises";
import { Frame } from "../../src/Coordinator/Map/Page/frame.js";
import { latest } from "../../src/Coordinator/Map/Page/latest.js";
import { readLink, writeLink } from "../../src/Coordinator/Map/Page/link.js";
import { forPage } from "../../src/Coordinator/Map/Page/words.js";

test("a survey in degrees is placed on the map to a decimetre, and back", () => {
  const degrees = (x, y) => [9 + x / (111_320 * Math.cos((50 + y / 111_200) * Math.PI / 180)), 50 + y / 111_200];
  const steps = Array.from({ length: 17 }, (_, step) => -10_000 + 1250 * step);
  const extent = { west: -10_000, south: -10_000, east: 10_000, north: 10_000 };
  const frame = new Frame({ extent, lattice: steps.map((y) => steps.map((x) => degrees(x, y))) });

  for (const [x, y] of [[0, 0], [-9876, 4321], [9999, 9999], [10_050, -10_020]]) {
    for (const [east, north] of [frame.toMap(degrees(x, y)), frame.toMap(frame.toSurvey([x, y]))]) {
      assert.ok(Math.hypot(east - x, north - y) < 0.1, `${x},${y} came back as ${east},${north}`);
    }
  }
});

test("a link holds the whole view", () => {
  const link = {
    graph: "0a1b",
    view: { centre: [-5.25, 7], metresPerPixel: 0.5 },
    trip: { from: [-1, 2.5], to: [3, 4], zones: [[[0, 0], [1, 0], [1, 1]]], reach: 80, tiltCost: 2, obstacleCost: 0 },
    showsJobs: true,
  };
  assert.deepEqual(readLink(writeLink(link)), link);
});

test("a mangled link is read as far as it makes sense", () => {
  const { graph, view, trip } = readLink("#graph=../jobs&view=1,2&from=1,x&to=3,4&zone=1,2,3");
  assert.deepEqual([graph, view, trip.from, trip.to, trip.zones], [undefined, undefined, undefined, [3, 4], []]);
});

test("a message loses its options and coordinates, but not its full stops", () => {
  for (const place of ["-3.5,12", "770540.25,6277550.75"]) {
    const message = `There is no drivable ground within 5 m of \`from\` ${place}. Choose another place, or a larger \`snap\`.`;
    assert.equal(forPage(message), "There is no drivable ground within 5 m of the start. Choose another place.");
  }
});

test("limits that open a way are put in the page's words", () => {
  const message = "A way opens with `maxForwardTilt: 25`, `maxLateralTilt: 20`, `maxStep: 0.5`. The partial route ends.";
  assert.equal(forPage(message), "A way opens with forward tilt 25°, lateral tilt 20°, step 0.5 m. The partial route ends.");
});

test("advice on units and coordinate systems names what the page has", () => {
  assert.equal(forPage("Metres are assumed. If that is wrong, give `units`."),
    "Metres are assumed. If that is wrong, build it again with its coordinate system.");
  assert.equal(forPage("If its system is mislabelled, give `crs` or `units`."),
    "If its system is mislabelled, give “Coordinate system” or the units option.");
});

test("of the questions that wait, only the newest is asked", async () => {
  const finishers = [];
  const task = latest(() => new Promise((resolve) => finishers.push(resolve)));
  for (let times = 0; times < 5; times++) task.request();
  assert.equal(finishers.length, 1);
  for (const index of [0, 1]) {
    finishers[index]();
    await turn();
  }
  assert.equal(finishers.length, 2);
});
