// Starts the service and Chromium once for a test file, and gives each test a fresh page.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:net";
import { after, before, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { deflateSync } from "node:zlib";
import { chromium } from "playwright-core";

const ASSETS = new URL("../../playground/", import.meta.url);
const PATIENCE_MILLISECONDS = 60_000;

/** Five points over a floor, with a pillar that the curve is well clear of. */
export const SCENE = {
  scheme: "end-weights",
  clearance: 0.2,
  points: [
    [0, 1],
    [3, 3],
    [7, 3],
    [10, 1],
    [12, 2],
  ],
  constraints: [
    { type: "circle", center: [5, 6], radius: 1, keep: "outside" },
    { type: "line", a: 0, b: 1, c: 1, keep: "positive" },
  ],
};

let server, browser;
export let origin;

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

/** Tries `check` until it stops throwing. */
export async function eventually(check) {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(50);
    }
  }
}

before(async () => {
  const address = `127.0.0.1:${process.env.PORT ?? (await freePort())}`;
  origin = `http://${address}`;
  server = spawn(process.env.CURVEBOUND, ["serve", "--bind", address], { stdio: "ignore" });
  await eventually(() => fetch(`${origin}/healthz`));
  browser = await chromium.launch({ executablePath: execFileSync("which", ["chromium"], { encoding: "utf8" }).trim() });
});

after(async () => {
  await browser?.close();
  server.kill();
  await once(server, "exit");
});

async function serveFromDisk(context) {
  await context.route(/\/(playground\/.*\.(js|css))?$/, async (route) => {
    const name = new URL(route.request().url()).pathname.replace(/^\/(playground\/)?/, "") || "index.html";
    const headers = { "Content-Security-Policy": (await fetch(origin)).headers.get("Content-Security-Policy") };
    await route.fulfill({ path: fileURLToPath(new URL(name, ASSETS)), headers });
  });
}

/** The playground as a user meets it. It reads the page only through what is shown. */
class Playground {
  constructor(page) {
    this.page = page;
  }

  async visit(fragment = "") {
    await this.page.goto("about:blank");
    await this.page.goto(`${origin}/${fragment}`);
  }

  async open(request, fields = {}) {
    const scene = deflateSync(JSON.stringify(request)).toString("base64url");
    await this.visit(`#${new URLSearchParams({ ...fields, scene })}`);
    await this.page.locator("[data-point]").first().waitFor();
    await this.settled();
  }

  frames() {
    return this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  }

  /** Waits until what is drawn is the answer for the present scene. */
  async settled() {
    await this.frames();
    await this.page.locator("#canvas[aria-busy=false]").waitFor();
  }

  async request() {
    await this.settled();
    await this.page.locator("[role=tab][value=request]").dispatchEvent("click");
    await this.frames();
    return JSON.parse(await this.page.inputValue("#request-text"));
  }

  /** Finds and measures in one step, since a redraw replaces the element. */
  async centreOf(selector) {
    await this.frames();
    const centre = await this.page.waitForFunction((query) => {
      const box = document.querySelector(query)?.getBoundingClientRect();
      return box && [box.x + box.width / 2, box.y + box.height / 2];
    }, selector);
    return centre.jsonValue();
  }

  point(index) {
    return this.centreOf(`[data-point="${index}"]`);
  }

  /** The map from the scene to the window, found from where `SCENE`'s first and last points are drawn. */
  async ruler() {
    const [first, last] = [await this.point(0), await this.point(4)];
    const scale = (last[0] - first[0]) / 12;
    return Object.assign(([x, y]) => [first[0] + x * scale, first[1] - (y - 1) * scale], { scale });
  }

  /** The vertices of a drawn curve, in the window's pixels. */
  async drawn(style = "curve") {
    const { x, y } = await this.page.locator("#canvas").boundingBox();
    const data = await this.page.getAttribute(`#curves .${style}`, "d");
    return [...data.matchAll(/[ML](\S+) ([^ML]+)/g)].map(([, left, top]) => [x + Number(left), y + Number(top)]);
  }

  async drag(from, to, steps = 5) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps });
    await this.page.mouse.up();
    await this.settled();
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
    await this.settled();
  }

  click(name) {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  async type(name, text) {
    await this.page.getByRole("spinbutton", { name, exact: true }).fill(text);
    await this.settled();
  }

  async drop(name, bytes) {
    const dataTransfer = await this.page.evaluateHandle(
      ([fileName, content]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(content)], fileName));
        return transfer;
      },
      [name, [...Buffer.from(bytes)]],
    );
    await this.page.dispatchEvent("#canvas", "drop", { dataTransfer });
    await this.page.locator("#notice").waitFor();
    return this.page.innerText("#notice");
  }

  async download(name) {
    await this.click("Export");
    const started = this.page.waitForEvent("download");
    await this.page.locator("#export").getByRole("button", { name }).click();
    const download = await started;
    return { name: download.suggestedFilename(), text: await readFile(await download.path(), "utf8") };
  }

  count(selector) {
    return this.page.locator(selector).count();
  }
}

/**
 * A test with a page of its own. It fails if the console shows anything, or if the page calls another host. Chromium
 * itself logs each HTTP refusal, so a test that provokes one says so with `refusals`.
 */
export function scenario(name, { refusals = 0, ...options }, body) {
  test(name, async () => {
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await browser.newContext({ viewport: { width: 1280, height: 860 }, permissions, ...options });
    context.setDefaultTimeout(PATIENCE_MILLISECONDS);
    if (process.env.FROM_DISK) await serveFromDisk(context);
    const page = await context.newPage();
    const noise = [];
    page.on("console", (message) => noise.push(message.text()));
    page.on("pageerror", (error) => noise.push(error.stack));
    page.on("request", (request) => new URL(request.url()).origin === origin || noise.push(request.url()));
    try {
      await body(new Playground(page), page);
    } finally {
      await context.close();
    }
    const others = noise.filter((line) => !line.startsWith("Failed to load resource"));
    assert.deepEqual(others, []);
    assert.equal(noise.length, refusals, noise.join("\n"));
  });
}

/** The service's own answer to a request. */
export async function solve(request) {
  const response = await fetch(`${origin}/v1/curves`, { method: "POST", body: JSON.stringify(request) });
  return response.json();
}
