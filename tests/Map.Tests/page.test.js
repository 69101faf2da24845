import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, afterEach, before, describe, it } from "node:test";
import { browserPath, launchBrowser, riverSurvey, startServer } from "./product.js";

const [start, goal] = ["512022,5403028", "512274,5403056"];
const trip = `from=${start}&to=${goal}`;

const skip = !browserPath && "Chromium is not on PATH, and NAVCLUSTER_BROWSER is not set.";

describe("the map page", { skip, timeout: 300_000 }, () => {
  let server, browser, page;
  const faults = [];

  before(async () => {
    server = await startServer();
    browser = await launchBrowser();
  });
  after(() => Promise.all([browser?.close(), server?.stop()]));
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    assert.deepEqual(faults.splice(0), []);
  });

  /** Opens the demo's graph. A script error, a breach of the policy or a request to another host fails the test. */
  async function visit(fields = "", { signedIn = true, ...device } = {}) {
    page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...device });
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => /Content Security Policy|Trusted/.test(message.text()) && faults.push(message.text()));
    page.on("request", (request) => request.url().includes(server.url) || faults.push(request.url()));
    if (signedIn) await page.addInitScript((token) => sessionStorage.setItem("navcluster.token", token), server.token);
    await page.goto(`${server.url}/#graph=${server.route.graph.id}&${fields}`);
    if (signedIn) await drawn();
  }

  const drawn = () => page.waitForSelector("#map-view:has(#key:not([hidden])) #map[aria-busy=false]");
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const verdict = () => page.locator("#answer[aria-busy=false]:visible #verdict").innerText();
  const metres = async () => parseFloat(await verdict());
  const place = async (stop) => (await page.inputValue(`#${stop}`)).split(",").map(Number);

  async function centreOf(selector) {
    const { x, y, width, height } = await page.locator(selector).boundingBox();
    return [x + width / 2, y + height / 2];
  }

  async function colourAt(x, y) {
    await drawn();
    return page.$eval("#map", (map, pixel) => {
      const { left, top } = map.getBoundingClientRect();
      return [...map.getContext("2d").getImageData(pixel[0] - left, pixel[1] - top, 1, 1).data];
    }, [x, y]);
  }

  async function drop(name, text) {
    const dataTransfer = await page.evaluateHandle((file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.text], file.name));
      return transfer;
    }, { name, text });
    await page.dispatchEvent("#stage", "drop", { dataTransfer });
  }

  it("asks for the token until it is right, and keeps it out of the link", async () => {
    await visit(trip, { signedIn: false });
    await page.fill("#token", "wrong");
    await press("Sign in");
    await page.getByText("The server refused that token.").waitFor();
    await page.fill("#token", server.token);
    await press("Sign in");

    assert.equal(await metres(), Number(server.route.lengthMetres.toFixed(1)));
    assert.ok(!page.url().includes(server.token));
  });

  it("plans between two clicks, and follows a marker while it is dragged", async () => {
    await visit();
    const [x, y] = await centreOf("#map");
    await page.mouse.click(x + 40, y);
    await page.mouse.click(x + 100, y);
    const short = await metres();
    await page.locator("#height-chart .height").waitFor({ state: "attached" });
    await drawn();

    const [goalX, goalY] = await centreOf("#to-marker");
    await page.mouse.move(goalX, goalY);
    await page.mouse.down();
    await page.mouse.move(goalX, goalY + 120, { steps: 6 });
    assert.ok(await metres() > short + 10);
  });

  it("is blocked by a zone drawn across the valley, says why, and recovers when it is removed", async () => {
    await visit(trip);
    const open = await metres();
    const [[startX], [goalX], map] =
      [await centreOf("#from-marker"), await centreOf("#to-marker"), await page.locator("#map").boundingBox()];
    const middle = (startX + goalX) / 2 + 20;
    await press("Draw a zone");
    const [top, bottom] = [map.y + 4, map.y + map.height - 4];
    for (const [x, y] of [[0, top], [20, top], [20, bottom], [0, bottom]]) await page.mouse.click(middle + x, y);
    await press("Finish");

    assert.match(await verdict(), /Blocked: .*The goal cannot be reached/s);
    assert.ok(await page.locator("#blocked").waitFor().then(() => page.getByText("Download partial").isVisible()));
    await press("Remove");
    assert.equal(await metres(), open);
  });

  it("tints the reachable area", async () => {
    await visit(`from=${start}`);
    const [x, y] = await centreOf("#from-marker");
    const [plain, far] = [await colourAt(x + 25, y), await colourAt(x + 250, y)];
    await page.fill("#reach-distance", "40");
    await Promise.all([page.waitForResponse(/reach$/).then((response) => response.finished()), page.check("#reach")]);

    while ((await colourAt(x + 25, y))[0] > plain[0] - 20) await page.waitForTimeout(50);
    assert.deepEqual(await colourAt(x + 250, y), far);
  });

  it("downloads every export", async () => {
    await visit(trip);
    const marks = {
      csv: "heading", png: "PNG", json: '"found"', geojson: "LineString", gpx: "<gpx", kml: "<kml",
      waypoints: "QGC WPL 110", plan: "SimpleItem", yaml: "latitude",
    };
    for (const [format, mark] of Object.entries(marks)) {
      await page.selectOption("#format", format);
      const [download] = await Promise.all([page.waitForEvent("download"), press("Download")]);
      assert.equal(download.suggestedFilename(), `route.${format}`);
      assert.ok((await readFile(await download.path(), "latin1")).includes(mark), `route.${format} lacks ${mark}`);
    }
  });

  it("works by keyboard alone, and its link restores the view", async () => {
    await visit();
    await page.focus("#map");
    for (const key of ["+", "ArrowRight", "Enter", "ArrowRight", "Enter"]) await page.keyboard.press(key);
    await verdict();
    const picked = await place("to");
    for (const key of ["Tab", "Tab", "ArrowUp"]) await page.keyboard.press(key);
    const [moved, answer] = [await place("to"), await verdict()];
    assert.ok(moved[1] > picked[1]);
    await page.locator("#height-chart .height").waitFor({ state: "attached" });
    await page.press("#profile", "ArrowRight");
    assert.match(await page.innerText("#height-reading"), /^4\d\d.* m, after/);

    await page.waitForURL((url) => url.hash.includes(`to=${moved}`));
    const marker = await centreOf("#to-marker");
    await page.reload();
    assert.equal(await verdict(), answer);
    await page.locator("#height-chart .height").waitFor({ state: "attached" });
    assert.ok(Math.hypot(...(await centreOf("#to-marker")).map((value, axis) => value - marker[axis])) < 1);
  });

  it("takes taps and a pinch on a tablet", async () => {
    await visit("", { viewport: { width: 820, height: 1180 }, hasTouch: true, isMobile: true });
    const [[x, y], scale, device] =
      [await centreOf("#map"), await page.innerText("#scale"), await page.context().newCDPSession(page)];
    for (const [type, reach] of [["touchStart", 30], ["touchMove", 80], ["touchMove", 120], ["touchEnd"]]) {
      await device.send(
        "Input.dispatchTouchEvent", { type, touchPoints: reach ? [{ x: x - reach, y }, { x: x + reach, y }] : [] });
    }
    await drawn();
    assert.ok(parseFloat(await page.innerText("#scale")) < parseFloat(scale));
    assert.equal(await page.inputValue("#from"), "");

    await page.touchscreen.tap(x + 150, y);
    await page.touchscreen.tap(x + 250, y + 80);
    assert.ok(await metres() > 5);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 820);
  });

  it("builds a dropped survey, shows its name as text, and builds it again for a vehicle that swims", async () => {
    const name = "<b>river & meadow.csv";
    await visit();
    await drop(name, riverSurvey());
    await press("Build");
    await page.fill("#controls:enabled:has(#change-vehicle:visible) #from", "1005, 2015");
    await page.fill("#to", "1055, 2015");
    await page.keyboard.press("Enter");
    assert.match(await verdict(), /Blocked: water/);
    assert.equal(await page.$eval("#format [value=gpx]", (option) => option.disabled), true);

    await press("Change");
    await page.selectOption("#presets", { label: "A tracked carrier that swims" });
    await press("Build");
    assert.equal(await metres(), 50);

    await press("Jobs and workers");
    await page.locator("#jobs tr", { hasText: name }).nth(1).waitFor();
    assert.match(await page.innerText("#members"), /up.*worker/s);
    assert.equal(await page.locator("b").count(), 0);
  });

  it("fills in the tiles of a build as they are finished, and then shows the relief", async () => {
    const { id } = server.route.graph;
    const tiles = await (await server.call(`jobs/${id}/tiles`)).json();
    await visit();

    // The demo's build is replayed a tile at a time, since a real one may end before the page has looked.
    let built = 0;
    const running = () => ({ id, state: "running", tilesDone: built, tilesTotal: tiles.length });
    await page.route("**/v1/graphs", (route) => route.fulfill({ json: [] }), { times: 1 });
    await page.route(`**/jobs/${id}`, (route) => route.fulfill({ json: running() }));
    await page.route("**/tiles", (route) => route.fulfill({ json: tiles.map((tile, at) => ({ ...tile, built: at < built })) }));
    await page.reload();
    for (; built <= tiles.length; built++) {
      await page.waitForFunction((share) => {
        const map = document.querySelector("canvas");
        const { data } = map.getContext("2d").getImageData(0, 0, map.width, map.height);
        const reds = Array.from({ length: data.length / 4 / 31 }, (_, sample) => data[4 * 31 * sample]);
        const [green, grey] = [0x7f, 0xd9].map((red) => reds.filter((value) => value === red).length);
        return Math.abs(green / (green + grey) - share) < 0.02;
      }, built / tiles.length, { polling: 100 });
    }

    await page.unroute(`**/jobs/${id}`);
    await drawn();
    assert.ok(await page.isHidden("#building"));
  });

  it("plans while relief is slow, and drops the requests for what has left the view", async () => {
    await visit(trip);
    const [open, stalled] = [await metres(), []];
    await page.route("**/relief/**", (route) => stalled.push(route.request()));
    await Promise.all([page.waitForRequest(/relief/), press("Zoom in")]);
    await page.fill("#to", "512060, 5403100");
    await page.keyboard.press("Enter");
    assert.ok(await metres() < open / 2);

    const dropped = page.waitForEvent("requestfailed", (request) => stalled.includes(request));
    await press("Show the whole survey");
    assert.match((await dropped).failure().errorText, /ABORTED/);
  });

  it("returns to the form with the reason when a file is no survey", async () => {
    await visit();
    await drop("<i>notes.las", "These are not points.");
    await press("Build");
    assert.match(await page.locator("#build-error:visible").innerText(), /<i>notes\.las/);
  });

  it("has endpoints that need the token, are documented, and refuse bad input", async () => {
    const { id, tiles } = server.route.graph;
    const { paths } = await (await server.call("openapi.json")).json();
    for (const end of ["/map", "/{row}", "/picture", "/profile", "/{format}", "/tiles"]) {
      assert.ok(Object.keys(paths).some((path) => path.endsWith(end)), end);
    }
    assert.equal((await fetch(`${server.url}/v1/graphs/${id}/relief/10/0/0`)).status, 401);
    assert.match((await fetch(server.url)).headers.get("Content-Security-Policy"), /^default-src 'none'; script-src 'self';/);
    assert.ok((await (await server.call(`jobs/${id}/tiles`)).json()).filter((tile) => tile.built).length >= tiles);

    const cases = [
      [200, `graphs/${id}/relief/24/2147483647/-2147483648`],
      [400, `graphs/${id}/relief/99/0/0`],
      [404, "graphs/00000000000000000000/map"],
      [404, "jobs/00000000000000000000/tiles"],
      [400, "exports/doc", server.route],
      [400, "exports/csv", { status: "no-route" }],
      [400, "exports/csv", { status: "found", waypoints: [null] }],
      [400, `graphs/${id}/picture`, { status: "found", waypoints: [null] }],
      [400, `graphs/${id}/profile`, { status: "found", waypoints: [{ x: 1e300, y: 0, z: 0 }] }],
      [400, `graphs/${id}/picture?goal=512060`, server.route],
      [400, `graphs/${id}/picture?goal=NaN,1e300`, { status: "no-route" }],
      [200, `graphs/${id}/picture`, { status: "cannot-snap" }],
    ];
    for (const [status, path, body] of cases) assert.equal((await server.call(path, body)).status, status, path);
  });
});
