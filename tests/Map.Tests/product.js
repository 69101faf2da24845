import { execFile, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { chromium } from "playwright-core";

const executable = process.env.NAVCLUSTER_EXECUTABLE
  ?? fileURLToPath(new URL("../../src/Cli/bin/Debug/net10.0/navcluster", import.meta.url));

export const browserPath = process.env.NAVCLUSTER_BROWSER ?? process.env.PATH.split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
  .find(existsSync);

export const launchBrowser = () => chromium.launch({
  executablePath: browserPath,
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
});

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

/** Runs `serve` behind a token, with the demo's graph built. */
export async function startServer() {
  const folder = await mkdtemp(join(tmpdir(), "navcluster-map-"));
  const [url, token] = [`http://127.0.0.1:${await freePort()}`, randomUUID()];
  const env = { ...process.env, NAVCLUSTER_TOKEN: token };
  const child = spawn(executable, ["serve", "--workspace", join(folder, "workspace"), "--urls", url], { env, stdio: "ignore" });
  await once(child, "spawn");
  const exited = once(child, "exit");
  const stop = async () => {
    child.kill();
    await exited;
    await rm(folder, { recursive: true });
  };

  try {
    while (!(await fetch(`${url}/readyz`).catch(() => undefined))?.ok) {
      if (child.exitCode !== null) throw new Error(`serve ended with ${child.exitCode}.`);
      await pause(200);
    }
    const demo = ["demo", "--server", url, "--workspace", join(folder, "client"), "-o", folder];
    await promisify(execFile)(executable, demo, { env });
    const route = JSON.parse(await readFile(join(folder, "route.json"), "utf8"));
    const call = (path, body) => fetch(`${url}/v1/${path}`, {
      method: body ? "POST" : "GET",
      headers: { Authorization: `Bearer ${token}`, "Content-Type": "application/json" },
      body: JSON.stringify(body),
    });
    return { url, token, route, call, stop };
  } catch (failure) {
    await stop();
    throw failure;
  }
}

/** A level field of 60 by 30 m as a text cloud, which a river cuts in two. */
export function riverSurvey() {
  const rows = ["x,y,z,class"];
  for (let x = 0; x <= 60; x += 0.5) {
    for (let y = 0; y <= 30; y += 0.5) rows.push(`${1000 + x},${2000 + y},5,${x > 26 && x < 34 ? 9 : 2}`);
  }
  return rows.join("\n");
}
