// Drives `flatstep dap` with the client that VS Code's own adapters are tested with.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

import { DebugClient } from "@vscode/debugadapter-testsupport";

const MODELS = fileURLToPath(new URL("../../transcripts/models/", import.meta.url));
const THREAD = { threadId: 1 };
// Only a test that would otherwise hang takes so long.
const PATIENCE = { timeout: 120_000 };

function startClient(context) {
  const adapter = spawn(process.env.FLATSTEP, ["dap"], { stdio: ["pipe", "pipe", "inherit"] });
  context.after(() => adapter.kill());
  const client = new DebugClient("", "", "flatstep");
  client.connect(adapter.stdout, adapter.stdin);
  return client;
}

function writeModel(context, text) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "flatstep-")));
  context.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "model.mzn"), text);
  return join(folder, "model.mzn");
}

// The client's own `waitForEvent` leaves a timer running, which would keep the test from ending.
function nextEvent(client, name) {
  return new Promise((resolve) => client.once(name, (event) => resolve(event.body)));
}

async function stopAfter(client, action) {
  const [stop] = await Promise.all([nextEvent(client, "stopped"), action()]);
  const frames = (await client.stackTraceRequest(THREAD)).body.stackFrames;
  return { ...stop, frames };
}

async function launch(client, settings) {
  await Promise.all([nextEvent(client, "initialized"), client.launch(settings)]);
}

async function valuesIn(client, frame, name) {
  const { scopes } = (await client.scopesRequest({ frameId: frame.id })).body;
  const { variablesReference } = scopes.find((scope) => scope.name === name);
  const { variables } = (await client.variablesRequest({ variablesReference })).body;
  return Object.fromEntries(variables.map((variable) => [variable.name, variable.value]));
}

test("it stops in a predicate on a condition, shows the loop around it, and steps both ways", PATIENCE, async (context) => {
  const client = startClient(context);
  const program = join(MODELS, "jobshop.mzn");
  await launch(client, { program, data: join(MODELS, "jobshop2x2.dzn") });
  const breakpoints = [{ line: 9, condition: "i = 2" }];
  const [set] = (await client.setBreakpointsRequest({ source: { path: program }, breakpoints })).body.breakpoints;
  assert.equal(set.verified, true);

  const hit = await stopAfter(client, () => client.configurationDoneRequest());
  assert.deepEqual([hit.reason, hit.hitBreakpointIds], ["breakpoint", [set.id]]);
  assert.deepEqual([hit.frames[0].source.path, hit.frames[0].line, hit.frames[1].line], [program, 9, 16]);
  assert.match(hit.frames[0].name, /no_overlap/);
  assert.equal((await valuesIn(client, hit.frames[0], "Locals")).d1, "5");
  assert.deepEqual(await valuesIn(client, hit.frames[1], "Locals"), { i: "2", j: "1", k: "2" });

  const forwards = await stopAfter(client, () => client.stepInRequest(THREAD));
  assert.match(forwards.description, /inequality-normalisation, rewrite 1/);
  assert.equal((await stopAfter(client, () => client.stepBackRequest(THREAD))).description, hit.description);
  const step = await stopAfter(client, () => client.nextRequest(THREAD));
  assert.match(step.description, /inequality-normalisation, \d+ rewrites/);
  const again = await stopAfter(client, () => client.reverseContinueRequest(THREAD));
  assert.deepEqual([again.reason, again.frames[0].line], ["breakpoint", 9]);
  await client.disconnectRequest();
});

test("it pauses a long run", PATIENCE, async (context) => {
  const client = startClient(context);
  const program = writeModel(
    context,
    `function int: slow(int: n, int: k) = if n < 2 then n else slow(n - 1, 2 * k) + slow(n - 2, 2 * k + 1) endif;
     var 1..9: x; constraint x > slow(60, 1);`,
  );
  await client.initializeRequest({ adapterID: "flatstep", pathFormat: "path", supportsProgressReporting: true });
  await client.launchRequest({ program });
  await Promise.all([nextEvent(client, "progressStart"), client.configurationDoneRequest()]);
  const paused = await stopAfter(client, () => client.pauseRequest(THREAD));
  assert.deepEqual([paused.reason, paused.frames[0].source.path], ["pause", program]);
  assert.deepEqual(await valuesIn(client, paused.frames[0], "Domains"), { x: "1..9" });
  await client.disconnectRequest();
});

test("it stops at a failed assertion with its frames", PATIENCE, async (context) => {
  const client = startClient(context);
  const program = writeModel(
    context,
    `function int: small(int: a) = assert(a < 30, "too large: \\(a)", a);
     var 1..99: x;
     constraint forall(i in 1..4)(x > small(10 * i));`,
  );
  await launch(client, { program });
  const { reason, text, frames } = await stopAfter(client, () => client.configurationDoneRequest());
  assert.deepEqual([reason, text], ["exception", "assertion failed: too large: 30"]);
  assert.deepEqual([frames[0].line, frames[1].line], [1, 3]);
  assert.deepEqual(await valuesIn(client, frames[0], "Locals"), { a: "30" });
  assert.deepEqual(await valuesIn(client, frames[1], "Locals"), { i: "3" });
  await client.disconnectRequest();
});
